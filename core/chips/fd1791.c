#include "core/chips/fd1791.h"

#include <string.h>

/* Commands, by their top four bits. */
enum {
    RESTORE = 0x00,
    SEEK = 0x10,
    STEP = 0x20,
    STEP_IN = 0x40,
    STEP_OUT = 0x60,
    READ_SECTOR = 0x80,
    WRITE_SECTOR = 0xA0,
    READ_ADDRESS = 0xC0,
    FORCE_INTERRUPT = 0xD0,
    READ_TRACK = 0xE0,
    WRITE_TRACK = 0xF0
};

enum { STEP_RATE = 0x03, VERIFY = 0x04, LOAD_HEAD = 0x08, UPDATE_TRACK = 0x10 };
enum { WRITE_DELETED = 0x01, COMPARE_SIDE = 0x02, SETTLE_FIRST = 0x04, SIDE_ONE = 0x08, MULTIPLE = 0x10 };

/* In microseconds. */
enum {
    BYTE_TIME = 32,
    TURN_TIME = BYTE_TIME * FD1791_TRACK_BYTES,
    INDEX_PULSE_TIME = 4000,
    SETTLE_TIME = 30000,
    REFUSAL_TIME = 1000,
    GIVE_UP_TIME = 5 * TURN_TIME
};

enum { LAST_CYLINDER = 83, MAX_STEPS = 255, CRC_BYTES = 2 };

static uint8_t kind_of(uint8_t command)
{
    return command & (command >= STEP && command < READ_ADDRESS ? 0xE0 : 0xF0);
}

static bool moves_head(const Fd1791 *fdc)
{
    return fdc->command < READ_SECTOR;
}

static Disk *selected_disk(const Fd1791 *fdc)
{
    return fdc->unit < FD1791_UNITS ? fdc->drives->floppies[fdc->unit] : NULL;
}

static uint8_t unit_bit(const Fd1791 *fdc)
{
    return (uint8_t)(fdc->unit < FD1791_UNITS ? 1 << fdc->unit : 0);
}

static uint8_t cylinder(const Fd1791 *fdc)
{
    return fdc->cylinders[fdc->unit];
}

static bool at_track_zero(const Fd1791 *fdc)
{
    return fdc->unit < FD1791_UNITS && cylinder(fdc) == 0;
}

static void enter(Fd1791 *fdc, Fd1791Phase phase, uint32_t delay)
{
    fdc->phase = phase;
    fdc->due += delay;
}

static void end_after(Fd1791 *fdc, uint32_t delay, uint8_t status)
{
    fdc->final_status |= status;
    enter(fdc, FD1791_ENDING, delay);
}

void fd1791_init(Fd1791 *fdc, Drives *drives)
{
    memset(fdc, 0, sizeof *fdc);
    fdc->drives = drives;
    fd1791_reset(fdc);
}

void fd1791_reset(Fd1791 *fdc)
{
    fdc->phase = FD1791_IDLE;
    fdc->command = fdc->status = 0;
    fdc->sector = 1;
    fdc->unit = FD1791_NO_UNIT;
}

/* --- Moving the head --- */

static bool wants_step(Fd1791 *fdc)
{
    uint8_t kind = kind_of(fdc->command);
    if (kind > SEEK) {
        if (kind != STEP)
            fdc->stepping_out = kind == STEP_OUT;
        return !fdc->steps;
    }
    fdc->stepping_out = fdc->data < fdc->track;
    return fdc->data != fdc->track && fdc->steps < MAX_STEPS;
}

static void step(Fd1791 *fdc)
{
    static const uint16_t step_times[] = {6000, 12000, 20000, 30000};
    bool moves = wants_step(fdc);
    if (moves && fdc->stepping_out && at_track_zero(fdc)) {
        fdc->track = 0;
        moves = false;
    }
    if (!moves) {
        if (fdc->command & VERIFY)
            enter(fdc, FD1791_SEARCHING, SETTLE_TIME);
        else
            end_after(fdc, BYTE_TIME, fdc->command < SEEK && !at_track_zero(fdc) ? FD1791_NOT_FOUND : 0);
        return;
    }
    int way = fdc->stepping_out ? -1 : 1;
    if (fdc->command < STEP || fdc->command & UPDATE_TRACK)
        fdc->track = (uint8_t)(fdc->track + way);
    if (cylinder(fdc) + way >= 0 && cylinder(fdc) + way <= LAST_CYLINDER)
        fdc->cylinders[fdc->unit] = (uint8_t)(cylinder(fdc) + way);
    fdc->steps++;
    fdc->drives->stepping |= unit_bit(fdc);
    enter(fdc, FD1791_STEPPING, step_times[fdc->command & STEP_RATE]);
}

/* --- Finding a field --- */

static uint32_t time_until(const Fd1791 *fdc, uint32_t position)
{
    return (uint32_t)((position * BYTE_TIME + TURN_TIME - fdc->due % TURN_TIME) % TURN_TIME);
}

static bool is_wanted(const Fd1791 *fdc, const Sector *sector)
{
    uint8_t kind = kind_of(fdc->command);
    if (sector->encoding != ENCODING_MFM)
        return false;
    if (kind == READ_ADDRESS)
        return true;
    if (moves_head(fdc))
        return sector->cylinder == fdc->track;
    if (fdc->command & COMPARE_SIDE && (sector->head & 1) != !!(fdc->command & SIDE_ONE))
        return false;
    return sector->cylinder == fdc->track && sector->id == fdc->sector &&
           (kind == WRITE_SECTOR || !(sector->flags & SECTOR_NO_DATA));
}

/* The wait for the next wanted ID, or TURN_TIME where the track has none. */
static uint32_t find_id(Fd1791 *fdc, const Disk *disk, Sector *found)
{
    uint32_t soonest = TURN_TIME, count = disk_track_sectors(disk, cylinder(fdc), fdc->side);
    for (uint32_t place = 0; place < count && place <= UINT8_MAX; place++) {
        Sector sector;
        uint32_t wait = time_until(fdc, fd1791_id_position(place, count));
        if (wait < soonest && disk_sector(disk, cylinder(fdc), fdc->side, place, &sector) &&
            is_wanted(fdc, &sector)) {
            soonest = wait;
            *found = sector;
            fdc->place = (uint8_t)place;
        }
    }
    return soonest;
}

static void begin_transfer(Fd1791 *fdc, Fd1791Phase phase, uint16_t length, uint32_t delay)
{
    fdc->length = length;
    fdc->position = 0;
    if (phase == FD1791_WRITING)
        fdc->status |= FD1791_DATA_REQUEST;
    enter(fdc, phase, delay);
}

static void load_sector(Fd1791 *fdc, const Sector *sector)
{
    uint16_t length = fd1791_data_length(sector);
    memset(fdc->buffer, 0, length);
    memcpy(fdc->buffer, sector->data, sector->size < length ? sector->size : length);
    fdc->final_status =
        (uint8_t)((sector->flags & SECTOR_DELETED ? FD1791_DELETED : 0) |
                  (sector->flags & SECTOR_BAD_CRC || sector->size != length ? FD1791_CRC_ERROR : 0));
}

static void search_for_id(Fd1791 *fdc, const Disk *disk)
{
    Sector sector = {0};
    uint32_t wait = find_id(fdc, disk, &sector), data_wait = wait + FD1791_ID_TO_DATA * BYTE_TIME;
    uint8_t kind = kind_of(fdc->command);
    if (wait == TURN_TIME) {
        end_after(fdc, GIVE_UP_TIME, FD1791_NOT_FOUND);
    } else if (kind == READ_ADDRESS) {
        fd1791_id_field(&sector, fdc->buffer);
        begin_transfer(fdc, FD1791_READING, FD1791_ID_BYTES, wait + BYTE_TIME);
    } else if (kind == READ_SECTOR) {
        load_sector(fdc, &sector);
        begin_transfer(fdc, FD1791_READING, fd1791_data_length(&sector), data_wait);
    } else if (kind == WRITE_SECTOR) {
        begin_transfer(fdc, FD1791_WRITING, fd1791_data_length(&sector), data_wait);
    } else {
        end_after(fdc, wait + FD1791_ID_BYTES * BYTE_TIME, 0);
    }
}

static void search(Fd1791 *fdc)
{
    const Disk *disk = selected_disk(fdc);
    uint8_t kind = kind_of(fdc->command);
    if (!disk) {
        /* Without index pulses the chip never gives up. */
        enter(fdc, FD1791_SEARCHING, TURN_TIME);
    } else if ((kind == WRITE_SECTOR || kind == WRITE_TRACK) && disk_protected(disk)) {
        end_after(fdc, REFUSAL_TIME, FD1791_PROTECTED);
    } else if (kind == WRITE_TRACK) {
        uint32_t wait = time_until(fdc, 0);
        begin_transfer(fdc, FD1791_WRITING, FD1791_TRACK_BYTES,
                       wait < REFUSAL_TIME ? wait + TURN_TIME : wait);
    } else if (kind == READ_TRACK) {
        fd1791_track_bytes(disk, cylinder(fdc), fdc->side, fdc->buffer);
        begin_transfer(fdc, FD1791_READING, FD1791_TRACK_BYTES, time_until(fdc, 0) + BYTE_TIME);
    } else {
        search_for_id(fdc, disk);
    }
}

/* --- Moving data --- */

static void end_field(Fd1791 *fdc)
{
    if (fdc->command < READ_ADDRESS && fdc->command & MULTIPLE && !(fdc->final_status & ~FD1791_DELETED)) {
        fdc->sector++;
        enter(fdc, FD1791_SEARCHING, CRC_BYTES * BYTE_TIME);
        return;
    }
    if (kind_of(fdc->command) == READ_ADDRESS)
        fdc->sector = fdc->buffer[0];
    end_after(fdc, CRC_BYTES * BYTE_TIME, 0);
}

static void read_byte(Fd1791 *fdc)
{
    if (fdc->status & FD1791_DATA_REQUEST)
        fdc->status |= FD1791_LOST_DATA;
    fdc->status |= FD1791_DATA_REQUEST;
    fdc->data = fdc->buffer[fdc->position++];
    if (fdc->position < fdc->length)
        enter(fdc, FD1791_READING, BYTE_TIME);
    else
        end_field(fdc);
}

/* The disk may have been swapped since the ID went by, so the sector is looked at again. */
static DiskResult store_buffer(const Fd1791 *fdc)
{
    Disk *disk = selected_disk(fdc);
    Sector sector;
    if (!disk)
        return DISK_NOT_READY;
    if (kind_of(fdc->command) == WRITE_TRACK)
        return fd1791_lay_track(disk, cylinder(fdc), fdc->side, fdc->buffer, fdc->length);
    if (!disk_sector(disk, cylinder(fdc), fdc->side, fdc->place, &sector) || !is_wanted(fdc, &sector) ||
        sector.size != fdc->length)
        return DISK_NOT_FOUND;
    return disk_write_sector(disk, cylinder(fdc), fdc->side, fdc->place, fdc->buffer,
                             fdc->command & WRITE_DELETED);
}

static void write_byte(Fd1791 *fdc)
{
    bool late = fdc->status & FD1791_DATA_REQUEST;
    if (late && !fdc->position) {
        end_after(fdc, 0, FD1791_LOST_DATA);
        return;
    }
    uint8_t byte = late ? 0 : fdc->data;
    fdc->status = (uint8_t)((fdc->status & ~FD1791_DATA_REQUEST) | (late ? FD1791_LOST_DATA : 0));
    fdc->buffer[fdc->position++] = byte;
    bool is_crc = kind_of(fdc->command) == WRITE_TRACK && byte == FD1791_WRITE_CRC;
    if (is_crc)
        fdc->length--;
    if (fdc->position < fdc->length) {
        fdc->status |= FD1791_DATA_REQUEST;
        enter(fdc, FD1791_WRITING, is_crc ? CRC_BYTES * BYTE_TIME : BYTE_TIME);
        return;
    }
    if (store_buffer(fdc) != DISK_OK)
        fdc->final_status |= FD1791_WRITE_FAULT;
    end_field(fdc);
}

void fd1791_run(Fd1791 *fdc, uint64_t now)
{
    if (fdc->phase != FD1791_IDLE)
        fdc->drives->in_use |= unit_bit(fdc);
    while (fdc->phase != FD1791_IDLE && fdc->due <= now) {
        switch (fdc->phase) {
        case FD1791_STEPPING: step(fdc); break;
        case FD1791_SEARCHING: search(fdc); break;
        case FD1791_READING: read_byte(fdc); break;
        case FD1791_WRITING: write_byte(fdc); break;
        default:
            fdc->status |= fdc->final_status;
            fdc->phase = FD1791_IDLE;
            break;
        }
    }
}

/* --- The registers --- */

static void force_interrupt(Fd1791 *fdc)
{
    if (fdc->phase == FD1791_IDLE) {
        fdc->command = LOAD_HEAD;
        fdc->status = 0;
    } else if (fdc->phase == FD1791_WRITING && kind_of(fdc->command) == WRITE_TRACK && fdc->position) {
        fdc->length = fdc->position;
        store_buffer(fdc);
    }
    fdc->phase = FD1791_IDLE;
}

static void begin_command(Fd1791 *fdc, uint64_t now, uint8_t command)
{
    fdc->command = command;
    fdc->status = fdc->final_status = fdc->steps = 0;
    fdc->due = now;
    if (kind_of(command) == RESTORE) {
        fdc->track = UINT8_MAX;
        fdc->data = 0;
    }
    if (moves_head(fdc))
        enter(fdc, FD1791_STEPPING, BYTE_TIME);
    else
        enter(fdc, FD1791_SEARCHING, command & SETTLE_FIRST ? SETTLE_TIME : 0);
}

static uint8_t read_status(const Fd1791 *fdc, uint64_t now)
{
    int status = fdc->status | (fdc->phase == FD1791_IDLE ? 0 : FD1791_BUSY);
    if (!moves_head(fdc))
        return (uint8_t)status;
    const Disk *disk = selected_disk(fdc);
    return (uint8_t)(status | (disk && now % TURN_TIME < INDEX_PULSE_TIME ? FD1791_INDEX : 0) |
                     (at_track_zero(fdc) ? FD1791_TRACK_ZERO : 0) |
                     (fdc->command & (LOAD_HEAD | VERIFY) ? FD1791_HEAD_LOADED : 0) |
                     (disk && disk_protected(disk) ? FD1791_PROTECTED : 0));
}

uint8_t fd1791_read(Fd1791 *fdc, uint64_t now, uint32_t address)
{
    fd1791_run(fdc, now);
    switch (address & 3) {
    case FD1791_STATUS: return read_status(fdc, now);
    case FD1791_TRACK: return fdc->track;
    case FD1791_SECTOR: return fdc->sector;
    default: fdc->status &= (uint8_t)~FD1791_DATA_REQUEST; return fdc->data;
    }
}

void fd1791_write(Fd1791 *fdc, uint64_t now, uint32_t address, uint8_t value)
{
    fd1791_run(fdc, now);
    switch (address & 3) {
    case FD1791_COMMAND:
        if (kind_of(value) == FORCE_INTERRUPT)
            force_interrupt(fdc);
        else if (fdc->phase == FD1791_IDLE)
            begin_command(fdc, now, value);
        break;
    case FD1791_TRACK: fdc->track = value; break;
    case FD1791_SECTOR: fdc->sector = value; break;
    default:
        fdc->status &= (uint8_t)~FD1791_DATA_REQUEST;
        fdc->data = value;
        break;
    }
}

void fd1791_select(Fd1791 *fdc, uint64_t now, uint8_t unit, bool side)
{
    fd1791_run(fdc, now);
    fdc->unit = unit < FD1791_UNITS ? unit : FD1791_NO_UNIT;
    fdc->side = side;
}

void fd1791_state(Fd1791 *fdc, State *state, uint64_t now)
{
    state_u8(state, &fdc->command);
    state_u8(state, &fdc->status);
    state_u8(state, &fdc->track);
    state_u8(state, &fdc->sector);
    state_u8(state, &fdc->data);
    state_bool(state, &fdc->stepping_out);
    fdc->phase = (Fd1791Phase)state_field(state, fdc->phase, FD1791_ENDING);
    uint64_t wait = fdc->phase != FD1791_IDLE && fdc->due > now ? fdc->due - now : 0;
    wait = state_field(state, wait, GIVE_UP_TIME);
    if (state_loaded(state))
        fdc->due = now + wait;
    state_u8(state, &fdc->final_status);
    state_u8(state, &fdc->steps);
    state_bytes(state, fdc->buffer, sizeof fdc->buffer);
    state_u16_upto(state, &fdc->length, FD1791_TRACK_BYTES);
    state_u16_upto(state, &fdc->position, FD1791_TRACK_BYTES);
    state_u8(state, &fdc->place);
    state_u8_upto(state, &fdc->unit, FD1791_NO_UNIT);
    state_u8_upto(state, &fdc->side, 1);
    for (size_t unit = 0; unit < sizeof fdc->cylinders; unit++)
        state_u8_upto(state, &fdc->cylinders[unit], LAST_CYLINDER);
    bool transferring = fdc->phase == FD1791_READING || fdc->phase == FD1791_WRITING;
    state_require(state, !transferring || fdc->position < fdc->length,
                  "the floppy controller is past the end of its data");
}
