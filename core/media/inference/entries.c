#include "core/media/inference/entries.h"

#include "core/base/bytes.h"

enum { ENTRY_COUNT_AT = 15, ENTRY_MAP_AT = 16, EXTENT_RECORDS = 128, MODULE_EXTENTS = 32, MAX_MODULES = 16 };
enum { FIRST_PASSWORD = 0x10, LABEL = 0x20, TIME_STAMPS = 0x21, MODULE_MASK = 0x3F };

static bool has_name(const uint8_t *entry)
{
    for (size_t i = 1; i < ENTRY_EXTENT_AT; i++)
        if ((uint8_t)((entry[i] & 0x7F) - ' ') > '~' - ' ')
            return false;
    return true;
}

EntryKind entry_kind(const uint8_t *entry)
{
    bool counts = entry[ENTRY_EXTENT_AT] < MODULE_EXTENTS && entry[ENTRY_COUNT_AT] <= EXTENT_RECORDS &&
                  (entry[ENTRY_MODULE_AT] & MODULE_MASK) < MAX_MODULES;
    if (entry[0] == BLANK_BYTE)
        return counts && has_name(entry) ? ENTRY_ERASED : ENTRY_UNUSED;
    if (entry[0] == TIME_STAMPS)
        return ENTRY_SPECIAL;
    if (!has_name(entry))
        return ENTRY_GARBAGE;
    if (entry[0] <= MAX_USER && counts)
        return entry[ENTRY_COUNT_AT] ? ENTRY_OF_FILE : ENTRY_EMPTY;
    /* Cromemco's CDOS and others mark their labels and system files with the top bit. */
    bool special = (entry[0] >= FIRST_PASSWORD && entry[0] <= LABEL && entry[ENTRY_COUNT_AT] < ' ') ||
                   (entry[0] > INT8_MAX && counts);
    return special ? ENTRY_SPECIAL : ENTRY_GARBAGE;
}

BlockShape shape_of_dpb(const Dpb *dpb)
{
    return (BlockShape){dpb->bsh, dpb->exm, dpb->dsm > UINT8_MAX};
}

uint32_t entry_block(const uint8_t *entry, BlockShape shape, uint32_t slot)
{
    if (slot >= (uint32_t)ENTRY_MAX_BLOCKS >> shape.wide)
        return 0;
    return shape.wide ? get_le16(entry + ENTRY_MAP_AT + (size_t)2 * slot) : entry[ENTRY_MAP_AT + slot];
}

EntryBlocks entry_blocks(const uint8_t *entry, BlockShape shape)
{
    EntryBlocks found = {(uint32_t)(entry[ENTRY_EXTENT_AT] & shape.exm) * EXTENT_RECORDS +
                             entry[ENTRY_COUNT_AT],
                         UINT32_MAX, 0, false};
    uint32_t count = 0, slots = 0;
    for (uint32_t slot = 0; slot < (uint32_t)ENTRY_MAX_BLOCKS >> shape.wide; slot++) {
        uint32_t block = entry_block(entry, shape, slot);
        if (!block)
            continue;
        count++;
        slots = slot + 1;
        found.lowest = block < found.lowest ? block : found.lowest;
        found.highest = block > found.highest ? block : found.highest;
    }
    found.fits = count == slots && count == (found.records + (1U << shape.bsh) - 1) >> shape.bsh;
    return found;
}
