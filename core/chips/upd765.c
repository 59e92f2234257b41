#include "core/chips/upd765_sectors.h"

enum { ST3_TWO_SIDED = 0x08, ST3_TRACK_0 = 0x10, ST3_READY = 0x20, ST3_PROTECTED = 0x40 };
enum { LAST_CYLINDER = 83, RECALIBRATE_STEPS = 77, SLOWEST_STEP = 16, STEP_UNIT_MS = 2 };

/* 0 for an invalid command, which is over after its first byte. */
static const uint8_t command_sizes[FDC_OPERATION_BITS + 1] = {
    [FDC_READ_TRACK] = 9, [FDC_SPECIFY] = 3,      [FDC_SENSE_DRIVE] = 2,     [FDC_WRITE] = 9,
    [FDC_READ] = 9,       [FDC_RECALIBRATE] = 2,  [FDC_SENSE_INTERRUPT] = 1, [FDC_WRITE_DELETED] = 9,
    [FDC_READ_ID] = 2,    [FDC_READ_DELETED] = 9, [FDC_FORMAT] = 6,          [FDC_SEEK] = 3,
    [FDC_SCAN_EQUAL] = 9, [FDC_SCAN_LOW] = 9,     [FDC_SCAN_HIGH] = 9};

void upd765_init(Upd765 *fdc, Drives *drives, uint32_t cycles_per_ms)
{
    *fdc = (Upd765){.phase = UPD765_RESET, .drives = drives, .cycles_per_ms = cycles_per_ms};
}

void upd765_set_reset(Upd765 *fdc, bool held, uint64_t now)
{
    if (held) {
        fdc->phase = UPD765_RESET;
        fdc->interrupt = false;
        fdc->command_count = 0;
        for (uint32_t i = 0; i < UPD765_UNITS; i++)
            fdc->units[i] = (Upd765Unit){.actual = fdc->units[i].actual};
    } else if (fdc->phase == UPD765_RESET) {
        fdc->phase = UPD765_POLLING;
        fdc->due = now + fdc->cycles_per_ms;
    }
}

/* After a reset the chip finds every drive newly ready. */
static void end_polling(Upd765 *fdc)
{
    for (uint32_t i = 0; i < UPD765_UNITS; i++)
        fdc->units[i].status = (uint8_t)(ST0_READY_CHANGED | i);
    fdc->interrupt = true;
    fdc->phase = UPD765_COMMAND;
}

static bool has_ended_seek(const Upd765Unit *unit)
{
    return !unit->seeking && unit->status & ST0_SEEK_END;
}

uint8_t upd765_status(const Upd765 *fdc)
{
    uint32_t status = 0;
    for (uint32_t i = 0; i < UPD765_UNITS; i++)
        status |= fdc->units[i].status & ST0_SEEK_END ? 1U << i : 0;
    if (fdc->phase == UPD765_RESET)
        return 0;
    if (fdc->phase == UPD765_COMMAND || fdc->phase == UPD765_POLLING)
        return (uint8_t)(status | UPD765_REQUEST | (fdc->command_count ? UPD765_BUSY : 0U));
    if (fdc->phase == UPD765_RESULT)
        return (uint8_t)(status | UPD765_REQUEST | UPD765_TO_CPU | UPD765_BUSY);
    if (fdc->without_dma)
        status |= UPD765_EXECUTING | (fdc->phase == UPD765_TRANSFER ? UPD765_REQUEST : 0U);
    return (uint8_t)(status | UPD765_BUSY | (upd765_reads_to_cpu(fdc) ? UPD765_TO_CPU : 0U));
}

static bool awaits_processor(const Upd765 *fdc)
{
    return fdc->phase == UPD765_TRANSFER && fdc->without_dma;
}

bool upd765_interrupt(const Upd765 *fdc)
{
    return fdc->interrupt || awaits_processor(fdc);
}

static void answer(Upd765 *fdc, uint8_t count, uint8_t first, uint8_t second)
{
    fdc->result[0] = first;
    fdc->result[1] = second;
    fdc->result_count = count;
    fdc->result_at = 0;
    fdc->phase = UPD765_RESULT;
}

static void sense_interrupt(Upd765 *fdc)
{
    fdc->interrupt = false;
    for (Upd765Unit *unit = fdc->units; unit < fdc->units + UPD765_UNITS; unit++) {
        if (unit->status && !unit->seeking) {
            answer(fdc, 2, unit->status, unit->believed);
            unit->status = 0;
            return;
        }
    }
    answer(fdc, 1, ST0_INVALID, 0);
}

static void sense_drive(Upd765 *fdc)
{
    const Disk *disk = fdc->drives->floppies[upd765_unit(fdc)];
    uint32_t status = ST3_READY | (fdc->command[FDC_SELECT] & (FDC_HEAD_BIT | FDC_UNIT_BITS));
    status |= fdc->units[upd765_unit(fdc)].actual == 0 ? ST3_TRACK_0 : 0U;
    status |= disk && disk_heads(disk) > 1 ? ST3_TWO_SIDED : 0U;
    status |= disk && disk_protected(disk) ? ST3_PROTECTED : 0U;
    answer(fdc, 1, (uint8_t)status, 0);
}

static void step(Upd765 *fdc, int32_t steps, uint8_t believed, uint64_t now)
{
    uint32_t number = upd765_unit(fdc);
    Upd765Unit *unit = &fdc->units[number];
    int32_t reached = unit->actual + steps;
    uint32_t step_time = (uint32_t)(SLOWEST_STEP - fdc->step_rate) * STEP_UNIT_MS * fdc->cycles_per_ms;
    unit->actual = (uint8_t)(reached < 0 ? 0 : reached > LAST_CYLINDER ? LAST_CYLINDER : reached);
    unit->believed = believed;
    unit->status = (uint8_t)(ST0_SEEK_END | number);
    unit->seeking = true;
    unit->due = now + upd765_moment(fdc);
    if (fdc->real_timing)
        unit->due += (uint64_t)(steps < 0 ? -steps : steps) * step_time;
    if (steps)
        fdc->drives->stepping |= (uint8_t)(1U << number);
}

static void recalibrate(Upd765 *fdc, uint64_t now)
{
    Upd765Unit *unit = &fdc->units[upd765_unit(fdc)];
    step(fdc, unit->actual < RECALIBRATE_STEPS ? -unit->actual : -RECALIBRATE_STEPS, 0, now);
    if (unit->actual)
        unit->status |= ST0_ABNORMAL | ST0_EQUIPMENT;
}

static void start_drive_command(Upd765 *fdc, uint64_t now)
{
    /* Changes of READY that nobody has sensed are forgotten; drivers sense only the first few. */
    for (Upd765Unit *unit = fdc->units; unit < fdc->units + UPD765_UNITS; unit++)
        if (!(unit->status & ST0_SEEK_END))
            unit->status = 0;
    fdc->interrupt = false;
    fdc->phase = UPD765_COMMAND;
    uint8_t wanted = fdc->command[2];
    if (upd765_operation(fdc) == FDC_SEEK)
        step(fdc, wanted - fdc->units[upd765_unit(fdc)].believed, wanted, now);
    else if (upd765_operation(fdc) == FDC_RECALIBRATE)
        recalibrate(fdc, now);
    else
        upd765_start_execution(fdc, now);
}

static void take_command_byte(Upd765 *fdc, uint8_t value, uint64_t now)
{
    fdc->command[fdc->command_count++] = value;
    Upd765Operation operation = upd765_operation(fdc);
    if (fdc->command_count < command_sizes[operation])
        return;
    fdc->command_count = 0;
    if (!command_sizes[operation]) {
        answer(fdc, 1, ST0_INVALID, 0);
    } else if (operation == FDC_SPECIFY) {
        fdc->step_rate = fdc->command[1] >> 4;
        fdc->without_dma = fdc->command[2] & 1;
    } else if (operation == FDC_SENSE_INTERRUPT) {
        sense_interrupt(fdc);
    } else if (operation == FDC_SENSE_DRIVE) {
        sense_drive(fdc);
    } else {
        start_drive_command(fdc, now);
    }
}

void upd765_write(Upd765 *fdc, uint8_t value, uint64_t now)
{
    if (fdc->phase == UPD765_COMMAND || fdc->phase == UPD765_POLLING)
        take_command_byte(fdc, value, now);
    else if (awaits_processor(fdc) && !upd765_reads_to_cpu(fdc))
        upd765_acknowledge(fdc, value, now);
}

uint8_t upd765_read(Upd765 *fdc, uint64_t now)
{
    if (awaits_processor(fdc) && upd765_reads_to_cpu(fdc))
        return upd765_acknowledge(fdc, UINT8_MAX, now);
    if (fdc->phase != UPD765_RESULT)
        return UINT8_MAX;
    uint8_t byte = fdc->result[fdc->result_at];
    if (fdc->result_count == UPD765_RESULT_SIZE)
        fdc->interrupt = false;
    if (fdc->result_at + 1 < fdc->result_count) {
        fdc->result_at++;
        return byte;
    }
    fdc->phase = UPD765_COMMAND;
    for (uint32_t i = 0; i < UPD765_UNITS; i++)
        fdc->interrupt |= has_ended_seek(&fdc->units[i]);
    return byte;
}

uint8_t upd765_acknowledge(Upd765 *fdc, uint8_t bus, uint64_t now)
{
    return fdc->phase == UPD765_TRANSFER ? upd765_transfer_byte(fdc, bus, now) : bus;
}

void upd765_terminal_count(Upd765 *fdc, uint64_t now)
{
    fdc->terminal_count = true;
    upd765_end_transfer(fdc, now);
}

uint64_t upd765_next_event(const Upd765 *fdc)
{
    uint64_t next = fdc->phase >= UPD765_POLLING ? fdc->due : UPD765_NEVER;
    for (uint32_t i = 0; i < UPD765_UNITS; i++)
        if (fdc->units[i].seeking && fdc->units[i].due < next)
            next = fdc->units[i].due;
    return next;
}

void upd765_run(Upd765 *fdc, uint64_t now)
{
    for (Upd765Unit *unit = fdc->units; unit < fdc->units + UPD765_UNITS; unit++) {
        if (unit->seeking && now >= unit->due) {
            unit->seeking = false;
            fdc->interrupt = true;
        }
    }
    if (fdc->phase < UPD765_POLLING || now < fdc->due)
        return;
    if (fdc->phase == UPD765_POLLING)
        end_polling(fdc);
    else
        upd765_continue_execution(fdc, now);
}

void upd765_state(Upd765 *fdc, State *state)
{
    fdc->phase = (Upd765Phase)state_field(state, fdc->phase, UPD765_FAILING);
    state_u64(state, &fdc->due);
    state_bool(state, &fdc->interrupt);
    state_bool(state, &fdc->terminal_count);
    state_u8_upto(state, &fdc->step_rate, SLOWEST_STEP - 1);
    state_bool(state, &fdc->without_dma);
    for (Upd765Unit *unit = fdc->units; unit < fdc->units + UPD765_UNITS; unit++) {
        state_u8(state, &unit->believed);
        state_u8_upto(state, &unit->actual, LAST_CYLINDER);
        state_u8(state, &unit->status);
        state_bool(state, &unit->seeking);
        state_u64(state, &unit->due);
    }
    state_bytes(state, fdc->command, sizeof fdc->command);
    state_u8_upto(state, &fdc->command_count, UPD765_COMMAND_SIZE - 1);
    state_bytes(state, fdc->result, sizeof fdc->result);
    state_u8_upto(state, &fdc->result_count, UPD765_RESULT_SIZE);
    state_u8_upto(state, &fdc->result_at, UPD765_RESULT_SIZE - 1);
    state_u8(state, &fdc->st1);
    state_u8(state, &fdc->st2);
    state_u8(state, &fdc->index);
    state_u8(state, &fdc->sectors_done);
    state_u64(state, &fdc->sector_end);
    state_bytes(state, fdc->buffer, sizeof fdc->buffer);
    state_u16_upto(state, &fdc->at, UPD765_LARGEST_SECTOR);
    state_u16_upto(state, &fdc->size, UPD765_LARGEST_SECTOR);
    state_require(state, fdc->phase != UPD765_TRANSFER || fdc->at < fdc->size,
                  "the floppy controller is past the end of its sector");
}
