#include "machines/p2000c/signals.h"

#include "machines/p2000c/board.h"
#include "machines/p2000c/terminal/outbox.h"

enum { DMA_DISKS = 0, DMA_SERIAL = 1, DMA_TERMINAL = 3 };

/* The 2400 Hz clock keeps real time at any speed. */
enum { CLOCK_PULSES_A_FRAME = 2400 / FRAMES_PER_SECOND };

/* The two processors take turns of this many Z80 cycles. */
enum { COPOWER_TURN = 256 };

enum { FIRST_THREE_DRIVES = 0x07, ALL_DRIVES = 0x0F };

static void expect_event(P2000c *m, uint64_t at)
{
    if (at < m->next_event)
        m->next_event = at;
}

/* --- Timers --- */

void p2c_begin_frame(P2000c *m)
{
    m->frame_start = m->frame_end;
    m->frame_end += (uint64_t)FRAME_CYCLES(P2C_HERTZ) * m->world->speed;
    m->settled_at = m->cpu.cycles;
    m->clock_pulses = 0;
    m->fdc.real_timing = m->sasi.real_timing = m->world->options[P2C_OPTION_REAL_DISK_TIMING];
}

static void advance_timers(P2000c *m)
{
    uint64_t now = m->cpu.cycles, frame = m->frame_end - m->frame_start;
    z80ctc_advance(&m->ctc1, (uint32_t)(now - m->settled_at));
    z80ctc_advance(&m->ctc2, (uint32_t)(now - m->settled_at));
    m->settled_at = now;

    uint32_t pulses = CLOCK_PULSES_A_FRAME;
    if (now < m->frame_end)
        pulses = (uint32_t)((now - m->frame_start) * CLOCK_PULSES_A_FRAME / frame);
    z80ctc_pulse(&m->ctc2, P2C_CTC2_CLOCK, pulses - m->clock_pulses);
    m->clock_pulses = pulses;
}

static void expect_timers(P2000c *m)
{
    expect_event(m, m->cpu.cycles + z80ctc_cycles_to_interrupt(&m->ctc1));
    expect_event(m, m->cpu.cycles + z80ctc_cycles_to_interrupt(&m->ctc2));
    uint64_t pulse = (uint64_t)m->clock_pulses + z80ctc_pulses_to_zero(&m->ctc2, P2C_CTC2_CLOCK);
    uint64_t frame = m->frame_end - m->frame_start;
    if (pulse < CLOCK_PULSES_A_FRAME && z80ctc_interrupts(&m->ctc2, P2C_CTC2_CLOCK))
        expect_event(m, m->frame_start + (pulse * frame + CLOCK_PULSES_A_FRAME - 1) / CLOCK_PULSES_A_FRAME);
}

/* --- DMA --- */

static I8257Cycle dma_cycle(P2000c *m, uint32_t channel, uint8_t *bus)
{
    I8257Cycle cycle = i8257_cycle(&m->dma, channel);
    *bus = cycle.from_memory ? m->ram[cycle.address] : OPEN_BUS;
    if (cycle.terminal_count)
        z80ctc_pulse(&m->ctc1, P2C_CTC1_DMA_COUNT, 1);
    return cycle;
}

static bool sasi_chosen(const P2000c *m)
{
    return m->disk_latch & P2C_SASI_CHOSEN;
}

static bool disk_requests_dma(const P2000c *m)
{
    if (sasi_chosen(m))
        return (sasi_lines(&m->sasi) & (SASI_REQ | SASI_CD)) == SASI_REQ;
    return upd765_requests_dma(&m->fdc);
}

static void move_disk_byte(P2000c *m)
{
    uint8_t bus;
    I8257Cycle cycle = dma_cycle(m, DMA_DISKS, &bus);
    if (!sasi_chosen(m))
        bus = upd765_acknowledge(&m->fdc, bus, m->cpu.cycles);
    else if (sasi_lines(&m->sasi) & SASI_IO)
        bus = sasi_read(&m->sasi, m->cpu.cycles);
    else
        sasi_write(&m->sasi, bus, m->cpu.cycles);
    if (cycle.to_memory)
        m->ram[cycle.address] = bus;
    if (cycle.terminal_count && !sasi_chosen(m))
        upd765_terminal_count(&m->fdc, m->cpu.cycles);
}

static void settle_disks(P2000c *m)
{
    while (i8257_enabled(&m->dma, DMA_DISKS) && disk_requests_dma(m))
        move_disk_byte(m);
    bool interrupt = sasi_chosen(m) ? m->sasi.phase == SASI_STATUS : upd765_interrupt(&m->fdc);
    if (interrupt && !m->disk_interrupt)
        z80ctc_pulse(&m->ctc2, P2C_CTC2_DISKS, 1);
    m->disk_interrupt = interrupt;
    expect_event(m, upd765_next_event(&m->fdc));
    expect_event(m, sasi_next_event(&m->sasi));
}

/* --- Serial lines --- */

static void feed_terminal_link(P2000c *m)
{
    if (i8257_enabled(&m->dma, DMA_TERMINAL) && z80sio_ready(&m->sio, Z80SIO_B)) {
        uint8_t bus;
        dma_cycle(m, DMA_TERMINAL, &bus);
        z80sio_write_data(&m->sio, Z80SIO_B, bus);
    }
}

static bool terminal_may_send(const P2000c *m)
{
    return m->terminal.outbox_count && z80sio_dtr(&m->sio, Z80SIO_B) &&
           z80sio_awaits_input(&m->sio, Z80SIO_B);
}

static void settle_terminal_link(P2000c *m)
{
    uint64_t now = m->cpu.cycles;
    feed_terminal_link(m);
    if (now >= m->to_terminal_at && z80sio_has_output(&m->sio, Z80SIO_B)) {
        p2c_terminal_receive(&m->terminal, z80sio_take(&m->sio, Z80SIO_B));
        m->to_terminal_at = now + P2C_TERMINAL_BYTE_CYCLES;
        feed_terminal_link(m);
    }
    if (now >= m->from_terminal_at && terminal_may_send(m)) {
        z80sio_give(&m->sio, Z80SIO_B, (uint8_t)p2c_terminal_take(&m->terminal));
        m->from_terminal_at = now + P2C_TERMINAL_BYTE_CYCLES;
    }
    if (z80sio_has_output(&m->sio, Z80SIO_B))
        expect_event(m, m->to_terminal_at);
    if (terminal_may_send(m))
        expect_event(m, m->from_terminal_at);
}

uint32_t p2c_queue_output(P2000c *m, uint8_t byte)
{
    enum { FULL_QUEUE_CYCLES = 64 * P2C_TERMINAL_BYTE_CYCLES, OUTPUT_CYCLES = 300 };
    uint64_t backlog = m->to_terminal_at > m->cpu.cycles ? m->to_terminal_at - m->cpu.cycles : 0;
    backlog = backlog < 2ULL * FULL_QUEUE_CYCLES ? backlog : FULL_QUEUE_CYCLES;
    m->to_terminal_at = m->cpu.cycles + backlog + P2C_TERMINAL_BYTE_CYCLES;
    p2c_terminal_receive(&m->terminal, byte);
    return OUTPUT_CYCLES + (uint32_t)(backlog > FULL_QUEUE_CYCLES ? backlog - FULL_QUEUE_CYCLES : 0);
}

void p2c_poll_serial(P2000c *m)
{
    if (m->cpu.cycles < m->serial_in_at || !z80sio_awaits_input(&m->sio, Z80SIO_A))
        return;
    int32_t byte = m->world->serial_receive(m->world->context);
    if (byte >= 0)
        z80sio_give(&m->sio, Z80SIO_A, (uint8_t)byte);
    m->serial_in_at = byte >= 0 ? m->cpu.cycles + P2C_SERIAL_BYTE_CYCLES : m->frame_end;
}

void p2c_request_serial_dma(P2000c *m)
{
    if (!i8257_enabled(&m->dma, DMA_SERIAL))
        return;
    uint8_t bus;
    I8257Cycle cycle = dma_cycle(m, DMA_SERIAL, &bus);
    if (cycle.to_memory)
        m->ram[cycle.address] = z80sio_read_data(&m->sio, Z80SIO_A);
}

static void settle_serial_port(P2000c *m)
{
    if (z80sio_has_output(&m->sio, Z80SIO_A))
        m->world->serial_send(m->world->context, z80sio_take(&m->sio, Z80SIO_A));
    if (!z80sio_input_interrupts(&m->sio, Z80SIO_A))
        return;
    p2c_poll_serial(m);
    if (z80sio_awaits_input(&m->sio, Z80SIO_A))
        expect_event(m, m->serial_in_at);
}

/* --- The whole board --- */

static uint8_t turning_drives(uint8_t latch)
{
    return !(latch & P2C_MOTORS_ON) ? 0 : latch & P2C_DRIVE_4_ALLOWED ? ALL_DRIVES : FIRST_THREE_DRIVES;
}

void p2c_catch_up(P2000c *m)
{
    advance_timers(m);
    m->fdc.turning = turning_drives(m->disk_latch);
    upd765_run(&m->fdc, m->cpu.cycles);
    sasi_run(&m->sasi, m->cpu.cycles);
    if (m->slot == P2C_SLOT_COPOWER && p2c_copower_run(&m->copower, m->cpu.cycles))
        z80ctc_pulse(&m->ctc2, P2C_CTC2_COPOWER, 1);
}

void p2c_settle(P2000c *m)
{
    m->next_event = m->frame_end;
    settle_disks(m);
    settle_terminal_link(m);
    settle_serial_port(m);
    expect_timers(m);
    if (m->slot == P2C_SLOT_COPOWER && p2c_copower_busy(&m->copower))
        expect_event(m, m->cpu.cycles - m->cpu.cycles % COPOWER_TURN + COPOWER_TURN);
    p2c_update_irq(m);
}
