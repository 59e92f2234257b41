#!/bin/bash
# A static core defines no global name but retro_* and warmboot_*.
# usage: global-names.sh NM ARCHIVE, from the project's root.
set -euo pipefail
. tests/scripts/common.sh
names=$("$1" --defined-only --extern-only "$2" | awk 'NF == 3 { print $3 }')
expect "$names" retro_run
others=$(grep -vE '^(retro|warmboot)_' <<<"$names" || :)
[ -z "$others" ] || fail "names without a prefix:"$'\n'"$others"
echo "all $(wc -l <<<"$names") global names have a prefix"
