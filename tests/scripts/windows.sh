#!/bin/bash
# The Windows build under wine: as this host's build, without and with a VFS; saves are synced; TCP works.
# usage: windows.sh BUILD_FOLDER MACHINE ..., from the project's root.
set -euo pipefail
. tests/scripts/common.sh
built=$1
shift
work=$(mktemp -d)
export WINEPREFIX=$built/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY
trap 'wineserver -k || :; kill $(jobs -p) 2>/dev/null || :; rm -rf "$work"' EXIT

# The server stays, which spares each run its start.
mkdir -p "$WINEPREFIX"
wineserver -p >"$work/wine.log" 2>&1 </dev/null
wineboot -i >>"$work/wine.log" 2>&1 </dev/null || fail "wine does not start: $(cat "$work/wine.log")"

tests/scripts/other-build.sh "wine $built/warmboot-run.exe" "$@"
for rename in windows never; do
    echo "Through a VFS whose rename is '$rename':"
    VFS_RENAME=$rename tests/scripts/other-build.sh "wine $built/with-vfs.exe" "$1"
done

cd "$work"
make_set set

# Wine's own trace of the calls shows that the save is flushed, and before it gets its name.
wine reg add 'HKCU\Software\Wine\Debug' /v RelayInclude /f /d 'KERNEL32.FlushFileBuffers;KERNEL32.MoveFileExW' \
    >output 2>&1 </dev/null
WINEDEBUG=-all,+relay wine "$built/warmboot-run.exe" set/set.m3u --saves saves --wait "A>" \
    --line "REN NEW.TXT=DISK1.TXT" --frames 120 >output 2>&1 </dev/null
expect "$(grep -oE 'Call KERNEL32\.[A-Za-z]+' output | tr '\n' ' ')" "FlushFileBuffers Call KERNEL32.MoveFileExW"
echo "a save is synced before it is renamed"

# A listener on this host, which answers the first disk's text with a line of its own.
python3 - >port 2>heard <<'END' &
import socket, sys
with socket.create_server(("127.0.0.1", 0)) as server:
    print(server.getsockname()[1], flush=True)
    server.settimeout(120)
    line = server.accept()[0]
line.settimeout(120)
heard = b""
while b"Text of disk 1" not in heard and (more := line.recv(256)):
    heard += more
print(heard, file=sys.stderr, flush=True)
line.sendall(b"Answer from the host\r\n\x1a")
while line.recv(256):
    pass
END
for _ in $(seq 100); do [ -s port ] || sleep 0.1; done
mkdir -p system/warmboot
echo "127.0.0.1:$(cat port)" > system/warmboot/serial_address.txt
call() {
    wine "$built/warmboot-run.exe" set/set.m3u --system system --option serial=tcp --real-time --wait "A>" "$@" \
        >output 2>&1 </dev/null || fail "over TCP: $(cat output)"
}
call --frames 60 --line "PIP PUN:=DISK1.TXT" --frames 180 --line "PIP CON:=RDR:" --wait "Answer from the host"
expect "$(cat heard)" "Text of disk 1"
wait
call --frames 300
expect "$(cat output)" "Connection refused"
echo "the TCP line carries both ways, and a refusal is reported"
