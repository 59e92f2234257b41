#include "core/disk/disk_store.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"

/* A slot is a count of sectors, a tag for each, and their data. */
enum { SLOT_HEADER = 8 };
enum { TAG_CYLINDER, TAG_HEAD, TAG_ID, TAG_SIZE_CODE, TAG_FLAGS, TAG_RECORDS, TAG_START, TAG_SIZE = 8 };
enum { FLAG_MFM = 0x80, SECTOR_FLAGS = SECTOR_DELETED | SECTOR_BAD_CRC | SECTOR_NO_DATA | SECTOR_PADDING };

static size_t data_start(DiskShape shape)
{
    return SLOT_HEADER + (size_t)shape.sectors * TAG_SIZE;
}

static size_t slot_size(DiskShape shape)
{
    return data_start(shape) + (size_t)shape.records * RECORD_SIZE;
}

static uint8_t *slot_at(uint8_t *slots, DiskShape shape, uint32_t cylinder, uint32_t head)
{
    if (cylinder >= shape.cylinders || head >= shape.heads)
        return NULL;
    return slots + ((size_t)cylinder * shape.heads + head) * slot_size(shape);
}

static uint8_t *tag_at(const Disk *disk, uint32_t cylinder, uint32_t head, uint32_t index)
{
    return slot_at(disk->slots, disk->shape, cylinder, head) + SLOT_HEADER + (size_t)index * TAG_SIZE;
}

uint64_t disk_shape_size(DiskShape shape)
{
    return (uint64_t)shape.cylinders * shape.heads * slot_size(shape);
}

size_t disk_size(const Disk *disk)
{
    return (size_t)disk_shape_size(disk->shape);
}

uint32_t disk_size_of_code(uint8_t size_code)
{
    return size_code < DISK_MAX_SIZE_CODE ? (uint32_t)RECORD_SIZE << size_code : DISK_MAX_SECTOR_SIZE;
}

uint8_t disk_code_of_size(uint32_t size)
{
    uint8_t code = 0;
    while (code < DISK_MAX_SIZE_CODE && disk_size_of_code(code) < size)
        code++;
    return code;
}

Disk *disk_new(void)
{
    Disk *disk = calloc(1, sizeof *disk);
    if (disk)
        disk->limit = DISK_MAX_STORE;
    return disk;
}

void disk_free(Disk *disk)
{
    if (!disk)
        return;
    free(disk->slots);
    buffer_free(&disk->original);
    free(disk);
}

bool disk_reserve(Disk *disk, size_t capacity)
{
    if (capacity <= disk->capacity)
        return true;
    uint8_t *slots = realloc(disk->slots, capacity);
    if (!slots)
        return false;
    disk->slots = slots;
    disk->capacity = capacity;
    return true;
}

uint32_t disk_stored_sectors(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    const uint8_t *slot = slot_at(disk->slots, disk->shape, cylinder, head);
    if (!slot)
        return 0;
    return slot[0] < disk->shape.sectors ? slot[0] : disk->shape.sectors;
}

/* Where a sector's data lies, and how much there is. A tag that points outside its slot gets one record. */
static uint8_t *sector_data(const Disk *disk, uint32_t cylinder, uint32_t head, const uint8_t *tag,
                            uint16_t *size)
{
    uint32_t start = get_le16(tag + TAG_START), records = tag[TAG_RECORDS];
    if (records == 0 || records > DISK_MAX_SECTOR_SIZE / RECORD_SIZE ||
        start + records > disk->shape.records) {
        start = 0;
        records = 1;
    }
    *size = (uint16_t)(records * RECORD_SIZE);
    return slot_at(disk->slots, disk->shape, cylinder, head) + data_start(disk->shape) + start * RECORD_SIZE;
}

bool disk_stored_sector(const Disk *disk, uint32_t cylinder, uint32_t head, uint32_t index, Sector *sector)
{
    if (index >= disk_stored_sectors(disk, cylinder, head))
        return false;
    const uint8_t *tag = tag_at(disk, cylinder, head, index);
    sector->cylinder = tag[TAG_CYLINDER];
    sector->head = tag[TAG_HEAD];
    sector->id = tag[TAG_ID];
    sector->size_code = tag[TAG_SIZE_CODE];
    sector->flags = tag[TAG_FLAGS] & SECTOR_FLAGS;
    sector->encoding = tag[TAG_FLAGS] & FLAG_MFM ? ENCODING_MFM : ENCODING_FM;
    sector->data = sector_data(disk, cylinder, head, tag, &sector->size);
    return true;
}

int32_t disk_find_sector(const Disk *disk, uint32_t cylinder, uint32_t head, uint32_t first_id,
                         uint32_t count, uint32_t place)
{
    uint32_t present = disk_stored_sectors(disk, cylinder, head), lowest = UINT8_MAX, highest = 0;
    if (present == 0)
        return -1;
    const uint8_t *tags = tag_at(disk, cylinder, head, 0);
    for (uint32_t i = 0; i < present; i++) {
        uint8_t id = tags[i * TAG_SIZE + TAG_ID];
        lowest = id < lowest ? id : lowest;
        highest = id > highest ? id : highest;
    }
    uint32_t wanted = (highest - lowest + 1 == count ? lowest : first_id) + place;
    int32_t found = -1;
    for (uint32_t i = 0; i < present; i++) {
        const uint8_t *tag = tags + i * TAG_SIZE;
        if (tag[TAG_ID] != wanted)
            continue;
        if (!(tag[TAG_FLAGS] & (SECTOR_BAD_CRC | SECTOR_NO_DATA)))
            return (int32_t)i;
        if (found < 0)
            found = (int32_t)i;
    }
    return found;
}

static uint64_t sector_digest(const Disk *disk, uint32_t cylinder, uint32_t head, uint32_t index)
{
    const uint8_t *tag = tag_at(disk, cylinder, head, index);
    uint16_t size;
    const uint8_t *data = sector_data(disk, cylinder, head, tag, &size);
    uint64_t place = (uint64_t)cylinder << 16 | head << 8 | index;
    return hash_bytes(hash_bytes(place, tag, TAG_SIZE), data, size);
}

static uint64_t track_digest(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    uint64_t sum = 0;
    for (uint32_t i = disk_stored_sectors(disk, cylinder, head); i-- > 0;)
        sum += sector_digest(disk, cylinder, head, i);
    return sum;
}

bool disk_patch(Disk *disk, uint32_t cylinder, uint32_t head, uint32_t index, size_t offset,
                const uint8_t *data, size_t size, uint8_t flags)
{
    if (index >= disk_stored_sectors(disk, cylinder, head))
        return false;
    uint8_t *tag = tag_at(disk, cylinder, head, index);
    uint16_t room;
    uint8_t *stored = sector_data(disk, cylinder, head, tag, &room);
    if (offset + size > room)
        return false;
    disk->digest -= sector_digest(disk, cylinder, head, index);
    tag[TAG_FLAGS] = (uint8_t)((tag[TAG_FLAGS] & FLAG_MFM) | flags);
    if (size)
        memmove(stored + offset, data, size);
    disk->digest += sector_digest(disk, cylinder, head, index);
    disk->written = true;
    return true;
}

static void move_slot(uint8_t *to, DiskShape shape, const uint8_t *from, DiskShape old)
{
    size_t data_size = slot_size(old) - data_start(old);
    memmove(to + data_start(shape), from + data_start(old), data_size);
    memmove(to, from, data_start(old));
    memset(to + data_start(old), 0, data_start(shape) - data_start(old));
    memset(to + data_start(shape) + data_size, 0, slot_size(shape) - data_start(shape) - data_size);
}

/* In place and from the end, so that formatting a disk in a drive allocates nothing. */
static void spread_slots(Disk *disk, DiskShape shape)
{
    DiskShape old = disk->shape;
    bool moves = shape.heads != old.heads || slot_size(shape) != slot_size(old);
    for (uint32_t cylinder = shape.cylinders; cylinder-- > (moves ? 0U : old.cylinders);) {
        for (uint32_t head = shape.heads; head-- > 0;) {
            uint8_t *to = slot_at(disk->slots, shape, cylinder, head);
            const uint8_t *from = slot_at(disk->slots, old, cylinder, head);
            if (from)
                move_slot(to, shape, from, old);
            else
                memset(to, 0, slot_size(shape));
        }
    }
    disk->shape = shape;
}

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

/* An image is read a cylinder at a time, and an allocator may copy the disk whenever it grows. */
static bool make_room(Disk *disk, size_t size)
{
    size_t ahead = disk->capacity + disk->capacity / 2;
    return size <= disk->capacity || disk_reserve(disk, ahead > size && ahead <= disk->limit ? ahead : size);
}

bool disk_grow(Disk *disk, DiskShape min)
{
    DiskShape shape = {(uint16_t)larger(disk->shape.cylinders, min.cylinders),
                       (uint8_t)larger(disk->shape.heads, min.heads),
                       (uint8_t)larger(disk->shape.sectors, min.sectors),
                       (uint16_t)larger(larger(disk->shape.records, min.records), 1)};
    uint64_t size = disk_shape_size(shape), growth = size - disk_size(disk);
    if (growth == 0)
        return true;
    if (size > disk->limit || (disk->budget_left && growth > *disk->budget_left) ||
        !make_room(disk, (size_t)size))
        return false;
    if (disk->budget_left)
        *disk->budget_left -= (size_t)growth;
    spread_slots(disk, shape);
    return true;
}

static uint32_t stored_size(const Sector *sector)
{
    return disk_size_of_code(sector->size ? disk_code_of_size(sector->size) : sector->size_code);
}

static void fill_slot(uint8_t *slot, DiskShape shape, const Sector *sectors, uint32_t count, uint8_t filler)
{
    slot[0] = (uint8_t)count;
    uint32_t start = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Sector *sector = &sectors[i];
        uint8_t *tag = slot + SLOT_HEADER + i * TAG_SIZE,
                *data = slot + data_start(shape) + start * RECORD_SIZE;
        uint32_t size = stored_size(sector);
        tag[TAG_CYLINDER] = sector->cylinder;
        tag[TAG_HEAD] = sector->head;
        tag[TAG_ID] = sector->id;
        tag[TAG_SIZE_CODE] = sector->size_code;
        tag[TAG_FLAGS] = (sector->flags & SECTOR_FLAGS) | (sector->encoding == ENCODING_MFM ? FLAG_MFM : 0);
        tag[TAG_RECORDS] = (uint8_t)(size / RECORD_SIZE);
        put_le16(tag + TAG_START, (uint16_t)start);
        uint32_t given = !sector->data ? 0 : sector->size && sector->size < size ? sector->size : size;
        if (given)
            memmove(data, sector->data, given);
        memset(data + given, filler, size - given);
        start += size / RECORD_SIZE;
    }
}

bool disk_lay_track(Disk *disk, uint32_t cylinder, uint32_t head, const Sector *sectors, uint32_t count,
                    uint8_t filler)
{
    if (cylinder >= UINT16_MAX || head >= DISK_MAX_HEADS || count > DISK_MAX_SECTORS)
        return false;
    DiskShape min = {(uint16_t)(cylinder + 1), (uint8_t)(head + 1), (uint8_t)count, 0};
    for (uint32_t i = 0; i < count; i++)
        min.records = (uint16_t)(min.records + stored_size(&sectors[i]) / RECORD_SIZE);
    if (!disk_grow(disk, min))
        return false;
    disk->digest -= track_digest(disk, cylinder, head);
    fill_slot(slot_at(disk->slots, disk->shape, cylinder, head), disk->shape, sectors, count, filler);
    disk->digest += track_digest(disk, cylinder, head);
    disk->written = true;
    return true;
}
