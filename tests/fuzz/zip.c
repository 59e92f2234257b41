/* Zips of images, of playlists and of trees with all kinds of loose files, opened whole and by a member. */
#include "core/base/bytes.h"
#include "core/disk/common_formats.h"
#include "core/media/containers/imd.h"
#include "tests/fuzz/support/archives.h"
#include "tests/fuzz/support/media.h"

static void seed_zip(const char *const *names, const Reader *contents, size_t count)
{
    Stored members[8] = {{0}};
    for (size_t i = 0; i < count; i++)
        members[i] = (Stored){names[i], contents[i], 0, 0};
    seed_archive(build_zip, members);
}

void fuzz_make_seeds(void)
{
    static const uint8_t list[] = "../d/A.IMD|One\nb.imd\n";
    Disk *disk = small_disk(&format_osborne_sd, 7);
    Buffer imd = {0};
    imd_write(disk, &imd);
    const Reader image = {imd.bytes, imd.size}, text = {list, sizeof list - 1};
    seed_zip((const char *[]){"d/a.imd", "b.imd", "l/set.m3u"}, (Reader[]){image, image, text}, 3);
    seed_zip((const char *[]){"a.com", "__MACOSX/._a", "B\x81ro.txt"}, (Reader[]){text, text, text}, 3);
    seed_zip((const char *[]){"a long name.txt", "a long name 2.txt", "../x.cmd"},
             (Reader[]){text, text, text}, 3);
    seed_zip((const char *[]){"a.com", "b.dsk"}, (Reader[]){text, image}, 2);
    Buffer packed = {0}, library = {0};
    build_packed_file("A.COM", text, CRUNCH_2, &packed);
    build_lbr((Stored[]){{"A.CZM", reader_of(&packed), 0, 0}, {"B.BAS", text, 0, 0}, {0}}, &library);
    seed_zip((const char *[]){"d/a.lbr", "e/b.lbr", "readme"},
             (Reader[]){reader_of(&library), reader_of(&library), text}, 3);
    seed_zip((const char *[]){"A/0/a.com", "A/1/a.hex", "C/0/a.bas", "A/0/mbasic.com", "x/a.com", "x/a.obj"},
             (Reader[]){text, TEXT_READER(":01010000C935\n:00"), text, text, text, TEXT_READER("\xC3")}, 6);
    buffer_free(&packed);
    buffer_free(&library);
    buffer_free(&imd);
    disk_free(disk);
}

void fuzz_try(Reader input)
{
    static const char *const paths[] = {"set.zip", "set.zip#a.com", "set.zip#b.imd"};
    memory_file("set.zip", input);
    try_content(paths[input.left % COUNT(paths)]);
}
