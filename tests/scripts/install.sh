#!/bin/bash
# Builds and installs from the source archive, then tries the installed cores and warmboot-run with the sources gone.
# usage: install.sh MACHINE ..., from the project's root.
set -euo pipefail
. tests/scripts/common.sh
make=${MAKE:-make}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root="$work/staged root"

$make -s dist ARCHIVE="$work/source.tar.gz"
cd "$work"
tar -xzf source.tar.gz
$make -s -C warmboot-* install CFLAGS=-O0 PREFIX=/opt/wb DESTDIR="$root" >/dev/null
expect "$(env -u DISPLAY -u WAYLAND_DISPLAY $make -s -C warmboot-* run CFLAGS=-O0)" ABCDEFGHIJKLMNOPQRSTUVWXYZ
mv warmboot-* hidden
PATH="$root/opt/wb/bin:$PATH"
make_set set

# exits STATUS ARGUMENT ...
exits() {
    local status=0
    warmboot-run --quiet "${@:2}" >output 2>&1 || status=$?
    [ $status = "$1" ] || fail "warmboot-run ${*:2} ended with $status, not $1: $(cat output)"
}

exits 0 set/set.m3u --saves saves --wait "A>" --save-state state --swap 3 --key ctrl-c --frames 120 \
    --type 'TYPE DISK3.TXT\r' --wait "Text of disk 3" --line "REN NEW.TXT=DISK3.TXT" --frames 60 --png picture.png
expect "$(head -c 16 picture.png | tr -cd A-Z)" PNGIHDR
exits 0 set/set.m3u --saves saves --wait "A>" --swap 3 --key ctrl-c --frames 120 --line DIR --wait "NEW      TXT"
exits 0 set/set.m3u --load-state state --line DIR --wait "DISK1    TXT" --screen
expect "$(cat output)" "A>DIR"
exits 0 set/set.m3u --wait "A>" --line "SAVE 1 X" --frames 30
exits 3 set/set.m3u --saves picture.png --wait "A>" --line "SAVE 1 X" --frames 30
exits 1 --timeout 10 --wait "never shown"
exits 2 --option speed=3x
exits 2 --key no-such-key
exits 2 --frames
exits 3 missing.imd
exits 3 set/set.m3u --swap 4
exits 3 --load-state picture.png

for machine; do
    core=$(find "$root" -name "warmboot_${machine}_libretro.so")
    name=$(sed -n 's/^systemname = "\(.*\)"/\1/p' "$root/opt/wb/share/libretro/info/warmboot_${machine}_libretro.info")
    expect "$(warmboot-run --core "$core" set/set.m3u --wait "A>" 2>&1)" "$name, built-in system"
    expect_no "$(nm -D --defined-only "$core" | grep -v ' retro_' || :)" " "
done

$make -s -C hidden uninstall PREFIX=/opt/wb DESTDIR="$root"
[ -z "$(find "$root" -type f)" ] || fail "uninstall left files behind"
echo "the archive builds, installs, runs and uninstalls"
