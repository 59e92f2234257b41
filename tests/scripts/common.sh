# What the scripted tests share.

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# expect SCREEN TEXT, and its opposite.
expect() {
    grep -qF -- "$2" <<<"$1" || fail "no \"$2\" in:"$'\n'"$1"
}

expect_no() {
    ! grep -qF -- "$2" <<<"$1" || fail "\"$2\" in:"$'\n'"$1"
}

# make_set FOLDER: set.m3u, with three 8-inch disks. Disk N holds DISKN.TXT, which says "Text of disk N".
make_set() {
    mkdir -p "$1"
    for n in 1 2 3; do
        head -c 256256 /dev/zero | tr '\0' '\345' > "$1/disk$n.img"
        printf 'Text of disk %s\r\n\032' $n > "$1/text"
        cpmcp -f ibm-3740 "$1/disk$n.img" "$1/text" 0:DISK$n.TXT
        echo disk$n.img
    done > "$1/set.m3u"
}
