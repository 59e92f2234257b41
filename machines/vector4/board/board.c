#include "machines/vector4/board/board.h"

enum {
    CYCLES_A_FRAME = FRAME_CYCLES(VECTOR4_HERTZ),
    PAGES = VECTOR4_RAM_SIZE / VECTOR4_WINDOW_SIZE,
    NOT_IN_RETRACE = 0x20,
    TICK_COUNTER = 0,
    /* The two clocks' ratio in its lowest terms. */
    TIMER_PARTS = VECTOR4_TIMER_HERTZ / 100000,
    PROCESSOR_PARTS = VECTOR4_HERTZ / 100000
};

/* Centuries, yet far from overflow. */
#define LAST_FRAME (UINT64_C(1) << 40)

/* Time. The timer and the raster keep real time at any speed of the processors. */

static uint64_t frame_length(const Vector4Board *board)
{
    return (uint64_t)CYCLES_A_FRAME * board->speed;
}

static uint32_t real_cycles_in_frame(const Vector4Board *board)
{
    uint64_t cycles = board->z80.cycles > board->i8088.cycles ? board->z80.cycles : board->i8088.cycles;
    return cycles < frame_length(board) ? (uint32_t)cycles / board->speed : CYCLES_A_FRAME;
}

static uint64_t timer_now(const Vector4Board *board)
{
    return (board->frame * CYCLES_A_FRAME + real_cycles_in_frame(board)) * TIMER_PARTS / PROCESSOR_PARTS;
}

static void set_tick_due(Vector4Board *board, bool due)
{
    i8088_set_irq(&board->i8088, due);
    z80_set_irq(&board->z80, due);
}

static void watch_timer(Vector4Board *board)
{
    uint64_t now = timer_now(board);
    if (i8253_next_rise(&board->timer, TICK_COUNTER, board->timer_seen) <= now)
        set_tick_due(board, true);
    board->timer_seen = now;
}

/* Nothing drives the bus, so the 8088 takes vector FF and the Z80 restarts at 38. */
static uint8_t acknowledge(void *context)
{
    watch_timer(context);
    set_tick_due(context, false);
    return OPEN_BUS;
}

uint64_t vector4_board_next_event(Vector4Board *board)
{
    watch_timer(board);
    uint64_t rise = i8253_next_rise(&board->timer, TICK_COUNTER, board->timer_seen);
    if (rise - board->timer_seen > VECTOR4_TIMER_HERTZ / FRAMES_PER_SECOND)
        return frame_length(board);
    uint64_t real = (rise * PROCESSOR_PARTS + TIMER_PARTS - 1) / TIMER_PARTS - board->frame * CYCLES_A_FRAME;
    return real < CYCLES_A_FRAME ? real * board->speed : frame_length(board);
}

/* --- Ports --- */

static void stop_processors(Vector4Board *board)
{
    i8088_stop(&board->i8088);
    z80_stop(&board->z80);
}

static void select_processor(Vector4Board *board, bool z80)
{
    board->z80_selected = z80;
    stop_processors(board);
}

void vector4_map(Vector4Board *board, uint16_t address, uint32_t physical)
{
    uint32_t window = address / VECTOR4_WINDOW_SIZE;
    board->map[window] = (uint8_t)(physical / VECTOR4_WINDOW_SIZE % PAGES);
    uint8_t *page = board->ram + (size_t)board->map[window] * VECTOR4_WINDOW_SIZE;
    z80_map(&board->z80, (uint16_t)(window * VECTOR4_WINDOW_SIZE), VECTOR4_WINDOW_SIZE, page, page);
}

static void write_timer(Vector4Board *board, uint32_t address, uint8_t value)
{
    watch_timer(board);
    i8253_write(&board->timer, board->timer_seen, address, value);
    bool new_mode = address == I8253_CONTROL && value >> 6 == TICK_COUNTER && value >> 4;
    if (new_mode)
        set_tick_due(board, false);
    stop_processors(board); /* the next event may have moved */
}

static void write_parallel(Vector4Board *board, uint32_t address, uint8_t value)
{
    bool strobe_was_high = board->parallel.latches[I8255_B] & VECTOR4_STROBE;
    i8255_write(&board->parallel, address, value);
    if (address == I8255_B && strobe_was_high && !(value & VECTOR4_STROBE))
        board->world->print(board->world->context, board->parallel.latches[I8255_A]);
}

static uint8_t crtc_status(const Vector4Board *board)
{
    return mc6845_status(&board->display.crtc, real_cycles_in_frame(board), CYCLES_A_FRAME);
}

/* Earlier Vector machines have the vertical retrace in port 00, and their games time the processor by it
 * before they start. It stands in only for a key that has been read already. */
static uint8_t read_keyboard(Vector4Board *board, uint16_t port)
{
    if (board->shows_retrace && port % 2 == I8251_DATA && !board->keyboard.has_received)
        return crtc_status(board) & MC6845_STATUS_BLANKING ? 0 : NOT_IN_RETRACE;
    return i8251_read(&board->keyboard, port);
}

uint8_t vector4_in(Vector4Board *board, uint16_t port)
{
    switch (port & 0xFE) {
    case VECTOR4_PORT_KEYBOARD: return read_keyboard(board, port);
    case VECTOR4_PORT_MODEM: return i8251_read(&board->modem, port);
    case VECTOR4_PORT_SERIAL_PRINTER: return i8251_read(&board->serial_printer, port);
    case VECTOR4_PORT_PARALLEL:
    case VECTOR4_PORT_PARALLEL + 2:
        return i8255_read(&board->parallel, port, port % 4 == I8255_C ? OPEN_BUS ^ VECTOR4_BUSY : OPEN_BUS);
    case VECTOR4_PORT_SWITCH: select_processor(board, !board->z80_selected); return OPEN_BUS;
    case VECTOR4_PORT_CRTC: return port % 2 ? mc6845_read(&board->display.crtc) : crtc_status(board);
    case VECTOR4_PORT_TIMER:
    case VECTOR4_PORT_TIMER + 2:
        watch_timer(board);
        return i8253_read(&board->timer, board->timer_seen, port % 4);
    default: return OPEN_BUS;
    }
}

void vector4_out(Vector4Board *board, uint16_t port, uint8_t value)
{
    Vector4Display *display = &board->display;
    switch (port & 0xFE) {
    case VECTOR4_PORT_KEYBOARD: i8251_write(&board->keyboard, port, value); break;
    case VECTOR4_PORT_SUBSYSTEM: display->subsystem = value; break;
    case VECTOR4_PORT_MODEM: i8251_write(&board->modem, port, value); break;
    case VECTOR4_PORT_SERIAL_PRINTER: i8251_write(&board->serial_printer, port, value); break;
    case VECTOR4_PORT_PARALLEL:
    case VECTOR4_PORT_PARALLEL + 2: write_parallel(board, port % 4, value); break;
    case VECTOR4_PORT_SWITCH:
        display->subsystem = 0;
        select_processor(board, true);
        break;
    case VECTOR4_PORT_CRTC: (port % 2 ? mc6845_write : mc6845_select)(&display->crtc, value); break;
    case VECTOR4_PORT_TIMER:
    case VECTOR4_PORT_TIMER + 2: write_timer(board, port % 4, value); break;
    case VECTOR4_PORT_MAP: vector4_map(board, port, value * (uint32_t)VECTOR4_WINDOW_SIZE); break;
    case VECTOR4_PORT_TONES: sn76489_write(&board->tones, value); break;
    case VECTOR4_PORT_PALETTE:
    case VECTOR4_PORT_PALETTE + 2:
        display->palette[port % VECTOR4_PALETTE_SIZE] = value & SCREEN_FULL_LEVEL;
        break;
    default: break;
    }
}

static uint8_t bus_in(void *context, uint16_t port)
{
    return vector4_in(context, port);
}

static void bus_out(void *context, uint16_t port, uint8_t value)
{
    vector4_out(context, port, value);
}

static int32_t receive_key(void *context)
{
    return queue_pop(context);
}

static int32_t modem_receive(void *context)
{
    Vector4Board *board = context;
    int32_t byte = board->world->serial_receive(board->world->context);
    board->modem_hung_up = byte == SERIAL_ENDED;
    return byte;
}

static void modem_send(void *context, uint8_t byte)
{
    const Vector4Board *board = context;
    board->world->serial_send(board->world->context, byte);
}

/* --- The board as a whole --- */

void vector4_board_init(Vector4Board *board, const World *world)
{
    static const I8088Bus i8088_bus = {.in = bus_in, .out = bus_out, .acknowledge = acknowledge};
    static const Z80Bus z80_bus = {.in = bus_in, .out = bus_out, .acknowledge = acknowledge};
    board->world = world;
    board->speed = 1;

    i8088_init(&board->i8088, &i8088_bus, board);
    for (uint32_t address = 0; address < I8088_MEMORY_SIZE; address += VECTOR4_RAM_SIZE)
        i8088_map(&board->i8088, address, VECTOR4_RAM_SIZE, board->ram, board->ram);
    z80_init(&board->z80, &z80_bus, board);
    for (uint32_t address = 0; address <= UINT16_MAX; address += VECTOR4_WINDOW_SIZE)
        vector4_map(board, (uint16_t)address, address);

    i8251_init(&board->keyboard, (I8251Line){&board->key_line, NULL, receive_key});
    i8251_init(&board->modem, (I8251Line){board, modem_send, modem_receive});
    i8251_init(&board->serial_printer, (I8251Line){world->context, world->print, NULL});
    i8255_reset(&board->parallel);
    sn76489_silence(&board->tones);
}

uint64_t vector4_board_begin_frame(Vector4Board *board)
{
    board->speed = board->world->speed;
    return frame_length(board);
}

bool vector4_board_run(Vector4Board *board, uint64_t deadline)
{
    uint32_t budget = deadline > board->i8088.cycles ? (uint32_t)(deadline - board->i8088.cycles) : 1;
    if (!board->z80_selected)
        return i8088_run(&board->i8088, budget) == I8088_TRAPPED;
    board->z80.cycles = board->i8088.cycles;
    z80_run(&board->z80, budget);
    board->i8088.cycles = board->z80.cycles;
    board->z80.cycles = 0;
    return false;
}

void vector4_board_end_frame(Vector4Board *board)
{
    watch_timer(board);
    board->i8088.cycles -= frame_length(board);
    board->frame++;
    for (uint32_t channel = 0; channel < SN76489_CHANNELS; channel++) {
        Sn76489Voice voice = sn76489_voice(&board->tones, channel, VECTOR4_TONE_HERTZ);
        mixer_set_voice(board->world->mixer, channel, voice.wave, voice.hertz, voice.volume);
    }
}

void vector4_board_state(Vector4Board *board, State *state)
{
    i8088_state(&board->i8088, state_field, state);
    z80_state(&board->z80, state_field, state);
    state_require(state, board->i8088.cycles <= UINT32_MAX && !board->z80.cycles,
                  "a processor's clock is wrong");
    state_bool(state, &board->z80_selected);
    for (size_t i = 0; i < VECTOR4_WINDOWS; i++)
        state_u8_upto(state, &board->map[i], PAGES - 1);
    vector4_display_state(&board->display, state);
    sn76489_state(&board->tones, state);
    i8253_state(&board->timer, state);
    state_u64(state, &board->timer_seen);
    queue_state(&board->key_line, state);
    i8251_state(&board->keyboard, state);
    i8251_state(&board->modem, state);
    i8251_state(&board->serial_printer, state);
    i8255_state(&board->parallel, state);
    state_bool(state, &board->shows_retrace);
    board->frame = state_field(state, board->frame, LAST_FRAME);
    state_bytes(state, board->ram, sizeof board->ram);
    for (uint32_t i = 0; state_loaded(state) && i < VECTOR4_WINDOWS; i++)
        vector4_map(board, (uint16_t)(i * VECTOR4_WINDOW_SIZE),
                    board->map[i] * (uint32_t)VECTOR4_WINDOW_SIZE);
}
