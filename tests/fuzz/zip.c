/* Zips of images, of playlists and of loose files, opened whole and by a member. */
#include <string.h>
#include <zlib.h>

#include "core/base/bytes.h"
#include "core/disk/common_formats.h"
#include "core/media/containers/imd.h"
#include "tests/fuzz/support/media.h"

static void add_words(Buffer *file, const size_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_le16(buffer_extend(file, 2), (uint16_t)words[i]);
}

/* Small members, stored as they are. */
static void seed_zip(const char *const *names, const Reader *contents, size_t count)
{
    Buffer file = {0}, directory = {0};
    for (size_t i = 0; i < count; i++) {
        size_t crc = crc32(0, contents[i].at, (uInt)contents[i].left), size = contents[i].left,
               length = strlen(names[i]);
        const size_t common[] = {10, 0, 0, 0, 0, crc, crc >> 16, size, 0, size, 0, length, 0};
        add_words(&directory, (size_t[]){0x4B50, 0x0201, 10}, 3);
        add_words(&directory, common, COUNT(common));
        add_words(&directory, (size_t[]){0, 0, 0, 0, 0, file.size, 0}, 7);
        buffer_add(&directory, names[i], length);
        add_words(&file, (size_t[]){0x4B50, 0x0403}, 2);
        add_words(&file, common, COUNT(common));
        buffer_add(&file, names[i], length);
        buffer_add(&file, contents[i].at, size);
    }
    add_words(&directory, (size_t[]){0x4B50, 0x0605, 0, 0, count, count, directory.size, 0, file.size, 0, 0},
              11);
    buffer_add(&file, directory.bytes, directory.size);
    buffer_free(&directory);
    fuzz_seed_buffer(&file);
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
    buffer_free(&imd);
    disk_free(disk);
}

void fuzz_try(Reader input)
{
    static const char *const paths[] = {"set.zip", "set.zip#a.com", "set.zip#b.imd"};
    memory_file("set.zip", input);
    try_content(paths[input.left % COUNT(paths)]);
}
