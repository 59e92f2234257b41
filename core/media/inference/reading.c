#include "core/media/inference/reading.h"

static void enter_track(Walk *walk, uint32_t area_record)
{
    const DiskReading *reading = walk->reading;
    const DiskFormat *format = &reading->format;
    uint32_t track = area_record / format->dpb.spt;
    RecordPlace place;
    walk->first = track * format->dpb.spt;
    walk->count = format->dpb.spt;
    walk->sector_shift = disk_code_of_size(format->sector_size);
    walk->present = format_place(format, format->dpb.off + track, 0, &place) &&
                    place.head < reading->image_heads &&
                    (!reading->image_in_turn || place.cylinder < reading->image_cylinders);
    uint32_t image_track = reading->image_in_turn ? place.head * reading->image_cylinders + place.cylinder
                                                  : place.cylinder * reading->image_heads + place.head;
    walk->start = (image_track * format->sectors << walk->sector_shift) - format->raw_shortfall / RECORD_SIZE;
}

uint32_t walk_to(Walk *walk, uint32_t area_record)
{
    if (area_record - walk->first >= walk->count)
        enter_track(walk, area_record);
    uint32_t record = area_record - walk->first, sector = record >> walk->sector_shift;
    if (walk->reading->skewed)
        record += (walk->reading->skew[sector] - sector) << walk->sector_shift;
    return walk->present ? walk->start + record : UINT32_MAX;
}

static uint32_t area_records(const Dpb *dpb)
{
    return (dpb->dsm + 1U) << dpb->bsh;
}

const char *readings_differ(const DiskReading *a, const DiskReading *b)
{
    enum { STRIDE = 37, LONGEST_SKEWED_TRACK = 256 };
    const Dpb *first = &a->format.dpb, *second = &b->format.dpb;
    Walk one = {.reading = a}, other = {.reading = b};
    if (walk_to(&one, 0) != walk_to(&other, 0))
        return "the place of its directory";
    if (first->bsh != second->bsh || shape_of_dpb(first).wide != shape_of_dpb(second).wide)
        return "the size of its blocks";
    uint32_t end = area_records(first) < area_records(second) ? area_records(first) : area_records(second);
    for (uint32_t record = 1; record < end; record += record < LONGEST_SKEWED_TRACK ? 1 : STRIDE)
        if (walk_to(&one, record) != walk_to(&other, record))
            return record < first->spt || record < second->spt ? "its skew" : "the order of its sides";
    return first->exm != second->exm ? "its extent mask" : NULL;
}

void skew_of_step(uint8_t *skew, uint32_t sectors, uint32_t first, uint32_t step)
{
    uint64_t taken = 0;
    for (uint32_t i = 0, next = first; i < sectors; i++, next = (next + step) % sectors) {
        while (taken >> next & 1)
            next = (next + 1) % sectors;
        skew[i] = (uint8_t)next;
        taken |= (uint64_t)1 << next;
    }
}
