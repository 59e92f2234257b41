# Writes the .info file of a core that is tied to one machine.
# usage: awk -v id=ID -f variant-info.awk machines/ID/*.c warmboot_libretro.info
BEGIN { FS = "\"" }

FILENAME !~ /\.info$/ {
    if ($0 ~ "^const Machine " id "_machine") in_table = 1
    if (in_table && $1 ~ /\.name = $/) name = $2
    if (in_table && $0 ~ /^};/) in_table = 0
    next
}

name == "" { print "no name found for the machine " id > "/dev/stderr"; exit 1 }

/^display_name/ { $0 = "display_name = \"" name " (Warmboot)\"" }
/^corename/     { $0 = "corename = \"Warmboot " name "\"" }
/^manufacturer/ { next }
/^systemname/   { $0 = "systemname = \"" name "\"" }
/^systemid/     { $0 = "systemid = \"" id "\"" }
/^description/  { sub(/on five computers[^.]*\./, "on the " name ".") }

# Only the machine's own ROMs, numbered afresh.
/^firmware_count/  { next }
/^firmware.*_desc/ { own = index($2, id "_") == 1; roms += own }
/^firmware/        { if (!own) next; sub(/[0-9]+/, roms - 1) }

/^notes/ {
    count = split($2, notes, "|"); kept = ""
    for (i = 1; i <= count; i++)
        if (index(notes[i], "/" id "_")) kept = kept (kept == "" ? "" : "|") notes[i]
    if (kept == "") next
    $0 = "notes = \"" kept "\""
}

{ print }

END { if (name != "") print "firmware_count = " roms + 0 }
