/* The stand-in's routines for the terminal, the printer, the serial port and the clock. */
#include "machines/p2000c/printing.h"
#include "machines/p2000c/signals.h"
#include "machines/p2000c/stand_in_floppy.h"
#include "machines/p2000c/stand_in_steps.h"

/* --- The terminal --- */

/* It holds its bytes back while DTR is off, so one key is all that need be kept. */
static void let_terminal_send(P2000c *m, bool allowed)
{
    enum { TRANSMITTER_REGISTER = 5, SENDS_EIGHT_BITS = 0x6A, DTR = 0x80 };
    port_out(m, P2C_PORT_TERMINAL_CONTROL, TRANSMITTER_REGISTER);
    port_out(m, P2C_PORT_TERMINAL_CONTROL, SENDS_EIGHT_BITS | (allowed ? DTR : 0U));
}

static uint16_t on_key(P2000c *m)
{
    m->ram[IPL_KEY] = port_in(m, P2C_PORT_TERMINAL_DATA);
    m->ram[IPL_KEY_WAITING] = UINT8_MAX;
    let_terminal_send(m, false);
    return IPL_END_INTERRUPT;
}

static uint16_t on_link_error(P2000c *m)
{
    port_out(m, P2C_PORT_TERMINAL_CONTROL, Z80SIO_RESET_ERRORS);
    return IPL_END_INTERRUPT;
}

static uint16_t key_in(P2000c *m)
{
    port_out(m, P2C_PORT_TERMINAL_CONTROL, Z80SIO_INTERRUPT_ON_NEXT);
    if (!m->ram[IPL_KEY_WAITING])
        return STEP_AGAIN;
    m->ram[IPL_KEY_WAITING] = 0;
    let_terminal_send(m, true);
    return answer(m, m->ram[IPL_KEY]);
}

static uint16_t console_out(P2000c *m)
{
    if (z80sio_has_output(&m->sio, Z80SIO_B)) /* a program's own byte goes first */
        return STEP_AGAIN;
    m->cpu.cycles += p2c_queue_output(m, (uint8_t)m->cpu.bc);
    return pop(m);
}

/* --- The printer, which is always ready --- */

static uint16_t list_status(P2000c *m)
{
    return answer(m, UINT8_MAX);
}

static uint16_t list(P2000c *m)
{
    p2c_print(m, get_le16(&m->ram[IPL_PRINTER_TABLE]), (uint8_t)m->cpu.bc);
    return list_status(m);
}

static uint16_t print_screen(P2000c *m)
{
    if (m->cpu.a) {
        p2c_print(m, get_le16(&m->ram[IPL_PRINTER_TABLE]), '\r');
        p2c_print_screen(m, get_le16(&m->ram[IPL_PRINTER_TABLE]), m->cpu.bc, m->cpu.a);
    }
    return pop(m);
}

/* --- The serial port --- */

static uint16_t serial_out(P2000c *m)
{
    if (!(port_in(m, P2C_PORT_SERIAL_CONTROL) & Z80SIO_TX_EMPTY))
        return STEP_AGAIN;
    port_out(m, P2C_PORT_SERIAL_DATA, m->cpu.bc);
    return pop(m);
}

static uint16_t serial_in(P2000c *m)
{
    if (port_in(m, P2C_PORT_SERIAL_CONTROL) & Z80SIO_RX_AVAILABLE)
        return answer(m, port_in(m, P2C_PORT_SERIAL_DATA));
    if (m->serial_in_at > m->cpu.cycles && m->serial_in_at < m->next_event)
        m->next_event = m->serial_in_at;
    return STEP_AGAIN;
}

/* --- The clock --- */

/* The hook runs with the ROM paged out, and may use AF and HL. Only its return address goes on the stack. */
static uint16_t on_tick(P2000c *m)
{
    Z80 *cpu = &m->cpu;
    put_le32(&m->ram[IPL_TICKS], get_le32(&m->ram[IPL_TICKS]) + 1);
    p2c_time_floppies(m);
    m->ram[TICK_SAVES] = cpu->a;
    m->ram[TICK_SAVES + 1] = cpu->f;
    put_le16(&m->ram[TICK_SAVES + 2], cpu->hl);
    port_out(m, P2C_PORT_MEMORY_LATCH, P2C_ROM_HIDDEN);
    cpu->iff1 = cpu->iff2 = true;
    return call(m, IPL_TICK_HOOK, STEP_END_TICK);
}

static uint16_t end_tick(P2000c *m)
{
    m->cpu.a = m->ram[TICK_SAVES];
    m->cpu.f = m->ram[TICK_SAVES + 1];
    m->cpu.hl = get_le16(&m->ram[TICK_SAVES + 2]);
    port_out(m, P2C_PORT_MEMORY_LATCH, m->ram[IPL_MEMORY_LATCH]);
    return IPL_END_INTERRUPT;
}

const P2cStep p2c_device_steps[] = {
    {IPL_ON_TICK, on_tick},
    {STEP_END_TICK, end_tick},
    {IPL_KEY_IN, key_in},
    {IPL_CONSOLE_OUT, console_out},
    {IPL_ON_KEY, on_key},
    {IPL_ON_LINK_ERROR, on_link_error},
    {IPL_LIST, list},
    {IPL_LIST_STATUS, list_status},
    {IPL_PRINT_SCREEN, print_screen},
    {IPL_SERIAL_OUT, serial_out},
    {IPL_SERIAL_IN, serial_in},
    {0, NULL},
};
