#include "machines/p2000c/terminal/terminal.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "machines/p2000c/terminal/drawing.h"
#include "machines/p2000c/terminal/outbox.h"

enum { UNLOCK_KEYBOARD = 0x02, BELL = 0x07, CAPS_LOCK = 0x0F, RESET = 0x18, LOCK_KEYBOARD = 0x19 };
enum { FIRST_GREETING = 0x55, SECOND_GREETING = 0xAA };
enum { BELL_HERTZ = 1300, BELL_MILLISECONDS = 150 };

/* --- From the main board --- */

static void start_mode(P2cTerminal *terminal, P2cMode mode)
{
    p2c_graphics_start(&terminal->graphics, mode);
    if (mode == P2C_TEXT_MODE)
        p2c_text_widen(&terminal->text);
    else
        p2c_text_narrow(&terminal->text);
}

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
    uint32_t for_drawing = p2c_drawing_arguments(terminal);
    if (for_drawing)
        return for_drawing;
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
    case '?': p2c_send_status(terminal); break;
    case '$': p2c_send_cells(terminal, false); break;
    case '%': p2c_send_cells(terminal, true); break;
    case 'p': terminal->parse = P2C_PARSE_PROGRAM; break;
    case '@': p2c_start_load(terminal, P2C_PARSE_KEY_TABLE, 0, P2C_KEY_TABLE_SIZE); break;
    case '!': p2c_start_load(terminal, P2C_PARSE_SCREEN_TABLE, 0, P2C_CODES); break;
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
    if (!p2c_drawing_run(terminal))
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
    case ASCII_ESCAPE: terminal->parse = P2C_PARSE_LETTER; break;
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
            terminal->parse = byte == ASCII_ESCAPE ? P2C_PARSE_PROGRAM_ESCAPE : P2C_PARSE_PROGRAM;
        break;
    case P2C_PARSE_FIRST_ECHO:
        p2c_send(terminal, SECOND_GREETING);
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
    p2c_send(terminal, FIRST_GREETING);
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
    state_u8_upto(state, &terminal->argument_count, P2C_MAX_ARGUMENTS - 1);
    state_u16_upto(state, &terminal->load_at, P2C_PICTURE_SIZE - 1);
    state_u16(state, &terminal->load_left);

    state_bytes(state, terminal->outbox, sizeof terminal->outbox);
    state_u16_upto(state, &terminal->outbox_first, P2C_OUTBOX_SIZE - 1);
    state_u16_upto(state, &terminal->outbox_count, P2C_OUTBOX_SIZE);
    state_require(state, terminal->text.narrow == (terminal->graphics.mode != P2C_TEXT_MODE),
                  "the text does not fit the graphics mode");
}
