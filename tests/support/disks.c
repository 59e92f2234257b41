#include "tests/support/disks.h"

#include <zip.h>

#include "core/media/directory/names.h"
#include "core/media/image/image.h"
#include "tests/support/test.h"

/* Held here so that the leak checker takes the disks for live. */
static Disk *disks_made[4096];

static Volume keep(Disk *disk, const DiskFormat *format)
{
    static uint16_t count;
    CHECK(disk && count < sizeof disks_made / sizeof(Disk *));
    disks_made[count++] = disk;
    return (Volume){disks_made[count - 1], format, count};
}

static size_t size_of(const TestFile *file)
{
    return file->size ? file->size : strlen(file->bytes);
}

static FileName name_of(uint8_t user, const char *text)
{
    FileName name;
    if (!name_make_legal(text, &name))
        FAIL("%s is not a CP/M name", text);
    name.user = user;
    return name;
}

Volume make_volume(const DiskFormat *format, const TestFile *files)
{
    Packer packer = {.volume = keep(format_new_disk(format), format)};
    for (; files && files->name; files++) {
        PackedFile file = {
            .name = name_of(files->user, files->name), .bytes = files->bytes, .size = size_of(files)};
        if (!packer_add(&packer, &file))
            FAIL("%s does not fit on %s", files->name, format->name);
    }
    return packer.volume;
}

void put_system_tracks(const Volume *volume, const void *bytes, size_t size)
{
    const Dpb *dpb = &volume->format->dpb;
    CHECK(size <= (size_t)dpb->off * dpb->spt * RECORD_SIZE);
    for (uint32_t i = 0; (size_t)i * RECORD_SIZE < size; i++) {
        uint8_t record[RECORD_SIZE] = {0};
        size_t start = (size_t)i * RECORD_SIZE;
        memcpy(record, (const uint8_t *)bytes + start,
               size - start < RECORD_SIZE ? size - start : RECORD_SIZE);
        CHECK_EQ(volume_write(volume, i / dpb->spt, i % dpb->spt, record), DISK_OK);
    }
}

void spoil_sector(const Volume *volume, uint32_t cylinder, uint32_t head, uint8_t id, uint8_t flags)
{
    Sector sectors[DISK_MAX_SECTORS], sector;
    uint32_t count = 0;
    bool found = false;
    for (uint32_t i = 0; disk_sector(volume->disk, cylinder, head, i, &sector); i++) {
        sector.data = memcpy(test_alloc(sector.size), sector.data, sector.size);
        found |= sector.id == id;
        sector.flags = sector.id == id ? flags : sector.flags;
        if (sector.flags != SECTOR_ABSENT)
            sectors[count++] = sector;
    }
    CHECK(found && disk_lay_track(volume->disk, cylinder, head, sectors, count, 0));
}

static const char *write_image(const char *path, const Volume *volume, const Container *container)
{
    Image image = {
        .disk = volume->disk, .container = container, .detection.layout.geometry = *volume->format};
    Buffer file = {0};
    CHECK(image_write(&image, &file) == container);
    write_file(path, file.bytes, file.size);
    buffer_free(&file);
    return path;
}

const char *write_raw_image(const char *path, const Volume *volume)
{
    return write_image(path, volume, container_raw());
}

const char *write_imd_image(const char *path, const Volume *volume)
{
    return write_image(path, volume, container_universal());
}

const char *write_zip(const char *path, const TestFile *members)
{
    zipFile zip = zipOpen(write_text(path, ""), APPEND_STATUS_CREATE);
    CHECK(zip);
    for (; members->name; members++) {
        CHECK_EQ(
            zipOpenNewFileInZip(zip, members->name, NULL, NULL, 0, NULL, 0, NULL, Z_DEFLATED, Z_BEST_SPEED),
            ZIP_OK);
        CHECK_EQ(zipWriteInFileInZip(zip, members->bytes, (unsigned)size_of(members)), ZIP_OK);
        CHECK_EQ(zipCloseFileInZip(zip), ZIP_OK);
    }
    CHECK_EQ(zipClose(zip, NULL), ZIP_OK);
    return path;
}

Volume read_image(const char *path, const DiskFormat *format)
{
    const DiskFormat *const formats[] = {format, NULL};
    const Machine owner = {.formats = formats};
    const Machine *const owners[] = {&owner, NULL};
    Catalogue catalogue = {.machines = owners};
    DetectHints hints = {.catalogue = &catalogue, .expected = format};
    Blob file = read_file(path);
    Image image;
    Fault fault;
    if (!image_open(&image, &hints, (Reader){file.bytes, file.size}, &fault))
        FAIL("%s: %s", path, fault.text);
    if (image.disk->format != format)
        FAIL("%s is not a disk of %s", path, format->name);
    return keep(image.disk, format);
}

Blob volume_file(const Volume *volume, uint8_t user, const char *name)
{
    FileName wanted = name_of(user, name);
    Directory directory;
    CHECK(directory_read(&directory, volume));
    Blob found = {0};
    for (size_t i = 0; i < directory.count && !found.bytes; i++) {
        if (memcmp(&directory.entries[i].name, &wanted, sizeof wanted) != 0)
            continue;
        Buffer bytes = {0};
        directory_copy_out(&directory, i, &bytes);
        found = (Blob){memcpy(test_alloc(bytes.size + 1), bytes.bytes, bytes.size), bytes.size};
        buffer_free(&bytes);
    }
    directory_free(&directory);
    return found;
}

const char *find_save(const char *folder, const char *pattern)
{
    Blob found = run_command(
        "test ! -d '%s' || find '%s' -name backups -prune -o -type f -name '%s' ! -name '*.record' -print",
        folder, folder, pattern);
    if (found.size == 0)
        return NULL;
    char *path = (char *)found.bytes;
    path[found.size - 1] = '\0';
    if (strchr(path, '\n'))
        FAIL("several saves fit %s:\n%s", pattern, path);
    return path;
}

void insert_volume(Drives *drives, uint32_t drive, Volume volume)
{
    drives->floppies[drive] = volume.disk;
    drives->letters[drive] = volume;
    if (drives->letter_count <= drive)
        drives->letter_count = (uint8_t)(drive + 1);
}
