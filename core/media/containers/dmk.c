#include "core/media/containers/dmk.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/media/containers/ibm_fields.h"
#include "core/media/containers/track_builder.h"

enum { HEADER_PROTECTED, HEADER_CYLINDERS, HEADER_TRACK_SIZE, HEADER_OPTIONS = 4, HEADER_SIZE = 16 };
enum { ONE_SIDE = 0x10, FM_NOT_DOUBLED = 0xC0, KNOWN_OPTIONS = ONE_SIDE | FM_NOT_DOUBLED };
enum { POINTERS_SIZE = 128, POINTER_MFM = 0x8000, POINTER_OFFSET = 0x3FFF, MIN_TRACK_SIZE = 512 };

bool dmk_recognise(const uint8_t *start, uint64_t size)
{
    static const uint8_t unused[HEADER_SIZE - HEADER_OPTIONS - 1] = {0};
    if (size < HEADER_SIZE + MIN_TRACK_SIZE)
        return false;
    uint32_t track_size = get_le16(start + HEADER_TRACK_SIZE);
    /* A raw image, whose size is a multiple of 128, may begin like this by chance. */
    return (start[HEADER_PROTECTED] == 0 || start[HEADER_PROTECTED] == UINT8_MAX) &&
           start[HEADER_CYLINDERS] && track_size >= MIN_TRACK_SIZE && track_size <= POINTER_OFFSET + 1 &&
           !(start[HEADER_OPTIONS] & ~KNOWN_OPTIONS) &&
           memcmp(start + HEADER_OPTIONS + 1, unused, sizeof unused) == 0 &&
           (size % RECORD_SIZE || (size - HEADER_SIZE) % track_size < RECORD_SIZE);
}

/* Takes every `step`th byte of the track, which is a circle. */
static void copy_field(Reader track, size_t at, size_t step, uint8_t *field, size_t size)
{
    at %= track.left;
    if (step == 1 && at + size <= track.left) {
        memcpy(field, track.at + at, size);
        return;
    }
    for (size_t i = 0; i < size; i++, at += step) {
        at -= at < track.left ? 0 : track.left;
        field[i] = track.at[at];
    }
}

static bool read_sector(TrackBuilder *builder, Reader track, size_t at, Encoding encoding, size_t step,
                        Fault *fault)
{
    uint8_t id[ID_FIELD_SIZE + MAX_ID_GAP], field[DISK_MAX_SECTOR_SIZE + FIELD_EXTRA];
    Sector sector;
    copy_field(track, at, step, id, sizeof id);
    if (!field_read_id(encoding, id, &sector))
        return true;
    size_t mark = ID_FIELD_SIZE + 1;
    while (mark < sizeof id &&
           !(is_data_mark(id[mark]) && id[mark - 1] == (encoding == ENCODING_MFM ? MFM_SYNC : 0)))
        mark++;
    if (mark < sizeof id) {
        copy_field(track, at + mark * step, step, field, sector.size + (size_t)FIELD_EXTRA);
        sector.flags = field_data_flags(&sector, field);
    }
    uint8_t *data = track_add(builder, sector, fault);
    if (data && mark < sizeof id)
        memcpy(data, field + 1, sector.size);
    return data != NULL;
}

static bool read_track(TrackBuilder *builder, const uint8_t *header, const uint8_t *stored, Fault *fault)
{
    Reader track = {stored + POINTERS_SIZE, get_le16(header + HEADER_TRACK_SIZE) - (size_t)POINTERS_SIZE};
    for (size_t i = 0; i < POINTERS_SIZE && get_le16(stored + i); i += 2) {
        size_t pointer = get_le16(stored + i), at = pointer & POINTER_OFFSET;
        Encoding encoding = pointer & POINTER_MFM ? ENCODING_MFM : ENCODING_FM;
        size_t step = encoding == ENCODING_FM && !(header[HEADER_OPTIONS] & FM_NOT_DOUBLED) ? 2 : 1;
        if (at >= POINTERS_SIZE && !read_sector(builder, track, at - POINTERS_SIZE, encoding, step, fault))
            return false;
    }
    return true;
}

bool dmk_read(Disk *disk, Reader file, Fault *fault)
{
    if (!dmk_recognise(file.at, file.left))
        return fault_set(fault, "its header is garbled");
    const uint8_t *header = reader_take(&file, HEADER_SIZE);
    uint32_t heads = header[HEADER_OPTIONS] & ONE_SIDE ? 1 : 2;
    TrackBuilder builder = {0};
    bool valid = true;
    for (uint32_t i = 0; valid && i < header[HEADER_CYLINDERS] * heads; i++) {
        const uint8_t *stored = reader_take(&file, get_le16(header + HEADER_TRACK_SIZE));
        valid = stored ? read_track(&builder, header, stored, fault) &&
                             track_finish(&builder, disk, i / heads, i % heads, fault)
                       : fault_set(fault, "it is cut short");
    }
    buffer_free(&builder.data);
    return valid;
}
