#include "core/chips/sasi.h"

#include <string.h>

enum {
    TEST_READY = 0x00,
    RECALIBRATE = 0x01,
    REQUEST_SENSE = 0x03,
    FORMAT_DRIVE = 0x04,
    CHECK_TRACK = 0x05,
    FORMAT_TRACK = 0x06,
    READ = 0x08,
    WRITE = 0x0A,
    SEEK = 0x0B,
    SET_GEOMETRY = 0x0C,
    WRITE_BUFFER = 0x0F,
    READ_BUFFER = 0x10,
    TEST_RAM = 0xE0,
    TEST_DRIVE = 0xE3,
    TEST_CONTROLLER = 0xE4
};

enum {
    NO_ERROR,
    WRITE_FAULT = 0x03,
    NOT_READY = 0x04,
    BAD_DATA = 0x11,
    BAD_COMMAND = 0x20,
    BAD_ADDRESS = 0x21
};

/* Places in a command, and the bits in them. */
enum { OPCODE, UNIT_AND_ADDRESS, ADDRESS_MIDDLE, ADDRESS_LOW, BLOCK_COUNT, CONTROL };
enum { UNIT_SHIFT = 5, UNIT_BITS = 0xE0, FORMAT_WITH_BUFFER = 0x20 };

enum { STATUS_FAILED = 0x02, SENSE_SIZE = 4, ADDRESS_VALID = 0x80, MAX_BLOCKS = 1 << 21 };
enum { TRACK_BLOCKS = 32, FORMAT_FILLER = 0x6C };

/* A mean seek and half a turn, for a 5.25-inch drive of the time; and one turn. */
enum { ACCESS_MS = 40, TURN_MS = 17, FAST_STEPS_PER_MS = 20 };

void sasi_init(Sasi *sasi, Drives *drives, uint32_t cycles_per_ms)
{
    *sasi = (Sasi){.drives = drives, .cycles_per_ms = cycles_per_ms};
}

void sasi_reset(Sasi *sasi)
{
    sasi->phase = SASI_FREE;
    sasi->error = NO_ERROR;
}

void sasi_select(Sasi *sasi, uint8_t ids)
{
    if (sasi->phase == SASI_FREE && ids & 1 && (sasi->drives->hard_disks[0] || sasi->drives->hard_disks[1])) {
        sasi->phase = SASI_COMMAND;
        sasi->at = 0;
    }
}

uint8_t sasi_lines(const Sasi *sasi)
{
    static const uint8_t lines[] = {
        [SASI_COMMAND] = SASI_BSY | SASI_REQ | SASI_CD,
        [SASI_WORKING] = SASI_BSY,
        [SASI_DATA_IN] = SASI_BSY | SASI_REQ | SASI_IO,
        [SASI_DATA_OUT] = SASI_BSY | SASI_REQ,
        [SASI_STATUS] = SASI_BSY | SASI_REQ | SASI_IO | SASI_CD,
        [SASI_MESSAGE] = SASI_BSY | SASI_REQ | SASI_IO | SASI_CD | SASI_MSG,
    };
    return lines[sasi->phase];
}

static Disk *addressed_disk(const Sasi *sasi)
{
    uint32_t unit = sasi->command[UNIT_AND_ADDRESS] >> UNIT_SHIFT;
    return unit < DRIVES_MAX_HARD_DISKS ? sasi->drives->hard_disks[unit] : NULL;
}

static void finish(Sasi *sasi, uint8_t error)
{
    sasi->error = error;
    sasi->phase = SASI_STATUS;
}

static void work_for(Sasi *sasi, uint32_t real_ms, uint64_t now)
{
    sasi->phase = SASI_WORKING;
    sasi->due =
        now + (sasi->real_timing ? real_ms * sasi->cycles_per_ms : sasi->cycles_per_ms / FAST_STEPS_PER_MS);
}

/* The sense bytes tell of the command before. */
static void prepare_sense(Sasi *sasi)
{
    sasi->short_data[0] =
        sasi->error == BAD_DATA || sasi->error == BAD_ADDRESS ? sasi->error | ADDRESS_VALID : sasi->error;
    sasi->short_data[1] = (uint8_t)((sasi->command[UNIT_AND_ADDRESS] & UNIT_BITS) | sasi->block >> 16);
    sasi->short_data[2] = (uint8_t)(sasi->block >> 8);
    sasi->short_data[3] = (uint8_t)sasi->block;
    sasi->phase = SASI_DATA_IN;
}

static void start_disk_command(Sasi *sasi, uint64_t now)
{
    const uint8_t *command = sasi->command;
    sasi->block =
        (uint32_t)(command[UNIT_AND_ADDRESS] << 16 | command[ADDRESS_MIDDLE] << 8 | command[ADDRESS_LOW]) %
        MAX_BLOCKS;
    sasi->blocks_left = command[BLOCK_COUNT] ? command[BLOCK_COUNT] : UINT8_MAX + 1;
    work_for(sasi, command[OPCODE] == TEST_READY ? 1 : ACCESS_MS, now);
}

static void start_command(Sasi *sasi, uint64_t now)
{
    switch (sasi->command[OPCODE]) {
    case REQUEST_SENSE: prepare_sense(sasi); break;
    case READ_BUFFER: sasi->phase = SASI_DATA_IN; break;
    case SET_GEOMETRY:
    case WRITE_BUFFER: sasi->phase = SASI_DATA_OUT; break;
    case TEST_RAM:
    case TEST_CONTROLLER: finish(sasi, NO_ERROR); break;
    default: start_disk_command(sasi, now); break;
    }
}

static uint8_t error_of(DiskResult result)
{
    return result == DISK_OK ? NO_ERROR : result == DISK_PROTECTED ? WRITE_FAULT : BAD_DATA;
}

static void format_track(Sasi *sasi, Disk *disk, uint64_t now)
{
    if (!(sasi->command[CONTROL] & FORMAT_WITH_BUFFER))
        memset(sasi->buffer, FORMAT_FILLER, sizeof sasi->buffer);
    sasi->block -= sasi->block % TRACK_BLOCKS;
    uint8_t error = NO_ERROR;
    for (uint32_t i = 0; i < TRACK_BLOCKS && !error && sasi->block < disk_blocks(disk); i++)
        error = error_of(disk_write_block(disk, sasi->block++, sasi->buffer, SASI_BLOCK_SIZE));
    if (!error && sasi->command[OPCODE] == FORMAT_DRIVE && sasi->block < disk_blocks(disk))
        work_for(sasi, TURN_MS, now);
    else
        finish(sasi, error);
}

static void read_block(Sasi *sasi, const Disk *disk)
{
    sasi->error = error_of(disk_read_block(disk, sasi->block, sasi->buffer, SASI_BLOCK_SIZE));
    sasi->phase = sasi->error ? SASI_STATUS : SASI_DATA_IN;
}

static void light_lamps(Drives *drives, const Disk *disk)
{
    for (uint32_t letter = 0; letter < drives->letter_count; letter++)
        if (drives->letters[letter].disk == disk)
            drives->in_use |= (uint8_t)(1U << letter);
}

void sasi_run(Sasi *sasi, uint64_t now)
{
    if (now < sasi_next_event(sasi))
        return;
    Disk *disk = addressed_disk(sasi);
    if (!disk || sasi->block >= disk_blocks(disk)) {
        finish(sasi, disk ? BAD_ADDRESS : NOT_READY);
        return;
    }
    light_lamps(sasi->drives, disk);
    switch (sasi->command[OPCODE]) {
    case READ: read_block(sasi, disk); break;
    case WRITE: sasi->phase = SASI_DATA_OUT; break;
    case FORMAT_DRIVE:
    case FORMAT_TRACK: format_track(sasi, disk, now); break;
    case TEST_READY:
    case RECALIBRATE:
    case SEEK:
    case CHECK_TRACK:
    case TEST_DRIVE: finish(sasi, NO_ERROR); break;
    default: finish(sasi, BAD_COMMAND); break;
    }
}

static void end_data(Sasi *sasi, uint64_t now)
{
    uint8_t opcode = sasi->command[OPCODE], error = NO_ERROR;
    sasi->at = 0;
    if (opcode == WRITE) {
        Disk *disk = addressed_disk(sasi);
        error =
            disk ? error_of(disk_write_block(disk, sasi->block, sasi->buffer, SASI_BLOCK_SIZE)) : NOT_READY;
    }
    if (error || (opcode != READ && opcode != WRITE) || sasi->blocks_left <= 1) {
        finish(sasi, error);
        return;
    }
    sasi->blocks_left--;
    sasi->block = (sasi->block + 1) % MAX_BLOCKS;
    work_for(sasi, 1, now);
}

/* The place of the next byte of data, and whether it is the last. */
static uint8_t *next_data(Sasi *sasi, bool *last)
{
    uint8_t opcode = sasi->command[OPCODE];
    uint32_t size = opcode == REQUEST_SENSE  ? SENSE_SIZE
                    : opcode == SET_GEOMETRY ? SASI_SHORT_DATA
                                             : SASI_BLOCK_SIZE;
    uint32_t at = sasi->at++ % size;
    *last = at == size - 1;
    return size == SASI_BLOCK_SIZE ? &sasi->buffer[at] : &sasi->short_data[at];
}

uint8_t sasi_read(Sasi *sasi, uint64_t now)
{
    uint8_t byte = 0;
    if (sasi->phase == SASI_DATA_IN) {
        bool last;
        byte = *next_data(sasi, &last);
        if (last)
            end_data(sasi, now);
    } else if (sasi->phase == SASI_STATUS) {
        byte = (sasi->command[UNIT_AND_ADDRESS] & UNIT_BITS) | (sasi->error ? STATUS_FAILED : 0);
        sasi->phase = SASI_MESSAGE;
    } else if (sasi->phase == SASI_MESSAGE) {
        sasi->phase = SASI_FREE;
    }
    return byte;
}

void sasi_write(Sasi *sasi, uint8_t value, uint64_t now)
{
    if (sasi->phase == SASI_DATA_OUT) {
        bool last;
        *next_data(sasi, &last) = value;
        if (last)
            end_data(sasi, now);
    } else if (sasi->phase == SASI_COMMAND) {
        sasi->command[sasi->at % SASI_COMMAND_SIZE] = value;
        sasi->at = (uint8_t)((sasi->at + 1) % SASI_COMMAND_SIZE);
        if (!sasi->at)
            start_command(sasi, now);
    }
}

void sasi_state(Sasi *sasi, State *state)
{
    sasi->phase = (SasiPhase)state_field(state, sasi->phase, SASI_MESSAGE);
    state_bytes(state, sasi->command, sizeof sasi->command);
    state_bytes(state, sasi->buffer, sizeof sasi->buffer);
    state_bytes(state, sasi->short_data, sizeof sasi->short_data);
    state_u8(state, &sasi->at);
    state_u32_upto(state, &sasi->block, MAX_BLOCKS);
    state_u32_upto(state, &sasi->blocks_left, UINT8_MAX + 1);
    state_u8(state, &sasi->error);
    state_u64(state, &sasi->due);
}
