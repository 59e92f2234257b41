#include "core/media/containers/anadisk.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/media/containers/track_builder.h"

/* Where the sector lies, its ID field, and the length of its data, which is 0 where none could be read. */
enum {
    TAG_CYLINDER,
    TAG_HEAD,
    TAG_ID_CYLINDER,
    TAG_ID_HEAD,
    TAG_ID,
    TAG_SIZE_CODE,
    TAG_LENGTH,
    TAG_SIZE = 8
};

static bool is_whole_sector(const uint8_t *tag)
{
    return tag[TAG_HEAD] < DISK_MAX_HEADS && tag[TAG_SIZE_CODE] <= DISK_MAX_SIZE_CODE &&
           get_le16(tag + TAG_LENGTH) == disk_size_of_code(tag[TAG_SIZE_CODE]);
}

bool anadisk_recognise(const uint8_t *start, uint64_t size)
{
    return size >= TAG_SIZE + RECORD_SIZE && start[TAG_CYLINDER] == 0 && is_whole_sector(start);
}

bool anadisk_examine(Reader file)
{
    enum { SECTORS_TO_CONVINCE = 4, MAX_TAGS = 64 };
    uint32_t whole = 0;
    for (uint32_t i = 0; i < MAX_TAGS && whole < SECTORS_TO_CONVINCE; i++) {
        const uint8_t *tag = reader_take(&file, TAG_SIZE);
        if (!tag || (get_le16(tag + TAG_LENGTH) && !is_whole_sector(tag)) ||
            !reader_take(&file, get_le16(tag + TAG_LENGTH)))
            return false;
        whole += is_whole_sector(tag);
    }
    return whole == SECTORS_TO_CONVINCE;
}

static bool read_sector(TrackBuilder *track, Reader *file, Fault *fault)
{
    const uint8_t *tag = reader_take(file, TAG_SIZE);
    size_t length = tag ? get_le16(tag + TAG_LENGTH) : 0;
    const uint8_t *stored = tag ? reader_take(file, length) : NULL;
    if (!stored)
        return fault_set(fault, "it is cut short");
    if (length && !is_whole_sector(tag))
        return fault_set(fault, "a sector of cylinder %u is garbled", tag[TAG_CYLINDER]);
    Sector sector = {.cylinder = tag[TAG_ID_CYLINDER],
                     .head = tag[TAG_ID_HEAD],
                     .id = tag[TAG_ID],
                     .size_code = tag[TAG_SIZE_CODE],
                     .flags = length ? 0 : SECTOR_NO_DATA,
                     .encoding = tag[TAG_SIZE_CODE] ? ENCODING_MFM : ENCODING_FM,
                     .size = (uint16_t)disk_size_of_code(tag[TAG_SIZE_CODE])};
    uint8_t *data = track_add(track, sector, fault);
    if (data)
        memcpy(data, stored, length);
    return data != NULL;
}

bool anadisk_read(Disk *disk, Reader file, Fault *fault)
{
    TrackBuilder track = {0};
    bool valid = true;
    while (valid && file.left >= TAG_SIZE && !all_alike(file.at, file.left)) {
        uint8_t cylinder = file.at[TAG_CYLINDER], head = file.at[TAG_HEAD];
        while (valid && file.left >= TAG_SIZE && file.at[TAG_CYLINDER] == cylinder &&
               file.at[TAG_HEAD] == head)
            valid = read_sector(&track, &file, fault);
        valid = valid && track_finish(&track, disk, cylinder, head, fault);
    }
    buffer_free(&track.data);
    return valid;
}
