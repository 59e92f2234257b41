/* The user's formats. Each that is accepted must be fit for use. */
#include "core/media/formats/diskdefs.h"
#include "core/base/text.h"
#include "core/media/directory/directory.h"
#include "tests/fuzz/support/media.h"

void fuzz_make_seeds(void)
{
    fuzz_seed_text(
        "diskdef one # a comment\n seclen 128\n tracks 20\n sectrk 6\n blocksize 1024\n maxdir 32\n skew 2\n"
        " boottrk 2\n os 2.2\nend\n");
    fuzz_seed_text(
        "diskdef two\r\n seclen 512\r\n tracks 90\r\n sectrk 4\r\n blocksize 2048\r\n maxdir 64\r\n dirblks "
        "2\r\n"
        " skewtab 0,2,1,3\r\n bootsec 8\r\n offset 2trk\r\n logicalextents 1\r\n sides alt\r\nend");
}

static void use_format(const DiskFormat *format)
{
    static const uint8_t bytes[KIB];
    fuzz_require(format->dpb.dsm < FORMAT_MAX_BLOCKS, "the blocks are bounded");
    if (raw_size(&(RawLayout){.geometry = *format}) > 256 * (uint64_t)KIB)
        return;
    Packer packer = {.volume = {.disk = format_new_disk(format), .format = format}};
    fuzz_require(
        packer_add(&packer, &(PackedFile){.name = {0, "A       B  "}, .bytes = bytes, .size = sizeof bytes}),
        "a file fits");
    uint8_t record[RECORD_SIZE];
    uint32_t last = ((format->dpb.dsm + 1U) << format->dpb.bsh) - 1;
    fuzz_require(volume_read_area(&packer.volume, last, record) == DISK_OK, "the last block is on the disk");
    Directory directory;
    fuzz_require(directory_read(&directory, &packer.volume) && directory.count == 1, "the file is listed");
    directory_free(&directory);
    disk_free(packer.volume.disk);
}

void fuzz_try(Reader input)
{
    static Catalogue catalogue = {.machines = machines};
    Buffer text = {0};
    Fault fault;
    text_decode(input, &text);
    diskdefs_read(&catalogue, (char *)text.bytes, &fault);
    if (catalogue.user_row_count)
        use_format(&catalogue.user_rows[catalogue.user_row_count - 1]->format);
    catalogue_free(&catalogue);
    buffer_free(&text);
}
