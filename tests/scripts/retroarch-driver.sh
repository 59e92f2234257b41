# Runs RetroArch with no screen and no network: keys come from xdotool, and orders through its standard input.

# within SECONDS COMMAND ...
within() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        [ $SECONDS -lt $deadline ] || fail "gave up waiting for: ${*:2}"
        sleep 0.1
    done
}

# open_desktop FOLDER: sets $out. RetroArch aborts without a D-Bus, so it gets a private one.
open_desktop() {
    mkdir -p "$1"/{home,system,saves,states,screenshots}
    out=$(realpath "$1")
    sockets=$(mktemp -d) # a socket's path must be short
    trap 'kill $(jobs -p) 2>/dev/null || :; wait; rm -rf "$sockets"' EXIT
    Xvfb -nolisten tcp -noreset -screen 0 1024x768x24 -displayfd 1 >"$out/display" 2>"$out/desktop.log" &
    dbus-daemon --session --nofork --address="unix:path=$sockets/bus" 2>>"$out/desktop.log" &
    within 20 test -s "$out/display" -a -S "$sockets/bus"
    unset WAYLAND_DISPLAY
    DISPLAY=:$(<"$out/display")
    export DISPLAY HOME=$out/home XDG_CONFIG_HOME=$out/home XDG_RUNTIME_DIR=$sockets
    export DBUS_SESSION_BUS_ADDRESS=unix:path=$sockets/bus DBUS_SYSTEM_BUS_ADDRESS=unix:path=$sockets/bus
    mkfifo "$sockets/orders"
    exec {orders}<>"$sockets/orders"
}

configuration() {
    local pair
    for pair in video_driver=gl input_driver=x audio_driver=null menu_driver=rgui video_scale=1 \
        input_auto_game_focus=1 {stdin_cmd,vrr_runloop}_enable=true \
        {audio,network_cmd,gamemode,history_list,core_info_cache,suspend_screensaver}_enable=false \
        {video_vsync,video_gpu_screenshot,pause_nonactive,quit_press_twice,config_save_on_exit}=false \
        savestate_file_compression=false libretro_{directory,info_path}="$PWD" system_directory="$out/system" \
        savefile_directory="$out/saves" savestate_directory="$out/states" screenshot_directory="$out/screenshots"; do
        echo "${pair%%=*} = \"${pair#*=}\""
    done
}

focus_window() {
    xdotool search --onlyvisible --name RetroArch windowfocus 2>/dev/null
}

# start_retroarch CORE CONTENT SETTINGS: CONTENT may be empty. Of two lines for a setting, the first counts.
start_retroarch() {
    { echo "$3"; configuration; } > "$out/retroarch.cfg"
    state=$out/states/$(basename "${2:-Warmboot}" | sed 's/\.[^.]*$//').state
    rm -f "$out/retroarch.log"
    retroarch --verbose --config "$out/retroarch.cfg" -L "./$1" ${2:+"$2"} \
        <&$orders >"$out/retroarch.log" 2>&1 &
    retroarch=$!
    within 60 focus_window
    sleep 1
    within 10 focus_window
}

order() {
    for name; do
        echo "$name" >&$orders
        sleep 0.5
    done
}

type_line() {
    xdotool type --delay 30 "$1"
    xdotool key Return
}

# click ROW COLUMN: a cell of a screen of 24 rows. RetroArch polls the button, so it is held a while.
click() {
    local WINDOW X Y WIDTH HEIGHT SCREEN
    eval "$(xdotool search --onlyvisible --name RetroArch getwindowgeometry --shell)"
    xdotool mousemove $((X + (2 * $2 + 1) * WIDTH / 160)) $((Y + (2 * $1 + 1) * HEIGHT / 48)) \
        sleep 0.3 mousedown 1 sleep 0.3 mouseup 1 sleep 0.3
}

state_is_whole() {
    [ -s "$state" ] && tail -c 8 "$state" | grep -aq "END "
}

save_state() {
    rm -f "$state"
    order SAVE_STATE
    within 30 state_is_whole
}

quit_retroarch() {
    order QUIT
    wait $retroarch || fail "RetroArch ended with $?; see $out/retroarch.log"
}
