#include "machines/superbrain2/disk_processor.h"

#include "machines/superbrain2/board.h"

#include <string.h>

/* In the shared RAM. */
enum { BOOT_MARK = 0x000, COMMAND = 0x002, DRIVE, NOT_SECTOR, NOT_TRACK, GO = 0x007, RESULT = 0x20B };

enum { PORT_BLOCK = 0x18, PORT_FDC = 0x08, PORT_LATCH = 0x10 };
enum { LATCH_BUSY = 0x01, LATCH_FIRST_DRIVE = 0x02, LATCH_SIDE = 0x20 };

enum {
    CYCLES_PER_MICROSECOND = SB_CLOCK_HERTZ / 1000000,
    /* This long after its last command, the ROM can only be waiting for the next. */
    SETTLING_CYCLES = SB_CLOCK_HERTZ / 10,
    LONGEST_RUN = SB_CLOCK_HERTZ / 100,
    MAX_OVERRUN = 64
};

static uint64_t microseconds(uint64_t cycles)
{
    return cycles / CYCLES_PER_MICROSECOND;
}

/* The FD1791's bus is inverted, and nothing on the board corrects it. */
static uint8_t read_port(void *context, uint16_t port)
{
    SbDiskProcessor *disk = context;
    if ((port & PORT_BLOCK) != PORT_FDC)
        return OPEN_BUS;
    return (uint8_t)~fd1791_read(&disk->fdc, microseconds(disk->cpu.cycles), port);
}

static void write_latch(SbDiskProcessor *disk, uint8_t value)
{
    uint8_t unit = 0;
    while (unit < FD1791_UNITS && !(value & LATCH_FIRST_DRIVE << unit))
        unit++;
    disk->busy = value & LATCH_BUSY;
    fd1791_select(&disk->fdc, microseconds(disk->cpu.cycles), unit, value & LATCH_SIDE);
}

static void write_port(void *context, uint16_t port, uint8_t value)
{
    SbDiskProcessor *disk = context;
    if ((port & PORT_BLOCK) == PORT_FDC)
        fd1791_write(&disk->fdc, microseconds(disk->cpu.cycles), port, (uint8_t)~value);
    else if ((port & PORT_BLOCK) == PORT_LATCH)
        write_latch(disk, value);
}

void sb_disk_processor_init(SbDiskProcessor *disk, Drives *drives, const uint8_t *rom, bool runs_rom,
                            uint64_t now)
{
    static const Z80Bus bus = {.in = read_port, .out = write_port};
    memset(disk, 0, sizeof *disk);
    disk->drives = drives;
    disk->runs_rom = runs_rom;
    disk->in_reset = true;
    fd1791_init(&disk->fdc, drives);
    z80_init(&disk->cpu, &bus, disk);
    disk->cpu.cycles = disk->time = now;
    z80_map(&disk->cpu, 0, SB_ROM_SIZE, rom, NULL);
    for (uint32_t at = SB_SHARED_RAM_BANK; at < SB_SHARED_RAM_BANK + SB_BANK_SIZE; at += SB_SHARED_RAM_SIZE)
        z80_map(&disk->cpu, (uint16_t)at, SB_SHARED_RAM_SIZE, disk->ram, disk->ram);
}

static void run_rom(SbDiskProcessor *disk, uint64_t now)
{
    while (disk->awake && disk->cpu.cycles < now) {
        uint32_t cycles =
            now - disk->cpu.cycles < LONGEST_RUN ? (uint32_t)(now - disk->cpu.cycles) : LONGEST_RUN;
        z80_run(&disk->cpu, cycles);
        if (disk->busy || disk->ram[GO])
            disk->cycles_to_sleep = SETTLING_CYCLES;
        else if (disk->cycles_to_sleep > cycles)
            disk->cycles_to_sleep -= cycles;
        else
            disk->awake = false;
    }
}

static void take_command(SbDiskProcessor *disk)
{
    uint8_t *ram = disk->ram;
    ram[GO] = ram[RESULT] = 0;
    disk->command =
        (SbDiskCommand){ram[COMMAND], ram[DRIVE], (uint8_t)~ram[NOT_TRACK], (uint8_t)~ram[NOT_SECTOR]};
    disk->busy = disk->command.command != SB_DISK_SELECT;
    disk->cycles_to_finish = sb_disk_command_cycles(disk->command);
}

static void run_stand_in(SbDiskProcessor *disk, uint64_t cycles)
{
    if (disk->busy && cycles < disk->cycles_to_finish) {
        disk->cycles_to_finish -= (uint32_t)cycles;
        disk->drives->in_use |= (uint8_t)(1 << disk->command.drive % SB_DISK_UNITS);
        return;
    }
    if (disk->busy)
        disk->ram[RESULT] = sb_disk_command(disk->drives, disk->command, disk->ram + SB_SHARED_DATA);
    disk->busy = false;
    if (disk->ram[GO])
        take_command(disk);
    disk->awake = disk->busy;
}

void sb_disk_processor_run(SbDiskProcessor *disk, uint64_t now)
{
    if (disk->awake && disk->runs_rom)
        run_rom(disk, now);
    else if (disk->awake)
        run_stand_in(disk, now - disk->time);
    disk->time = now;
    if (disk->cpu.cycles < now)
        disk->cpu.cycles = now;
    if (disk->fdc.phase != FD1791_IDLE)
        fd1791_run(&disk->fdc, microseconds(disk->cpu.cycles));
}

void sb_disk_processor_set_lines(SbDiskProcessor *disk, uint64_t now, bool reset, bool bus_request)
{
    sb_disk_processor_run(disk, now);
    if (reset) {
        z80_reset(&disk->cpu);
        fd1791_reset(&disk->fdc);
        disk->busy = false;
    } else if (disk->in_reset && !disk->runs_rom) {
        disk->ram[BOOT_MARK] = disk->ram[BOOT_MARK + 1] = disk->ram[GO] = 0;
    }
    disk->in_reset = reset;
    disk->awake = !reset && !bus_request;
    disk->cycles_to_sleep = SETTLING_CYCLES;
    sb_disk_processor_run(disk, now);
}

void sb_disk_processor_state(SbDiskProcessor *disk, State *state, uint64_t now)
{
    state_bytes(state, disk->ram, sizeof disk->ram);
    state_bool(state, &disk->in_reset);
    state_bool(state, &disk->busy);
    state_bool(state, &disk->awake);

    state_bool(state, &disk->runs_rom);
    z80_state(&disk->cpu, state_field, state);
    state_require(state, disk->cpu.cycles >= now && disk->cpu.cycles - now <= MAX_OVERRUN,
                  "the two processors are out of step");
    fd1791_state(&disk->fdc, state, microseconds(disk->cpu.cycles));
    state_u32_upto(state, &disk->cycles_to_sleep, SETTLING_CYCLES);

    state_u8(state, &disk->command.command);
    state_u8(state, &disk->command.drive);
    state_u8(state, &disk->command.track);
    state_u8(state, &disk->command.sector);
    state_u32_upto(state, &disk->cycles_to_finish, SB_CLOCK_HERTZ);
    if (state_loaded(state))
        disk->time = now;
}
