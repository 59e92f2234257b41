#include "machines/p2000c/terminal/terminal.h"

#include "core/bytes.h"

enum {
    UNLOCK_KEYBOARD = 0x02,
    BELL = 0x07,
    CAPS_LOCK = 0x0F,
    RESET = 0x18,
    LOCK_KEYBOARD = 0x19,
    ESC = 0x1B
};
enum { FIRST_GREETING = 0x55, SECOND_GREETING = 0xAA };
enum { BELL_HERTZ = 1300, BELL_MILLISECONDS = 150, TYPE_AHEAD = 16, STATUS_SIZE = 12 };

/* --- To the main board --- */

static void send(P2cTerminal *terminal, uint8_t byte)
{
    if (terminal->outbox_count < P2C_OUTBOX_SIZE)
        terminal->outbox[(terminal->outbox_first + terminal->outbox_count++) % P2C_OUTBOX_SIZE] = byte;
}

int32_t p2c_terminal_take(P2cTerminal *terminal)
{
    if (!terminal->outbox_count)
        return -1;
    uint8_t byte = terminal->outbox[terminal->outbox_first];
    terminal->outbox_count--;
    terminal->outbox_first = (uint16_t)((terminal->outbox_first + 1) % P2C_OUTBOX_SIZE);
    return byte;
}

uint8_t p2c_terminal_untranslate(const P2cTerminal *terminal, uint8_t code)
{
    for (uint32_t byte = ' '; byte < P2C_CODES; byte++)
        if (terminal->screen_table[byte] == code)
            return (uint8_t)byte;
    return code;
}

bool p2c_terminal_press(P2cTerminal *terminal, Key key, bool by_place)
{
    if (terminal->outbox_count >= TYPE_AHEAD || terminal->parse >= P2C_PARSE_FIRST_ECHO)
        return false;
    if (key.code >= ' ' && key.code < KEY_UP) {
        int32_t shown = p2c_charset_code(key.code);
        if (shown < 0)
            return true;
        key.code = key.code > INT8_MAX ? p2c_terminal_untranslate(terminal, (uint8_t)shown) : key.code;
    }
    if (!terminal->keyboard.locked)
        mixer_key_click(terminal->mixer);
    int32_t code = p2c_keyboard_press(&terminal->keyboard, key, by_place);
    if (code >= 0)
        send(terminal, (uint8_t)code);
    return true;
}

/* The IPL ROM's print screen adds 20 to the first two bytes and sends them back, so they count from 0. */
static void send_status(P2cTerminal *terminal)
{
    const P2cText *text = &terminal->text;
    const P2cGraphics *graphics = &terminal->graphics;
    const bool flags[] = {
        graphics->mode != P2C_TEXT_MODE,    graphics->mode == P2C_MODE_512,      terminal->teletext,
        text->insert == P2C_INSERT_IN_LINE, text->insert == P2C_INSERT_WRAPPING, terminal->keyboard.locked};
    uint8_t status[STATUS_SIZE] = {text->column, text->row,
                                   p2c_terminal_untranslate(terminal, text->codes[p2c_text_cursor(text)])};
    for (uint32_t bit = 0; bit < COUNT(flags); bit++)
        status[3] |= (uint8_t)(flags[bit] << bit);
    put_le16(&status[4], (uint16_t)graphics->pen.x);
    status[6] = (uint8_t)graphics->pen.y;
    for (uint32_t i = 0; i < STATUS_SIZE; i++)
        send(terminal, status[i]);
}

static uint32_t fitting_in_outbox(const P2cTerminal *terminal, uint32_t count)
{
    uint32_t room = (uint32_t)(P2C_OUTBOX_SIZE - terminal->outbox_count);
    return count < room ? count : room;
}

static uint8_t reported_attribute(const P2cTerminal *terminal, uint8_t attribute)
{
    enum { NOT_UNDERLINED = 0x01, BLINKING = 0x02, NOT_INVERTED = 0x04 };
    static const uint8_t intensities[P2C_INTENSITY + 1] = {
        [P2C_HALF] = 0x08, [P2C_NORMAL] = 0x10, [P2C_BOLD] = 0x18};
    if (!terminal->raw_attributes)
        return attribute;
    return (uint8_t)(intensities[attribute & P2C_INTENSITY] |
                     (attribute & P2C_UNDERLINE ? 0 : NOT_UNDERLINED) |
                     (attribute & P2C_BLINK ? BLINKING : 0) | (attribute & P2C_INVERT ? 0 : NOT_INVERTED));
}

static void send_cells(P2cTerminal *terminal, bool attributes)
{
    const P2cText *text = &terminal->text;
    uint32_t count = fitting_in_outbox(terminal, get_le16(terminal->arguments));
    for (uint32_t i = 0; i < count; i++) {
        uint32_t cell = (p2c_text_cursor(text) + i) % P2C_CELLS;
        send(terminal, attributes ? reported_attribute(terminal, text->attributes[cell])
                                  : p2c_terminal_untranslate(terminal, text->codes[cell]));
    }
}

/* --- Graphics commands --- */

typedef enum Stroke { SET_DOT, CLEAR_DOT, MOVE, DRAW, CLEAR, SET_ORIGIN, UPLOAD, DOWNLOAD } Stroke;

typedef struct GraphicsCommand {
    uint8_t letter;
    bool polar;
    Stroke stroke;
} GraphicsCommand;

static const GraphicsCommand graphics_commands[] = {
    {'D', false, SET_DOT},  {'d', false, CLEAR_DOT}, {'m', false, MOVE},       {'M', false, DRAW},
    {'v', false, CLEAR},    {'F', true, SET_DOT},    {'f', true, CLEAR_DOT},   {'y', true, MOVE},
    {'U', true, DRAW},      {'w', true, CLEAR},      {'z', false, SET_ORIGIN}, {'r', false, UPLOAD},
    {'t', false, DOWNLOAD},
};

/* In the text mode a point has no size, and these letters mean nothing. */
static const GraphicsCommand *graphics_command(const P2cTerminal *terminal)
{
    for (size_t i = 0; terminal->graphics.mode != P2C_TEXT_MODE && i < COUNT(graphics_commands); i++)
        if (graphics_commands[i].letter == terminal->letter)
            return &graphics_commands[i];
    return NULL;
}

static uint32_t point_size(const P2cTerminal *terminal, const GraphicsCommand *command)
{
    return command->polar ? 4 : terminal->graphics.mode == P2C_MODE_512 ? 3 : 2;
}

static P2cPoint given_point(const P2cTerminal *terminal, const GraphicsCommand *command)
{
    const uint8_t *given = terminal->arguments;
    if (command->polar)
        return p2c_graphics_polar(terminal->graphics.origin, get_le16(given), get_le16(given + 2));
    if (terminal->graphics.mode == P2C_MODE_512)
        return (P2cPoint){get_le16(given), given[2]};
    return (P2cPoint){given[0], given[1]};
}

static P2cInk current_ink(const P2cTerminal *terminal)
{
    if (terminal->graphics.mode == P2C_MODE_512)
        return P2C_INK_NORMAL;
    switch (terminal->text.attribute & P2C_INTENSITY) {
    case P2C_BOLD: return P2C_INK_BOLD;
    case P2C_NORMAL: return P2C_INK_NORMAL;
    case P2C_HALF: return P2C_INK_HALF;
    default: return P2C_INK_NONE;
    }
}

static void start_load(P2cTerminal *terminal, P2cParse what, uint16_t at, uint16_t count)
{
    terminal->parse = what;
    terminal->load_at = at;
    terminal->load_left = count;
}

static void transfer_picture(P2cTerminal *terminal, const GraphicsCommand *command, P2cPoint from)
{
    uint16_t address = p2c_graphics_address(&terminal->graphics, from);
    uint16_t count = get_le16(terminal->arguments + point_size(terminal, command));
    if (command->stroke == DOWNLOAD) {
        for (uint32_t i = 0, end = fitting_in_outbox(terminal, count); i < end; i++)
            send(terminal, terminal->graphics.picture[(address + i) % P2C_PICTURE_SIZE]);
    } else if (count & UINT8_MAX) {
        /* A real terminal drops an upload whose count has a low byte of 0, and takes its data for text. */
        start_load(terminal, P2C_PARSE_PICTURE, address, count);
    }
}

static void run_graphics_command(P2cTerminal *terminal, const GraphicsCommand *command)
{
    P2cGraphics *graphics = &terminal->graphics;
    P2cPoint point = given_point(terminal, command);
    switch (command->stroke) {
    case SET_DOT: p2c_graphics_dot(graphics, point, current_ink(terminal)); break;
    case CLEAR_DOT: p2c_graphics_dot(graphics, point, P2C_INK_NONE); break;
    case MOVE: graphics->pen = point; break;
    case DRAW: p2c_graphics_line_to(graphics, point, current_ink(terminal)); break;
    case CLEAR: p2c_graphics_line_to(graphics, point, P2C_INK_NONE); break;
    case SET_ORIGIN: graphics->origin = point; break;
    case UPLOAD:
    case DOWNLOAD: transfer_picture(terminal, command, point); break;
    }
}

static void start_mode(P2cTerminal *terminal, P2cMode mode)
{
    p2c_graphics_start(&terminal->graphics, mode);
    if (mode == P2C_TEXT_MODE)
        p2c_text_widen(&terminal->text);
    else
        p2c_text_narrow(&terminal->text);
}

/* --- From the main board --- */

static void load_nation(P2cTerminal *terminal)
{
    p2c_charset_screen_table(terminal->nation, terminal->screen_table);
    terminal->keyboard.last_capital = p2c_charset_last_capital(terminal->nation);
}

static void reset(P2cTerminal *terminal)
{
    p2c_text_reset(&terminal->text);
    p2c_graphics_start(&terminal->graphics, P2C_TEXT_MODE);
    p2c_keyboard_reset(&terminal->keyboard);
    load_nation(terminal);
    terminal->teletext = terminal->cursor_hidden = false;
}

static uint32_t arguments_wanted(const P2cTerminal *terminal)
{
    static const uint8_t counts[] = {['0'] = 1, ['A'] = 1, ['Y'] = 2, ['$'] = 2, ['%'] = 2, ['+'] = 2};
    const GraphicsCommand *command = graphics_command(terminal);
    if (command)
        return point_size(terminal, command) + (command->stroke >= UPLOAD ? 2 : 0);
    return terminal->letter < COUNT(counts) ? counts[terminal->letter] : 0;
}

static void run_sequence(P2cTerminal *terminal)
{
    const uint8_t *given = terminal->arguments;
    switch (terminal->letter) {
    case '0': terminal->text.attribute = given[0]; break;
    case '1': terminal->teletext = true; break;
    case '2': terminal->teletext = false; break;
    case '3': start_mode(terminal, P2C_MODE_512); break;
    case '4': start_mode(terminal, P2C_TEXT_MODE); break;
    case '5': start_mode(terminal, P2C_MODE_256); break;
    case 'Y': p2c_text_go_to(&terminal->text, given[0] - ' ', given[1] - ' '); break;
    case 'A': p2c_text_lock(&terminal->text, given[0]); break;
    case 'C': terminal->cursor_hidden = false; break;
    case 'c': terminal->cursor_hidden = true; break;
    case '?': send_status(terminal); break;
    case '$': send_cells(terminal, false); break;
    case '%': send_cells(terminal, true); break;
    case 'p': terminal->parse = P2C_PARSE_PROGRAM; break;
    case '@': start_load(terminal, P2C_PARSE_KEY_TABLE, 0, P2C_KEY_TABLE_SIZE); break;
    case '!': start_load(terminal, P2C_PARSE_SCREEN_TABLE, 0, P2C_CODES); break;
    case '+':
        terminal->keyboard.caps_code = given[0];
        terminal->keyboard.last_capital = given[1];
        break;
    default: p2c_text_escape(&terminal->text, terminal->letter); break;
    }
}

static void take_sequence_byte(P2cTerminal *terminal, uint8_t byte)
{
    if (terminal->parse == P2C_PARSE_LETTER) {
        terminal->parse = P2C_PARSE_ARGUMENTS;
        terminal->letter = byte;
    } else {
        terminal->arguments[terminal->argument_count++] = byte;
    }
    if (terminal->argument_count < arguments_wanted(terminal))
        return;
    terminal->parse = P2C_PARSE_TEXT;
    terminal->argument_count = 0;
    const GraphicsCommand *command = graphics_command(terminal);
    if (command)
        run_graphics_command(terminal, command);
    else
        run_sequence(terminal);
}

static void take_loaded_byte(P2cTerminal *terminal, uint8_t byte)
{
    if (terminal->parse == P2C_PARSE_PICTURE)
        p2c_graphics_store(&terminal->graphics, terminal->load_at, byte);
    else if (terminal->parse == P2C_PARSE_KEY_TABLE)
        terminal->keyboard.table[terminal->load_at % P2C_KEY_TABLE_SIZE] = byte;
    else
        terminal->screen_table[terminal->load_at % P2C_CODES] = byte;
    terminal->load_at = (uint16_t)((terminal->load_at + 1) % P2C_PICTURE_SIZE);
    if (!--terminal->load_left)
        terminal->parse = P2C_PARSE_TEXT;
}

static void take_control(P2cTerminal *terminal, uint8_t code)
{
    switch (code) {
    case UNLOCK_KEYBOARD: terminal->keyboard.locked = false; break;
    case LOCK_KEYBOARD: terminal->keyboard.locked = true; break;
    case CAPS_LOCK: terminal->keyboard.caps_lock = !terminal->keyboard.caps_lock; break;
    case BELL: mixer_bell(terminal->mixer, BELL_HERTZ, BELL_MILLISECONDS); break;
    case RESET: reset(terminal); break;
    case ESC: terminal->parse = P2C_PARSE_LETTER; break;
    default: p2c_text_control(&terminal->text, code); break;
    }
}

static void take_character(P2cTerminal *terminal, uint8_t byte)
{
    int32_t mosaic = terminal->teletext ? p2c_charset_mosaic(byte) : -1;
    p2c_text_put(&terminal->text, mosaic < 0 ? terminal->screen_table[byte] : (uint8_t)mosaic);
}

void p2c_terminal_receive(P2cTerminal *terminal, uint8_t byte)
{
    switch (terminal->parse) {
    case P2C_PARSE_TEXT:
        if (byte < ' ')
            take_control(terminal, byte);
        else
            take_character(terminal, byte);
        break;
    case P2C_PARSE_LETTER:
    case P2C_PARSE_ARGUMENTS: take_sequence_byte(terminal, byte); break;
    case P2C_PARSE_PICTURE:
    case P2C_PARSE_KEY_TABLE:
    case P2C_PARSE_SCREEN_TABLE: take_loaded_byte(terminal, byte); break;
    case P2C_PARSE_PROGRAM:
    case P2C_PARSE_PROGRAM_ESCAPE:
        if (terminal->parse == P2C_PARSE_PROGRAM_ESCAPE && byte == ':')
            terminal->parse = P2C_PARSE_TEXT;
        else
            terminal->parse = byte == ESC ? P2C_PARSE_PROGRAM_ESCAPE : P2C_PARSE_PROGRAM;
        break;
    case P2C_PARSE_FIRST_ECHO:
        send(terminal, SECOND_GREETING);
        terminal->parse = P2C_PARSE_SECOND_ECHO;
        break;
    case P2C_PARSE_SECOND_ECHO: terminal->parse = P2C_PARSE_TEXT; break;
    }
}

/* --- The board as a whole --- */

void p2c_terminal_init(P2cTerminal *terminal, Mixer *mixer, uint8_t nation)
{
    *terminal = (P2cTerminal){.mixer = mixer, .nation = nation};
    reset(terminal);
}

void p2c_terminal_greet(P2cTerminal *terminal)
{
    send(terminal, FIRST_GREETING);
    terminal->parse = P2C_PARSE_FIRST_ECHO;
}

void p2c_terminal_set_nation(P2cTerminal *terminal, uint8_t nation)
{
    if (nation == terminal->nation)
        return;
    terminal->nation = nation;
    load_nation(terminal);
}

void p2c_terminal_end_frame(P2cTerminal *terminal)
{
    terminal->blink_frame = (uint8_t)((terminal->blink_frame + 1) % (2 * P2C_BLINK_FRAMES));
}

void p2c_terminal_state(P2cTerminal *terminal, State *state)
{
    p2c_text_state(&terminal->text, state);
    p2c_graphics_state(&terminal->graphics, state);
    p2c_keyboard_state(&terminal->keyboard, state);
    state_bytes(state, terminal->screen_table, sizeof terminal->screen_table);
    state_u8_upto(state, &terminal->nation, P2C_NATIONS - 1);
    state_bool(state, &terminal->teletext);
    state_bool(state, &terminal->cursor_hidden);
    state_u8_upto(state, &terminal->blink_frame, 2 * P2C_BLINK_FRAMES - 1);

    terminal->parse = (P2cParse)state_field(state, terminal->parse, P2C_PARSE_SECOND_ECHO);
    state_u8(state, &terminal->letter);
    state_bytes(state, terminal->arguments, sizeof terminal->arguments);
    state_u8_upto(state, &terminal->argument_count, P2C_MOST_ARGUMENTS - 1);
    state_u16_upto(state, &terminal->load_at, P2C_PICTURE_SIZE - 1);
    state_u16(state, &terminal->load_left);

    state_bytes(state, terminal->outbox, sizeof terminal->outbox);
    state_u16_upto(state, &terminal->outbox_first, P2C_OUTBOX_SIZE - 1);
    state_u16_upto(state, &terminal->outbox_count, P2C_OUTBOX_SIZE);
    state_require(state, terminal->text.narrow == (terminal->graphics.mode != P2C_TEXT_MODE),
                  "the text does not fit the graphics mode");
}
