/* The P2000C's main board: its memory, ports and interrupt chain.
 *
 *   Z80 --+-- 64K of RAM, with the IPL ROM or its stand-in over its first 4K
 *         +-- 8257 DMA --+-- uPD765 -- floppy drives
 *         |              +-- SASI -- hard disks
 *         +-- SIO -- A: the serial line; B: the terminal board, with the screen and the keyboard
 *         +-- two CTCs, which also interrupt for the DMA, the disks and the 8088
 *         +-- 8251 -- the printer
 *         +-- a slot: the RAM disk or the CoPower 8088
 *
 * signals.c has the wires between the chips. */
#include "machines/p2000c/p2000c.h"

#include "machines/p2000c/board.h"
#include "machines/p2000c/builtin.h"
#include "machines/p2000c/formats.h"
#include "machines/p2000c/ipl.h"
#include "machines/p2000c/memory.h"
#include "machines/p2000c/options.h"
#include "machines/p2000c/rom_calls.h"
#include "machines/p2000c/signals.h"
#include "machines/p2000c/stand_in.h"
#include "machines/p2000c/terminal/display.h"
#include "machines/p2000c/terminal/outbox.h"

#include <string.h>

/* --- Ports --- */

enum { DMA_PORTS = 16 };

/* The first port of the device, where several lead to one. */
static uint8_t decode(uint8_t port)
{
    if (port < DMA_PORTS)
        return P2C_PORT_DMA;
    if (port >= P2C_PORT_CTC1 && port < P2C_PORT_SERIAL_DATA)
        return port & (uint8_t) ~(Z80CTC_CHANNELS - 1);
    return port >= P2C_PORT_SASI_DATA && port < P2C_PORT_FDC_STATUS ? port & (uint8_t)~1 : port;
}

static uint8_t read_device(P2000c *m, uint8_t port)
{
    uint8_t sasi = sasi_lines(&m->sasi);
    switch (decode(port)) {
    case P2C_PORT_DMA: return i8257_read(&m->dma, port);
    case P2C_PORT_PRINTER_DATA:
    case P2C_PORT_PRINTER_CONTROL: return i8251_read(&m->printer, port);
    case P2C_PORT_SASI_DATA: return sasi_read(&m->sasi, m->cpu.cycles);
    case P2C_PORT_SASI_CONTROL: return sasi ? sasi | P2C_SASI_CONNECTED : 0;
    case P2C_PORT_FDC_STATUS: return upd765_status(&m->fdc);
    case P2C_PORT_FDC_DATA: return upd765_read(&m->fdc, m->cpu.cycles);
    case P2C_PORT_CTC1: return z80ctc_read(&m->ctc1, port);
    case P2C_PORT_CTC2: return z80ctc_read(&m->ctc2, port);
    case P2C_PORT_SERIAL_DATA: return z80sio_read_data(&m->sio, Z80SIO_A);
    case P2C_PORT_SERIAL_CONTROL: p2c_poll_serial(m); return z80sio_read_control(&m->sio, Z80SIO_A);
    case P2C_PORT_TERMINAL_DATA: return z80sio_read_data(&m->sio, Z80SIO_B);
    case P2C_PORT_TERMINAL_CONTROL: return z80sio_read_control(&m->sio, Z80SIO_B);
    default: return OPEN_BUS;
    }
}

static void write_sasi_control(P2000c *m, uint8_t value)
{
    if (value & P2C_SASI_RESET)
        sasi_reset(&m->sasi);
    else if (value & P2C_SASI_SELECT)
        sasi_select(&m->sasi, m->sasi_latch);
}

static void write_slot(P2000c *m, uint8_t port, uint8_t value)
{
    if (m->slot == P2C_SLOT_COPOWER && port == P2C_PORT_COPOWER_VECTOR) {
        p2c_copower_interrupt(&m->copower, value);
    } else if (m->slot == P2C_SLOT_COPOWER && port == P2C_PORT_COPOWER_CONTROL) {
        p2c_copower_control(&m->copower, value);
    } else if (m->slot == P2C_SLOT_RAM_DISK && port == P2C_PORT_BANK_LATCH) {
        m->bank_latch = value;
        p2c_map_memory(m);
    }
}

static void write_device(P2000c *m, uint8_t port, uint8_t value)
{
    switch (decode(port)) {
    case P2C_PORT_DMA: i8257_write(&m->dma, port, value); break;
    case P2C_PORT_SERIAL_DMA: p2c_request_serial_dma(m); break;
    case P2C_PORT_PRINTER_DATA:
    case P2C_PORT_PRINTER_CONTROL: i8251_write(&m->printer, port, value); break;
    case P2C_PORT_SASI_DATA:
        m->sasi_latch = value;
        sasi_write(&m->sasi, value, m->cpu.cycles);
        break;
    case P2C_PORT_SASI_CONTROL: write_sasi_control(m, value); break;
    case P2C_PORT_FDC_DATA: upd765_write(&m->fdc, value, m->cpu.cycles); break;
    case P2C_PORT_DISK_LATCH:
        m->disk_latch = value;
        upd765_set_reset(&m->fdc, !(value & P2C_FDC_RUNS), m->cpu.cycles);
        break;
    case P2C_PORT_CTC1: z80ctc_write(&m->ctc1, port, value); break;
    case P2C_PORT_CTC2: z80ctc_write(&m->ctc2, port, value); break;
    case P2C_PORT_SERIAL_DATA: z80sio_write_data(&m->sio, Z80SIO_A, value); break;
    case P2C_PORT_SERIAL_CONTROL: z80sio_write_control(&m->sio, Z80SIO_A, value); break;
    case P2C_PORT_TERMINAL_DATA: z80sio_write_data(&m->sio, Z80SIO_B, value); break;
    case P2C_PORT_TERMINAL_CONTROL: z80sio_write_control(&m->sio, Z80SIO_B, value); break;
    default: write_slot(m, port, value); break;
    }
}

/* --- The processor's bus --- */

static void end_run(P2000c *m)
{
    if (p2c_is_original(m))
        z80_stop(&m->cpu);
    else
        cpm80_stop(&m->system);
}

/* A run was given its length before this access, which may have brought an event nearer. */
static void after_access(P2000c *m)
{
    uint64_t expected = m->next_event;
    p2c_settle(m);
    if (m->next_event < expected)
        end_run(m);
}

/* Polls and latches that an idle loop may hold. Whatever could change their answer is an event. */
static bool is_quiet(void *context, Z80Access access, uint16_t address)
{
    const P2000c *m = context;
    uint8_t port = (uint8_t)address;
    if (port == P2C_PORT_TERMINAL_CONTROL)
        return !m->sio.channels[Z80SIO_B].pointer;
    if (access == Z80_ACCESS_OUT)
        return port == P2C_PORT_MEMORY_LATCH;
    if (port == P2C_PORT_SERIAL_CONTROL)
        return m->serial_in_at >= m->next_event && !m->sio.channels[Z80SIO_A].pointer;
    return port == P2C_PORT_FDC_STATUS || port == P2C_PORT_SASI_CONTROL;
}

static uint8_t read_port(void *context, uint16_t address)
{
    P2000c *m = context;
    if (is_quiet(m, Z80_ACCESS_IN, address))
        return read_device(m, (uint8_t)address);
    p2c_catch_up(m);
    uint8_t value = read_device(m, (uint8_t)address);
    after_access(m);
    return value;
}

static void write_port(void *context, uint16_t address, uint8_t value)
{
    P2000c *m = context;
    uint8_t port = (uint8_t)address;
    if (port == P2C_PORT_MEMORY_LATCH) {
        if (!p2c_is_original(m) && m->memory_latch & ~value & P2C_ROM_HIDDEN)
            p2c_warn_of_absent_rom(m);
        m->memory_latch = value;
        p2c_map_rom(m);
        return;
    }
    bool quiet = is_quiet(m, Z80_ACCESS_OUT, address);
    if (quiet && value == Z80SIO_INTERRUPT_ON_NEXT) {
        /* The ROM gives this command over and over while it waits for a key. */
        z80sio_write_control(&m->sio, Z80SIO_B, value);
        p2c_update_irq(m);
        return;
    }
    p2c_catch_up(m);
    write_device(m, port, value);
    after_access(m);
    if (quiet)
        end_run(m); /* not a mere latch after all, so the loop is not to be skipped */
}

static uint8_t acknowledge(void *context)
{
    P2000c *m = context;
    uint8_t vector = daisy_acknowledge(&m->chain);
    p2c_update_irq(m);
    return vector;
}

static void return_from_interrupt(void *context)
{
    P2000c *m = context;
    daisy_reti(&m->chain);
    p2c_update_irq(m);
    if (m->copower.paused)
        end_run(m);
}

/* --- The machine --- */

/* The ROM empties the SIO as it starts, and counts on the terminal being slower to come up. */
enum { TERMINAL_START_CYCLES = P2C_HERTZ / 100 };

static void power_on(void *machine, const World *world)
{
    static const Z80Bus bus = {
        .in = read_port, .out = write_port, .acknowledge = acknowledge, .reti = return_from_interrupt};
    P2000c *m = machine;
    m->world = world;
    m->slot = (P2cSlot)world->options[P2C_OPTION_BOARD];
    m->firmware = p2c_choose_firmware(world);
    p2c_stand_in_make_page(m->stand_in_page);

    z80_init(&m->cpu, &bus, m);
    i8251_init(&m->printer, (I8251Line){world->context, world->print, NULL});
    sasi_init(&m->sasi, world->drives, P2C_HERTZ / 1000);
    upd765_init(&m->fdc, world->drives, P2C_HERTZ / 1000);
    z80sio_init(&m->sio);
    daisy_append(&m->chain, m->ctc1.links, Z80CTC_CHANNELS);
    daisy_append(&m->chain, m->ctc2.links, Z80CTC_CHANNELS);
    daisy_append(&m->chain, m->sio.links, Z80SIO_LINKS);
    p2c_terminal_init(&m->terminal, world->mixer, world->options[P2C_OPTION_NATION]);
    p2c_copower_init(&m->copower, m->slot_ram, m->ram);
    cpm80_init(&m->system, &p2c_builtin_system, m, world, &m->cpu, m->ram);
    p2c_map_memory(m);

    if (m->firmware == P2C_IPL_ROM) {
        p2c_terminal_greet(&m->terminal);
        m->from_terminal_at = TERMINAL_START_CYCLES;
    } else if (m->firmware == P2C_BUILT_IN) {
        p2c_builtin_start(m);
    }
}

/* A reset leaves the board's memory alone, so the files on a RAM disk outlast a crashed program. */
static void carry_over(void *machine, const void *earlier)
{
    P2000c *m = machine;
    const P2000c *before = earlier;
    if (m->slot == before->slot && p2c_is_original(m) == p2c_is_original(before))
        memcpy(m->slot_ram, before->slot_ram, sizeof m->slot_ram);
}

static Z80Stop run_original_system(P2000c *m, uint64_t deadline)
{
    m->cpu.traps = m->firmware == P2C_STAND_IN;
    if (m->slot == P2C_SLOT_COPOWER && (m->copower.paused || p2c_copower_busy(&m->copower)))
        return p2c_run_beside_copower(m);
    return z80_idle_run(&m->idle, &m->cpu, (uint32_t)(deadline - m->cpu.cycles), is_quiet);
}

static void run_until(P2000c *m, uint64_t deadline)
{
    if (deadline <= m->cpu.cycles)
        deadline = m->cpu.cycles + 1;
    if (!p2c_is_original(m))
        cpm80_run(&m->system, deadline);
    else if (run_original_system(m, deadline) == Z80_TRAPPED)
        p2c_stand_in_trap(m);
}

static void run_frame(void *machine)
{
    P2000c *m = machine;
    p2c_terminal_set_nation(&m->terminal, m->world->options[P2C_OPTION_NATION]);
    m->terminal.raw_attributes = p2c_is_original(m) && m->slot == P2C_SLOT_COPOWER;
    p2c_begin_frame(m);
    for (;;) {
        p2c_catch_up(m);
        p2c_settle(m);
        if (m->cpu.cycles >= m->frame_end)
            break;
        run_until(m, m->next_event);
    }
    if (!p2c_is_original(m))
        p2c_builtin_tick(m);
    p2c_terminal_end_frame(&m->terminal);
}

static bool press_key(void *machine, Key key)
{
    P2000c *m = machine;
    if (!p2c_is_original(m) && cpm_translate_key(&m->system.cpm, key))
        return true;
    return p2c_terminal_press(&m->terminal, key, m->world->options[P2C_OPTION_KEYS_BY_PLACE]);
}

static Grid *foreign_screen(void *machine)
{
    P2000c *m = machine;
    return p2c_is_original(m) ? NULL : cpm_foreign_screen(&m->system.cpm);
}

static void draw(void *machine, Screen *screen, bool afresh)
{
    p2c_terminal_draw(&((P2000c *)machine)->terminal, screen, afresh);
}

/* The ROM is the user's, so a state only names it, by its checksum. The stand-in's is 0. */
static void system_state(P2000c *m, State *state)
{
    bool original = p2c_is_original(m);
    uint16_t checksum = m->firmware == P2C_IPL_ROM ? p2c_rom_checksum(m->world) : 0;
    state_bool(state, &original);
    state_u16(state, &checksum);
    if (state_loaded(state)) {
        m->firmware = !original ? P2C_BUILT_IN : checksum ? P2C_IPL_ROM : P2C_STAND_IN;
        state_require(state, m->firmware != P2C_IPL_ROM || checksum == p2c_rom_checksum(m->world),
                      "it needs the " P2C_ROM_FILE " that it was saved with");
    }
    cpm80_state(&m->system, state);
}

static void chips_state(P2000c *m, State *state)
{
    state_u8(state, &m->memory_latch);
    state_u8(state, &m->disk_latch);
    state_u8(state, &m->sasi_latch);
    state_u8(state, &m->bank_latch);
    i8257_state(&m->dma, state);
    i8251_state(&m->printer, state);
    sasi_state(&m->sasi, state);
    upd765_state(&m->fdc, state);
    z80ctc_state(&m->ctc1, state);
    z80ctc_state(&m->ctc2, state);
    z80sio_state(&m->sio, state);
    state_bool(state, &m->disk_interrupt);
    state_u64(state, &m->to_terminal_at);
    state_u64(state, &m->from_terminal_at);
    state_u64(state, &m->serial_in_at);
}

static void machine_state(void *machine, State *state)
{
    P2000c *m = machine;
    z80_state(&m->cpu, state_field, state);
    state_u64(state, &m->frame_end);
    state_require(state, m->frame_end <= m->cpu.cycles && m->cpu.cycles <= INT64_MAX / 2,
                  "its clocks disagree");
    state_bytes(state, m->ram, sizeof m->ram);
    system_state(m, state);
    chips_state(m, state);
    p2c_terminal_state(&m->terminal, state);
    m->slot = (P2cSlot)state_field(state, m->slot, P2C_SLOT_COPOWER);
    p2c_copower_state(&m->copower, state);
    p2c_shared_wait_state(m, state);
    state_bytes(state, m->slot_ram, sizeof m->slot_ram);
    if (state_loaded(state))
        p2c_map_memory(m);
}

static uint8_t *ram(void *machine, size_t *size)
{
    *size = P2C_RAM_SIZE;
    return ((P2000c *)machine)->ram;
}

static bool runs_original_system(const void *machine)
{
    return p2c_is_original(machine);
}

const Machine p2000c_machine = {
    .id = "p2000c",
    .name = "Philips P2000C",
    .summary = "1983 portable: Z80, 640K disks, 512 x 252 graphics",
    .phosphor = PHOSPHOR_GREEN,
    .text_rows = P2C_ROWS,
    .floppy_drives = 2,
    .formats = p2c_formats,
    .options = p2c_options,
    .roms = p2c_roms,
    .special_keys = p2c_special_keys,
    .size = sizeof(P2000c),
    .power_on = power_on,
    .carry_over = carry_over,
    .run_frame = run_frame,
    .press_key = press_key,
    .draw = draw,
    .foreign_screen = foreign_screen,
    .state = machine_state,
    .ram = ram,
    .runs_original_system = runs_original_system,
};
