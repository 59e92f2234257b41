#!/bin/bash
# Another build does on each machine what this host's does: the same states, pictures and saves, and each
# opens what the other stored. The paths are not ASCII, and the second content is a zip of loose files.
# usage: other-build.sh "COMMAND THAT RUNS THE OTHER warmboot-run" MACHINE ..., from the project's root.
set -euo pipefail
. tests/scripts/common.sh
read -ra theirs <<<"$1"
ours=("$PWD/warmboot-run")
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export LC_ALL=C.UTF-8
folder="Büro 日本"
make_set "$folder"
seq 2000 > LONG.TXT
zip -q "$folder/файлы.zip" LONG.TXT

# run ours|theirs ARGUMENT ...: leaves the screen in $screen. Wine may hold a pipe open, so it goes by a file.
run() {
    local -n program=$1
    "${program[@]}" --quiet --option clock=fixed "${@:2}" >output 2>&1 </dev/null || fail "$* ended with $?: $(cat output)"
    screen=$(cat output)
}

# The dots of a PNG file, as two versions of zlib need not pack them alike.
dots() {
    python3 -c 'import sys, zlib; sys.stdout.buffer.write(zlib.decompress(open(sys.argv[1], "rb").read()[41:]))' "$1"
}

saved_disks() {
    find "$1/warmboot" -type f ! -name '*.record' -exec cksum {} + | cut -d ' ' -f 1,2 | sort
}

for machine; do
    rm -rf ours-é theirs-é
    start=(--option machine="$machine" "$folder/set.m3u")
    finish=(--line "Y.TXT" --wait "Text of disk 2")
    for side in ours theirs; do
        run $side "${start[@]}" --saves $side-é --wait "A>" --line "PIP COPY.TXT=B:DISK2.TXT" --frames 300 \
            --type "TYPE COP" --save-state $side-é/half "${finish[@]}" --save-state $side-é/end --png $side-é.png
        dots $side-é.png > $side-é/dots
    done
    # A save's name and record depend on the content's path, which another system spells in its own way.
    diff -r -x warmboot ours-é theirs-é && [ "$(saved_disks ours-é)" = "$(saved_disks theirs-é)" ] ||
        fail "$machine: the states, pictures or saves differ"

    run ours "${start[@]}" --load-state theirs-é/half "${finish[@]}" --save-state resumed
    cmp resumed theirs-é/end || fail "$machine: their state replays otherwise here"
    run theirs "${start[@]}" --load-state ours-é/half "${finish[@]}" --save-state resumed
    cmp resumed ours-é/end || fail "$machine: our state replays otherwise there"

    # The second save replaces the first.
    run theirs "${start[@]}" --saves theirs-é --wait "A>" --line "REN AGAIN.TXT=COPY.TXT" --frames 120
    run theirs "${start[@]}" --saves theirs-é --wait "A>" --line "TYPE AGAIN.TXT" --wait "Text of disk 2"
    echo "$machine: the same states, pictures and saves; a saved disk opens again"
done

run theirs "$folder/файлы.zip" --saves theirs-é --option speed=16x --wait "A>" --line "REN NEW.TXT=LONG.TXT" --frames 120
for side in ours theirs; do
    run $side "$folder/файлы.zip" --saves theirs-é --option speed=16x --wait "A>" --line "TYPE NEW.TXT" --wait 2000
done
[ -z "$(find . -name '*.partial' -o -name '*.previous' -o -name '*.pending')" ] || fail "temporary files are left"
echo "a zip of loose files opens, and its changes are kept"
