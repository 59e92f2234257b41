#include "machines/vector4/bios/console.h"

#include "core/base/ascii.h"
#include "machines/vector4/bios/ansi.h"

#include <string.h>

typedef enum Control {
    INITIALIZE = 0x01,
    HOME = 0x02,
    CLEAR_SCREEN = 0x04,
    BELL = 0x07,
    BACKSPACE = 0x08,
    TAB = 0x09,
    LINE_FEED = 0x0A,
    RETURN = 0x0D,
    TOGGLE_CURSOR = 0x0E,
    CLEAR_TO_SCREEN_END = 0x10,
    CLEAR_TO_LINE_END = 0x11,
    CURSOR_DOWN = 0x12,
    TOGGLE_REVERSE = 0x14,
    CURSOR_UP = 0x15,
    CURSOR_LEFT = 0x17,
    CLEAR_TO_LINE_START = 0x18,
    CURSOR_RIGHT = 0x1A
} Control;

/* What may follow ESC in the Vector-compatible mode. Anything else is a column. */
typedef enum VectorCommand {
    STANDARD_SET = 1,
    ALTERNATE_SET,
    PHYSICAL_KEYBOARD,
    STANDARD_KEYBOARD,
    FOREIGN_KEYBOARD,
    GRAPHICS_ON,
    GRAPHICS_OFF,
    FOREIGN_VIDEO_ON,
    FOREIGN_VIDEO_OFF
} VectorCommand;

enum { BELL_HERTZ = 786, BELL_MILLISECONDS = 150 };

/* Past this many parameters a quote is taken to be unmatched, so that stray bytes cannot silence the screen.
 */
enum { LONGEST_SEQUENCE = 1024 };

/* An estimate for a driver on the 8088, whose REP MOVSW takes 25 clocks a word. */
enum { CYCLES_PER_BYTE = 900, CYCLES_PER_CELL = 13 };

void vector4_console_init(Vector4Console *console, uint8_t *ram, Vector4Display *display, Mixer *mixer)
{
    console->page.cells = ram + VECTOR4_TEXT_ADDRESS;
    console->display = display;
    console->mixer = mixer;
    console->list = VECTOR4_LIST_PRINTER_1;
    vector4_page_reset(&console->page);
    vector4_display_set_mode(display, 0);
    memset(console->page.cells, ' ', (size_t)VECTOR4_ROWS * VECTOR4_PAGE_COLUMNS);
}

void vector4_console_print(Vector4Console *console, uint8_t character)
{
    uint8_t cell = character;
    for (uint8_t i = 0; console->foreign_video && i < VECTOR4_NATIONAL_LETTERS; i++)
        if (vector4_letters[i].ascii == character)
            cell = VECTOR4_FIRST_NATIONAL + i;
    console->letters_shown |= cell != character;
    vector4_page_put(&console->page, console->reverse ? cell | VECTOR4_REVERSE : cell);
    console->last_character = character;
}

void vector4_console_select_set(Vector4Console *console, bool alternate)
{
    uint8_t *subsystem = &console->display->subsystem;
    *subsystem = (uint8_t)(alternate ? *subsystem | VECTOR4_SECOND_SET : *subsystem & ~VECTOR4_SECOND_SET);
}

static void reset_screen_modes(Vector4Console *console)
{
    vector4_page_reset(&console->page);
    vector4_console_select_set(console, false);
    console->reverse = console->new_line_mode = console->foreign_video = console->cursor_hidden = false;
}

static void clear_screen(Vector4Console *console)
{
    Vector4Page *page = &console->page;
    console->letters_shown = false;
    vector4_page_erase_screen(page, VECTOR4_WHOLE);
    vector4_page_move(page, 0, 0);
}

/* So that a line editor can rub out a line that has wrapped, this goes on to the end of the row above. */
static void backspace(Vector4Page *page)
{
    if (page->wrap_due)
        page->wrap_due = false;
    else if (page->column == page->left && page->row > page->top)
        vector4_page_move(page, page->row - 1, page->right);
    else
        vector4_page_move(page, page->row, page->column - 1);
}

static void control(Vector4Console *console, uint8_t code)
{
    Vector4Page *page = &console->page;
    switch (code) {
    case INITIALIZE:
        reset_screen_modes(console);
        vector4_display_set_mode(console->display, 0);
        clear_screen(console);
        break;
    case HOME: vector4_page_move(page, 0, 0); break;
    case CLEAR_SCREEN: clear_screen(console); break;
    case BELL: mixer_bell(console->mixer, BELL_HERTZ, BELL_MILLISECONDS); break;
    case BACKSPACE: backspace(page); break;
    case TAB: vector4_page_tab(page, 1); break;
    case LINE_FEED:
    case CURSOR_DOWN:
        if (console->new_line_mode)
            page->column = page->left;
        vector4_page_line_feed(page);
        break;
    case RETURN: vector4_page_move(page, page->row, 0); break;
    case TOGGLE_CURSOR: console->cursor_hidden = !console->cursor_hidden; break;
    case CLEAR_TO_SCREEN_END: vector4_page_erase_screen(page, VECTOR4_TO_END); break;
    case CLEAR_TO_LINE_END: vector4_page_erase_line(page, VECTOR4_TO_END); break;
    case TOGGLE_REVERSE: console->reverse = !console->reverse; break;
    case CURSOR_UP: vector4_page_move(page, page->row - 1, page->column); break;
    case CURSOR_LEFT: vector4_page_move(page, page->row, page->column - 1); break;
    case CLEAR_TO_LINE_START: vector4_page_erase_line(page, VECTOR4_FROM_START); break;
    case CURSOR_RIGHT: vector4_page_move(page, page->row, page->column + 1); break;
    default: break;
    }
}

static void take_text(Vector4Console *console, uint8_t byte)
{
    uint8_t code = byte & ASCII_BITS;
    if (code == ASCII_ESCAPE) {
        console->sequence.lead_in = byte;
        console->sequence.expects = VECTOR4_EXPECTS_COMMAND;
    } else if (code < ' ') {
        control(console, code);
    } else if (code != ASCII_DELETE) {
        vector4_console_print(console, code);
    }
}

static void vector_command(Vector4Console *console, uint8_t byte)
{
    switch (byte) {
    case STANDARD_SET:
    case ALTERNATE_SET: vector4_console_select_set(console, byte == ALTERNATE_SET); break;
    case PHYSICAL_KEYBOARD: console->keyboard.physical = true; break;
    case STANDARD_KEYBOARD:
    case FOREIGN_KEYBOARD:
        console->keyboard.physical = false;
        vector4_keyboard_set_foreign(&console->keyboard, byte == FOREIGN_KEYBOARD);
        break;
    case GRAPHICS_ON: vector4_display_set_mode(console->display, VECTOR4_GRAPHICS); break;
    case GRAPHICS_OFF: vector4_display_set_mode(console->display, 0); break;
    case FOREIGN_VIDEO_ON:
    case FOREIGN_VIDEO_OFF: console->foreign_video = byte == FOREIGN_VIDEO_ON; break;
    default: console->sequence.number = byte; console->sequence.expects = VECTOR4_EXPECTS_ROW;
    }
}

static void independent_command(Vector4Console *console, uint8_t byte)
{
    Vector4Page *page = &console->page;
    switch (byte) {
    case 'D': vector4_page_move(page, page->row + 1, page->column); break;
    case 'E': vector4_page_move(page, page->row + 1, 0); break;
    case 'H': page->column_stops[page->column] = true; break;
    case 'J': page->row_stops[page->row] = true; break;
    case 'M': vector4_page_move(page, page->row - 1, page->column); break;
    case 'c':
        reset_screen_modes(console);
        vector4_keyboard_clear_table(&console->keyboard);
        console->keyboard.physical = false;
        break;
    default: break;
    }
}

static void take_command(Vector4Console *console, uint8_t byte)
{
    Vector4Sequence *sequence = &console->sequence;
    sequence->expects = VECTOR4_EXPECTS_TEXT;
    if (byte == '[') {
        sequence->expects = VECTOR4_EXPECTS_PARAMETER;
        sequence->count = sequence->number = 0;
        sequence->has_text = console->eight_bit_program = false;
    } else if (console->vector_mode ||
               (console->eight_bit_program && (byte & ASCII_BITS) < VECTOR4_PAGE_COLUMNS)) {
        vector_command(console, byte);
    } else {
        independent_command(console, byte);
    }
}

/* Where Vector mode is only assumed, a row that the screen lacks shows that ESC x was an ANSI command. */
static void take_row(Vector4Console *console, uint8_t byte)
{
    Vector4Page *page = &console->page;
    uint8_t column = console->sequence.number;
    console->sequence.expects = VECTOR4_EXPECTS_TEXT;
    if (!console->vector_mode && column <= ASCII_LAST && (byte & ASCII_BITS) > VECTOR4_PAGE_ROWS) {
        independent_command(console, column);
        take_text(console, byte);
    } else {
        vector4_page_move(page, page->top + (byte & ASCII_BITS), page->left + (column & ASCII_BITS));
    }
}

static void add_parameter(Vector4Sequence *sequence, uint8_t value, Vector4Expects next)
{
    if (sequence->count < VECTOR4_MAX_PARAMETERS)
        sequence->parameters[sequence->count] = value;
    sequence->number = 0;
    sequence->expects = sequence->count < LONGEST_SEQUENCE ? next : VECTOR4_EXPECTS_TEXT;
    if (sequence->count < LONGEST_SEQUENCE)
        sequence->count++;
}

static void take_parameter(Vector4Console *console, uint8_t byte)
{
    Vector4Sequence *sequence = &console->sequence;
    if (byte >= '0' && byte <= '9') {
        uint32_t number = sequence->number * 10U + byte - '0';
        sequence->number = number > UINT8_MAX ? UINT8_MAX : (uint8_t)number;
        sequence->expects = VECTOR4_EXPECTS_DIGITS;
        return;
    }
    bool omitted =
        byte == ';' ? sequence->expects == VECTOR4_EXPECTS_PARAMETER : byte == '"' && !sequence->count;
    Vector4Expects next = byte == ';'   ? VECTOR4_EXPECTS_PARAMETER
                          : byte == '"' ? VECTOR4_EXPECTS_QUOTED
                                        : VECTOR4_EXPECTS_TEXT;
    if (omitted || sequence->expects == VECTOR4_EXPECTS_DIGITS)
        add_parameter(sequence, sequence->number, next);
    else
        sequence->expects = next;
    if (byte == '"')
        sequence->has_text = true;
    else if (byte != ';')
        vector4_ansi_command(console, byte);
}

uint32_t vector4_console_write(Vector4Console *console, uint8_t byte)
{
    Vector4Sequence *sequence = &console->sequence;
    Vector4Page *page = &console->page;
    page->cells_written = 0;
    console->cursor_parked = false;
    switch (sequence->expects) {
    case VECTOR4_EXPECTS_TEXT: take_text(console, byte); break;
    case VECTOR4_EXPECTS_COMMAND: take_command(console, byte); break;
    case VECTOR4_EXPECTS_ROW: take_row(console, byte); break;
    case VECTOR4_EXPECTS_QUOTED:
        if (byte == '"')
            sequence->expects = VECTOR4_EXPECTS_AFTER_QUOTE;
        else
            add_parameter(sequence, byte, VECTOR4_EXPECTS_QUOTED);
        break;
    default: take_parameter(console, byte);
    }
    return CYCLES_PER_BYTE + CYCLES_PER_CELL * page->cells_written;
}

Vector4Overlay vector4_console_overlay(const Vector4Console *console)
{
    const Vector4Page *page = &console->page;
    uint32_t cursor = VECTOR4_TEXT_ADDRESS + page->row * (uint32_t)VECTOR4_PAGE_COLUMNS + page->column;
    bool unseen = console->cursor_hidden || console->cursor_parked;
    return (Vector4Overlay){unseen ? 0 : cursor, console->foreign_video || console->letters_shown};
}

void vector4_console_state(Vector4Console *console, State *state)
{
    Vector4Sequence *sequence = &console->sequence;
    vector4_page_state(&console->page, state);
    vector4_keyboard_state(&console->keyboard, state);
    sequence->expects = (Vector4Expects)state_field(state, sequence->expects, VECTOR4_EXPECTS_AFTER_QUOTE);
    state_u8(state, &sequence->lead_in);
    state_u8(state, &sequence->number);
    state_bool(state, &sequence->has_text);
    state_u16_upto(state, &sequence->count, LONGEST_SEQUENCE);
    state_bytes(state, sequence->parameters, sizeof sequence->parameters);
    state_bool(state, &console->vector_mode);
    state_bool(state, &console->eight_bit_program);
    state_bool(state, &console->reverse);
    state_bool(state, &console->new_line_mode);
    state_bool(state, &console->foreign_video);
    state_bool(state, &console->cursor_parked);
    state_bool(state, &console->letters_shown);
    state_bool(state, &console->cursor_hidden);
    state_bool(state, &console->clock_shown);
    state_bool(state, &console->status_reversed);
    state_u8(state, &console->last_character);
    console->list = (Vector4List)state_field(state, console->list, VECTOR4_LIST_SCREEN);
    for (size_t i = 0; i < VECTOR4_PRINTERS; i++)
        state_bool(state, &console->printer_missing[i]);
}
