#!/bin/bash
# A state saved by another build, in the middle of a command, loads here; and both builds go on to equal states.
# usage: foreign-state.sh "COMMAND THAT RUNS THE OTHER warmboot-run" MACHINE ...
set -euo pipefail
. tests/scripts/common.sh
read -ra foreign <<<"$1"
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make_set "$work"

for machine; do
    start=(--quiet --option machine="$machine" "$work/set.m3u")
    finish=(--line "Y.TXT" --wait "Text of disk 2" --screen --save-state)
    "${foreign[@]}" "${start[@]}" --wait "A>" --line "PIP COPY.TXT=B:DISK2.TXT" --frames 300 --type "TYPE COP" \
        --save-state "$work/half" "${finish[@]}" "$work/theirs" >/dev/null
    expect "$(./warmboot-run "${start[@]}" --load-state "$work/half" "${finish[@]}" "$work/ours")" "Text of disk 2"
    cmp "$work/theirs" "$work/ours" || fail "$machine: the states differ"
    echo "$machine: the state loads, and replays to the same bytes"
done
