/* The execution phase. For each sector it goes round: search, UPD765_BEFORE_SECTOR, UPD765_TRANSFER,
 * UPD765_AFTER_SECTOR. The disk may be changed in any wait, so each step looks it up afresh. */
#include "core/chips/upd765_sectors.h"

#include <string.h>

/* Places in a command, under the data sheet's names; then those of Format. */
enum { C = 2, H, R, N, EOT, GPL, DTL, STP = DTL };
enum { FORMAT_N = 2, FORMAT_SECTORS, FORMAT_GAP, FORMAT_FILLER, ID_SIZE = 4 };
enum { SKIP = 0x20, MFM = 0x40, MULTI_TRACK = 0x80 };

enum {
    ST1_NO_MARK = 0x01,
    ST1_PROTECTED = 0x02,
    ST1_NO_DATA = 0x04,
    ST1_OVERRUN = 0x10,
    ST1_BAD_CRC = 0x20,
    ST1_END_OF_CYLINDER = 0x80
};

enum {
    ST2_NO_DATA_MARK = 0x01,
    ST2_BAD_CYLINDER = 0x02,
    ST2_SCAN_FAILED = 0x04,
    ST2_SCAN_EQUAL = 0x08,
    ST2_WRONG_CYLINDER = 0x10,
    ST2_BAD_CRC = 0x20,
    ST2_OTHER_MARK = 0x40
};

enum { TURN_MS = 200, SMALLEST_SECTOR = 128, LARGEST_SIZE_CODE = 6, MAX_WIDE_TRACKS = 42, SCAN_ANY = 0xFF };

static bool is(const Upd765 *fdc, Upd765Operation operation)
{
    return upd765_operation(fdc) == operation;
}

static bool writes(const Upd765 *fdc)
{
    return is(fdc, FDC_WRITE) || is(fdc, FDC_WRITE_DELETED) || is(fdc, FDC_FORMAT);
}

static bool scans(const Upd765 *fdc)
{
    return upd765_operation(fdc) >= FDC_SCAN_EQUAL;
}

bool upd765_reads_to_cpu(const Upd765 *fdc)
{
    return !writes(fdc) && !scans(fdc);
}

static uint16_t size_of(uint8_t code)
{
    return (uint16_t)(SMALLEST_SECTOR << (code < LARGEST_SIZE_CODE ? code : LARGEST_SIZE_CODE));
}

/* --- The track under the head --- */

typedef struct Track {
    Disk *disk; /* NULL while none turns */
    uint32_t cylinder, head, sectors;
    Encoding encoding;
} Track;

static Track track_under_head(const Upd765 *fdc)
{
    uint32_t unit = upd765_unit(fdc);
    Track track = {.disk = fdc->turning >> unit & 1 ? fdc->drives->floppies[unit] : NULL,
                   .cylinder = fdc->units[unit].actual,
                   .head = fdc->command[FDC_SELECT] & FDC_HEAD_BIT ? 1 : 0,
                   .encoding = fdc->command[0] & MFM ? ENCODING_MFM : ENCODING_FM};
    if (!track.disk)
        return track;
    /* A drive has the track pitch that its driver expects: a 40-track disk answers to double steps too. */
    bool names_cylinder = !is(fdc, FDC_FORMAT) && !is(fdc, FDC_READ_ID);
    if (names_cylinder && disk_cylinders(track.disk) <= MAX_WIDE_TRACKS &&
        track.cylinder == 2U * fdc->command[C])
        track.cylinder /= 2;
    track.sectors = disk_track_sectors(track.disk, track.cylinder, track.head);
    track.sectors = track.sectors < UINT8_MAX ? track.sectors : UINT8_MAX;
    return track;
}

static bool sector_at(const Track *track, uint32_t index, Sector *sector)
{
    return track->disk && disk_sector(track->disk, track->cylinder, track->head, index, sector) &&
           sector->encoding == track->encoding;
}

static bool is_wanted(const Upd765 *fdc, const Sector *sector)
{
    const uint8_t id[ID_SIZE] = {sector->cylinder, sector->head, sector->id, sector->size_code};
    return !memcmp(id, &fdc->command[C], ID_SIZE);
}

static uint64_t turn_time(const Upd765 *fdc)
{
    return (uint64_t)TURN_MS * fdc->cycles_per_ms;
}

static void wait_until(Upd765 *fdc, Upd765Phase phase, uint64_t real_end, uint64_t now)
{
    uint64_t soonest = now + upd765_moment(fdc);
    fdc->phase = phase;
    fdc->due = fdc->real_timing && real_end > soonest ? real_end : soonest;
}

/* Sectors are spread evenly round the track, and the last eighth of each one's share is gap. */
static void wait_for_sector(Upd765 *fdc, uint32_t index, uint32_t sectors, uint64_t now)
{
    uint64_t turn = turn_time(fdc), share = turn / sectors;
    uint64_t start = now + (index * share + turn - now % turn) % turn;
    fdc->index = (uint8_t)index;
    fdc->sector_end = start + (is(fdc, FDC_READ_ID) ? 0 : share - share / 8);
    wait_until(fdc, UPD765_BEFORE_SECTOR, start, now);
}

/* --- Endings --- */

static void finish(Upd765 *fdc, uint8_t st0)
{
    fdc->result[0] = st0 | (fdc->command[FDC_SELECT] & (FDC_HEAD_BIT | FDC_UNIT_BITS));
    fdc->result[1] = fdc->st1;
    fdc->result[2] = fdc->st2;
    memcpy(&fdc->result[3], &fdc->command[C], ID_SIZE);
    fdc->result_count = UPD765_RESULT_SIZE;
    fdc->result_at = 0;
    fdc->phase = UPD765_RESULT;
    fdc->interrupt = true;
}

static void fail(Upd765 *fdc, uint8_t st1, uint8_t st2)
{
    fdc->st1 |= st1;
    fdc->st2 |= st2;
    finish(fdc, ST0_ABNORMAL);
}

/* --- Finding a sector --- */

static uint32_t next_to_pass(const Upd765 *fdc, const Track *track, uint64_t now)
{
    if (is(fdc, FDC_READ_TRACK) && !fdc->sectors_done)
        return 0;
    if (!fdc->real_timing || is(fdc, FDC_READ_TRACK) || !track->sectors)
        return fdc->index + 1U;
    return (uint32_t)(now % turn_time(fdc) * track->sectors / turn_time(fdc)) + 1;
}

static void search_track(Upd765 *fdc, const Track *track, uint64_t now)
{
    uint8_t st1 = ST1_NO_MARK, st2 = 0;
    uint32_t first = next_to_pass(fdc, track, now);
    for (uint32_t i = 0; i < track->sectors; i++) {
        uint32_t index = (first + i) % track->sectors;
        Sector sector;
        if (!sector_at(track, index, &sector))
            continue;
        if (is(fdc, FDC_READ_ID) || is(fdc, FDC_READ_TRACK) || is_wanted(fdc, &sector)) {
            wait_for_sector(fdc, index, track->sectors, now);
            return;
        }
        st1 = ST1_NO_DATA;
        if (sector.cylinder != fdc->command[C])
            st2 |= sector.cylinder == UINT8_MAX ? ST2_BAD_CYLINDER : ST2_WRONG_CYLINDER;
    }
    /* The chip gives up at the second index pulse. */
    fdc->st1 |= st1;
    fdc->st2 |= st2;
    wait_until(fdc, UPD765_FAILING, now - now % turn_time(fdc) + 2 * turn_time(fdc), now);
}

static void search(Upd765 *fdc, uint64_t now)
{
    Track track = track_under_head(fdc);
    fdc->drives->in_use |= (uint8_t)(1U << upd765_unit(fdc));
    if (!track.disk) {
        fdc->phase = UPD765_NO_DISK;
        fdc->due = now + turn_time(fdc);
    } else if (writes(fdc) && disk_protected(track.disk)) {
        fail(fdc, ST1_PROTECTED, 0);
    } else if (is(fdc, FDC_FORMAT)) {
        wait_for_sector(fdc, 0, 1, now);
    } else {
        search_track(fdc, &track, now);
    }
}

void upd765_start_execution(Upd765 *fdc, uint64_t now)
{
    fdc->st1 = fdc->st2 = fdc->sectors_done = 0;
    fdc->terminal_count = false;
    search(fdc, now);
}

/* Moves the ID on as the data sheet's table has it. False at the end of the cylinder. */
static bool advance_id(Upd765 *fdc)
{
    uint8_t *command = fdc->command;
    bool at_end = is(fdc, FDC_READ_TRACK) ? fdc->sectors_done == command[EOT] : command[R] == command[EOT];
    if (!at_end) {
        command[R] = (uint8_t)(command[R] + (scans(fdc) && command[STP] == 2 ? 2 : 1));
        return true;
    }
    bool both_sides = command[0] & MULTI_TRACK && !is(fdc, FDC_READ_TRACK);
    command[R] = 1;
    command[H] ^= both_sides;
    if (both_sides && !(command[FDC_SELECT] & FDC_HEAD_BIT)) {
        command[FDC_SELECT] |= FDC_HEAD_BIT;
        return true;
    }
    command[C]++;
    return false;
}

static void go_on(Upd765 *fdc, uint64_t now)
{
    fdc->sectors_done++;
    bool more = advance_id(fdc);
    if (more && !fdc->terminal_count) {
        search(fdc, now);
    } else if (scans(fdc)) {
        fdc->st2 |= ST2_SCAN_FAILED;
        finish(fdc, 0);
    } else if (fdc->terminal_count) {
        finish(fdc, fdc->st1 ? ST0_ABNORMAL : 0);
    } else {
        fail(fdc, ST1_END_OF_CYLINDER, 0);
    }
}

/* --- Moving its bytes --- */

/* The real limit is one byte's time; a millisecond still catches a program that is not listening. */
static void await_cpu(Upd765 *fdc, uint64_t now)
{
    if (fdc->at < fdc->size && !fdc->terminal_count) {
        fdc->phase = UPD765_TRANSFER;
        fdc->due = now + fdc->cycles_per_ms;
    } else {
        wait_until(fdc, UPD765_AFTER_SECTOR, fdc->sector_end, now);
    }
}

static void start_transfer(Upd765 *fdc, uint32_t size, uint64_t now)
{
    fdc->at = 0;
    fdc->size = (uint16_t)size;
    await_cpu(fdc, now);
}

static uint32_t transfer_size(const Upd765 *fdc)
{
    bool shortened = !fdc->command[N] && !scans(fdc) && fdc->command[DTL] < SMALLEST_SECTOR;
    return shortened ? fdc->command[DTL] : size_of(fdc->command[N]);
}

static bool has_other_mark(const Upd765 *fdc, const Sector *sector)
{
    return !is(fdc, FDC_READ_TRACK) && (bool)(sector->flags & SECTOR_DELETED) != is(fdc, FDC_READ_DELETED);
}

static void begin_reading(Upd765 *fdc, const Sector *sector, uint64_t now)
{
    uint32_t size = transfer_size(fdc);
    if (sector->flags & SECTOR_NO_DATA) {
        fail(fdc, ST1_NO_MARK, ST2_NO_DATA_MARK);
        return;
    }
    fdc->st1 |= is_wanted(fdc, sector) ? 0 : ST1_NO_DATA;
    if (has_other_mark(fdc, sector)) {
        fdc->st2 |= ST2_OTHER_MARK;
        if (fdc->command[0] & SKIP) {
            go_on(fdc, now);
            return;
        }
    }
    if (sector->flags & SECTOR_BAD_CRC || sector->size != size_of(fdc->command[N])) {
        fdc->st1 |= ST1_BAD_CRC;
        fdc->st2 |= ST2_BAD_CRC;
    }
    if (!scans(fdc))
        memcpy(fdc->buffer, sector->data, sector->size < size ? sector->size : size);
    start_transfer(fdc, size, now);
}

static void begin_sector(Upd765 *fdc, uint64_t now)
{
    Track track = track_under_head(fdc);
    Sector sector;
    memset(fdc->buffer, 0, size_of(fdc->command[N]));
    if (is(fdc, FDC_FORMAT)) {
        start_transfer(fdc, ID_SIZE * (uint32_t)fdc->command[FORMAT_SECTORS], now);
    } else if (!sector_at(&track, fdc->index, &sector)) {
        search(fdc, now);
    } else if (is(fdc, FDC_READ_ID)) {
        memcpy(&fdc->command[C], (uint8_t[]){sector.cylinder, sector.head, sector.id, sector.size_code},
               ID_SIZE);
        finish(fdc, 0);
    } else if (writes(fdc)) {
        start_transfer(fdc, transfer_size(fdc), now);
    } else {
        begin_reading(fdc, &sector, now);
    }
}

uint8_t upd765_transfer_byte(Upd765 *fdc, uint8_t bus, uint64_t now)
{
    if (upd765_reads_to_cpu(fdc))
        bus = fdc->buffer[fdc->at];
    fdc->buffer[fdc->at++] = bus;
    await_cpu(fdc, now);
    return bus;
}

void upd765_end_transfer(Upd765 *fdc, uint64_t now)
{
    if (fdc->phase == UPD765_TRANSFER)
        await_cpu(fdc, now);
    else if (fdc->phase == UPD765_BEFORE_SECTOR && fdc->sectors_done)
        finish(fdc, 0);
}

/* --- After its last byte --- */

static void lay_down_track(Upd765 *fdc, const Track *track)
{
    Sector sectors[UINT8_MAX];
    uint32_t count = fdc->at / ID_SIZE < UINT8_MAX ? fdc->at / ID_SIZE : UINT8_MAX;
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t *id = &fdc->buffer[ID_SIZE * (size_t)i];
        sectors[i] =
            (Sector){id[0], id[1], id[2], id[3], 0, track->encoding, size_of(fdc->command[FORMAT_N]), NULL};
    }
    if (disk_format_track(track->disk, track->cylinder, track->head, sectors, count,
                          fdc->command[FORMAT_FILLER]))
        fail(fdc, ST1_PROTECTED, 0);
    else
        finish(fdc, 0);
}

static void store_sector(Upd765 *fdc, const Track *track, const Sector *sector, uint64_t now)
{
    if (!is_wanted(fdc, sector) || sector->size > sizeof fdc->buffer)
        fail(fdc, ST1_NO_DATA, 0);
    else if (disk_write_sector(track->disk, track->cylinder, track->head, fdc->index, fdc->buffer,
                               is(fdc, FDC_WRITE_DELETED)))
        fail(fdc, ST1_PROTECTED, 0);
    else
        go_on(fdc, now);
}

static void judge_scan(Upd765 *fdc, const Sector *sector, uint64_t now)
{
    bool lower = false, higher = false;
    for (uint32_t i = 0; i < fdc->at && i < sector->size && sector->data; i++) {
        if (fdc->buffer[i] != SCAN_ANY && sector->data[i] != SCAN_ANY) {
            lower |= sector->data[i] < fdc->buffer[i];
            higher |= sector->data[i] > fdc->buffer[i];
        }
    }
    if ((lower && !is(fdc, FDC_SCAN_LOW)) || (higher && !is(fdc, FDC_SCAN_HIGH))) {
        fdc->terminal_count |= has_other_mark(fdc, sector);
        go_on(fdc, now);
        return;
    }
    fdc->st2 |= lower || higher ? 0 : ST2_SCAN_EQUAL;
    finish(fdc, 0);
}

static void end_sector(Upd765 *fdc, uint64_t now)
{
    Track track = track_under_head(fdc);
    Sector sector;
    if (track.disk && is(fdc, FDC_FORMAT))
        lay_down_track(fdc, &track);
    else if (!sector_at(&track, fdc->index, &sector))
        fail(fdc, ST1_NO_DATA, 0);
    else if (writes(fdc))
        store_sector(fdc, &track, &sector, now);
    else if (fdc->st1 & ST1_BAD_CRC && !is(fdc, FDC_READ_TRACK))
        fail(fdc, 0, 0);
    else if (scans(fdc))
        judge_scan(fdc, &sector, now);
    else if (has_other_mark(fdc, &sector))
        fail(fdc, 0, 0);
    else
        go_on(fdc, now);
}

void upd765_continue_execution(Upd765 *fdc, uint64_t now)
{
    switch (fdc->phase) {
    case UPD765_NO_DISK: search(fdc, now); break;
    case UPD765_BEFORE_SECTOR: begin_sector(fdc, now); break;
    case UPD765_TRANSFER: fail(fdc, ST1_OVERRUN, 0); break;
    case UPD765_AFTER_SECTOR: end_sector(fdc, now); break;
    default: fail(fdc, 0, 0); break;
    }
}
