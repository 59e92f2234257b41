/* The save of a drive of loose files: its index, a file's name in it, and the directory that it is made from.
 */
#include <string.h>

#include "core/base/text.h"
#include "core/disk/layout.h"
#include "tests/fuzz/support/media.h"

void fuzz_make_seeds(void)
{
    fuzz_seed_text("user3/%41.B\nerased 12ab NOTE.TXT\nattributes 8300 user3/%41.B\n");
    fuzz_seed_text(
        "A.TXT\nwarmboot index 2\nattributes 8000 A.TXT\nwritten 05 A.TXT\nover 1 A.TXT\nput 3 A.TXT\n"
        "saved 3:90:1a4142 A.TXT\ncoming 5:80:1a A.TXT\n");
    fuzz_seed((const char[RECORD_SIZE]){"\3../../a.TXT\1\0\0\5\10\0\0\0\11"}, RECORD_SIZE);
}

void fuzz_try(Reader input)
{
    Path name = path_format("%.*s", (int)input.left, input.left ? (const char *)input.at : "");
    name.text[strcspn(name.text, "\n")] = '\0';
    memory_file("saves/no-content/warmboot.index", input);
    memory_file(path_format("saves/no-content/%.100s", name.text).text, input);
    Drives *drives;
    DiskSet *disks = memory_open(NULL, &drives);
    fuzz_require(disks != NULL, "no save keeps the drive from opening");
    if (input.left >= RECORD_SIZE)
        volume_write_area(&drives->letters[0], 0, input.at);
    use_drives(disks, drives);
    disk_set_close(disks);
    memory_clear();
}
