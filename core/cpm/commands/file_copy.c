#include "core/cpm/commands/file_copy.h"

#include "core/base/buffer.h"
#include "core/base/bytes.h"
#include "core/cpm/directory.h"

#include <string.h>

enum { SOURCE, DESTINATION };
enum { RECORDS_A_STEP = 8 };

static const char no_room[] = "The files do not all fit on the destination disk";

bool cpm_next_file_on(Cpm *cpm, uint32_t drive, uint8_t *file)
{
    uint8_t pattern[FCB_SIZE] = {(uint8_t)(drive + 1)};
    memset(pattern + FCB_NAME, '?', CPM_NAME_AND_TYPE);
    return cpm_next_file(cpm, pattern, file);
}

const char *cpm_begin_file_copy(Cpm *cpm, CpmFileCopy *copy, const uint8_t *file, uint32_t drive)
{
    uint8_t *from = cpm_work(cpm)->fcbs[SOURCE], *to = cpm_work(cpm)->fcbs[DESTINATION];
    memset(from, 0, FCB_SIZE);
    memcpy(from, file, FCB_EX);
    memcpy(to, from, FCB_SIZE);
    to[FCB_DRIVE] = (uint8_t)(drive + 1);
    for (size_t i = FCB_NAME; i < FCB_EX; i++)
        to[i] &= ASCII_BITS;
    if (cpm_count_wildcards(to))
        return "A file's name holds a question mark, so it cannot be copied";

    cpm_open(cpm, from);
    cpm_file_size(cpm, from);
    *copy = (CpmFileCopy){.records = get_le16(from + FCB_RANDOM) | (uint32_t)from[FCB_RANDOM + 2] << 16};
    cpm_delete(cpm, to);
    return cpm_make(cpm, to) == CPM_NOT_FOUND ? no_room : NULL;
}

/* The work's record of the same number as the FCB goes to the disk, or comes from it. */
static bool move_record(Cpm *cpm, size_t which, uint32_t number, uint8_t (*move)(Cpm *cpm, uint8_t *fcb))
{
    uint8_t *fcb = cpm_work(cpm)->fcbs[which], *record = cpm_work(cpm)->records[which];
    CpmAddress dma = cpm_dma(cpm), spare = cpm_system_address(cpm, cpm_spare_buffer(cpm));
    put_le16(fcb + FCB_RANDOM, (uint16_t)number);
    fcb[FCB_RANDOM + 2] = 0;
    cpm_copy_to_guest(cpm, spare, record, RECORD_SIZE);
    cpm_set_dma(cpm, spare);
    bool moved = move(cpm, fcb) == 0;
    cpm_set_dma(cpm, dma);
    cpm_copy_from_guest(cpm, record, spare, RECORD_SIZE);
    return moved;
}

static const char *copy_record(Cpm *cpm, uint32_t number, bool verify)
{
    uint8_t *original = cpm_work(cpm)->records[SOURCE], *copied = cpm_work(cpm)->records[DESTINATION];
    if (!move_record(cpm, SOURCE, number, cpm_read_random))
        return NULL; /* a hole */
    memcpy(copied, original, RECORD_SIZE);
    if (!move_record(cpm, DESTINATION, number, cpm_write_random))
        return no_room;
    if (!verify)
        return NULL;
    complement(copied, RECORD_SIZE);
    move_record(cpm, DESTINATION, number, cpm_read_random);
    return memcmp(copied, original, RECORD_SIZE) == 0 ? NULL : "The copy does not read back";
}

CpmOutcome cpm_file_copy_step(Cpm *cpm, CpmFileCopy *copy, bool verify)
{
    uint8_t *from = cpm_work(cpm)->fcbs[SOURCE], *to = cpm_work(cpm)->fcbs[DESTINATION];
    const char *fault = NULL;
    for (uint32_t i = 0; i < RECORDS_A_STEP && !fault && copy->record < copy->records; i++)
        fault = copy_record(cpm, copy->record++, verify);
    if (!fault && copy->record < copy->records && copy->record <= UINT16_MAX)
        return (CpmOutcome){0};
    cpm_close(cpm, to);
    if (fault) {
        cpm_delete(cpm, to);
    } else {
        memcpy(to + FCB_NAME, from + FCB_NAME, CPM_NAME_AND_TYPE);
        cpm_set_attributes(cpm, to);
    }
    return (CpmOutcome){true, fault};
}
