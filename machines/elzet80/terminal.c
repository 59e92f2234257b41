/* Section i of the DD-CP/M manual. ESC = N O Z [ \ and ] are known only from an owner's notes in it. */
#include "machines/elzet80/terminal.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"

#include <string.h>

enum {
    BELL = 0x07,
    BACKSPACE = 0x08,
    TAB = 0x09,
    LINE_FEED = 0x0A,
    CURSOR_UP = 0x0B,
    FORM_FEED = 0x0C,
    RETURN = 0x0D,
    CLEAR = 0x1A,
    HOME = 0x1E
};

enum { SOFT_FORM_FEED_LINES = 4, BELL_HERTZ = 1000, BELL_MILLISECONDS = 150 };

/* A cell is two bytes, and LDIR moves one in 21 T-states. */
enum { BYTE_CYCLES = 400, CELL_CYCLES = 2 * 21 };

enum { CURSOR_NONE, CURSOR_LINE, CURSOR_BLOCK, LAST_LINE = 11 };

static ElzetWindow *window_of(ElzetTerminal *terminal)
{
    return &terminal->windows[terminal->selected];
}

static uint8_t *cell_at(ElzetTerminal *terminal, uint32_t row, uint32_t column)
{
    return terminal->video->memory + row * VIDEO80_COLUMNS + column;
}

static void show_cursor(ElzetTerminal *terminal)
{
    const ElzetWindow *window = window_of(terminal);
    uint32_t place = (uint32_t)window->row * VIDEO80_COLUMNS + window->column;
    terminal->video->crtc.registers[MC6845_CURSOR_HIGH] = (uint8_t)(place >> 8);
    terminal->video->crtc.registers[MC6845_CURSOR_LOW] = (uint8_t)place;
}

static void shape_cursor(ElzetTerminal *terminal, uint8_t shape)
{
    static const uint8_t starts[] = {[CURSOR_NONE] = MC6845_CURSOR_OFF,
                                     [CURSOR_LINE] = MC6845_CURSOR_SLOW | (LAST_LINE - 1),
                                     [CURSOR_BLOCK] = MC6845_CURSOR_SLOW};
    if (shape >= sizeof starts)
        return;
    terminal->video->crtc.registers[MC6845_CURSOR_START] = starts[shape];
    terminal->video->crtc.registers[MC6845_CURSOR_END] = LAST_LINE;
}

static void move_to(ElzetWindow *window, uint8_t row, uint8_t column)
{
    window->row = clamp(window->top + row, 0, window->bottom);
    window->column = clamp(window->left + column, 0, window->right);
}

static void erase(ElzetTerminal *terminal, uint32_t row, uint32_t column, uint32_t count)
{
    memset(cell_at(terminal, row, column) + VIDEO80_CHARACTERS, ' ', count);
    memset(cell_at(terminal, row, column) + VIDEO80_ATTRIBUTES, 0, count);
    terminal->cycles += count * CELL_CYCLES;
}

static void erase_unprotected(ElzetTerminal *terminal, uint32_t last_row)
{
    const ElzetWindow *window = window_of(terminal);
    for (uint32_t row = window->row, column = window->column; row <= last_row; row++, column = window->left)
        for (; column <= window->right; column++)
            if (!(cell_at(terminal, row, column)[VIDEO80_ATTRIBUTES] & VIDEO80_PROTECTED))
                erase(terminal, row, column, 1);
}

static void clear_window(ElzetTerminal *terminal)
{
    ElzetWindow *window = window_of(terminal);
    for (uint32_t row = window->top; row <= window->bottom; row++)
        erase(terminal, row, window->left, window->right + 1U - window->left);
    move_to(window, 0, 0);
}

static void clear_screen(ElzetTerminal *terminal)
{
    erase(terminal, 0, 0, VIDEO80_PLANE_SIZE);
    for (size_t i = 0; i < ELZET_WINDOWS; i++)
        move_to(&terminal->windows[i], 0, 0);
}

/* Moves the window's rows one place towards `lost`, and leaves `blank` empty. */
static void shift_rows(ElzetTerminal *terminal, uint32_t lost, uint32_t blank)
{
    const ElzetWindow *window = window_of(terminal);
    uint32_t width = window->right + 1U - window->left;
    for (uint32_t row = lost; row != blank;) {
        uint8_t *to = cell_at(terminal, row, window->left);
        row = row < blank ? row + 1 : row - 1;
        const uint8_t *from = cell_at(terminal, row, window->left);
        memcpy(to + VIDEO80_CHARACTERS, from + VIDEO80_CHARACTERS, width);
        memcpy(to + VIDEO80_ATTRIBUTES, from + VIDEO80_ATTRIBUTES, width);
        terminal->cycles += width * CELL_CYCLES;
    }
    erase(terminal, blank, window->left, width);
}

static void line_feed(ElzetTerminal *terminal)
{
    ElzetWindow *window = window_of(terminal);
    if (window->row < window->bottom)
        window->row++;
    else
        shift_rows(terminal, window->top, window->bottom);
}

static void cursor_right(ElzetTerminal *terminal)
{
    ElzetWindow *window = window_of(terminal);
    if (window->column < window->right) {
        window->column++;
        return;
    }
    window->column = window->left;
    line_feed(terminal);
}

static void backspace(ElzetTerminal *terminal)
{
    ElzetWindow *window = window_of(terminal);
    if (terminal->backspace_erases)
        erase(terminal, window->row, window->column, 1);
    if (window->column > window->left) {
        window->column--;
    } else if (window->row > window->top) {
        window->row--;
        window->column = window->right;
    }
}

static void form_feed(ElzetTerminal *terminal)
{
    if (!terminal->soft_form_feed) {
        clear_window(terminal);
        return;
    }
    for (uint32_t i = 0; i < SOFT_FORM_FEED_LINES; i++)
        line_feed(terminal);
}

static void write_cell(ElzetTerminal *terminal, uint32_t column, uint8_t character)
{
    uint8_t *cell = cell_at(terminal, window_of(terminal)->row, column);
    cell[VIDEO80_CHARACTERS] = terminal->pen.marked ? character | VIDEO80_MARKED : character;
    cell[VIDEO80_ATTRIBUTES] = terminal->pen.attributes;
}

static void obey_control(ElzetTerminal *terminal, uint8_t code)
{
    ElzetWindow *window = window_of(terminal);
    if (code == FORM_FEED)
        code = terminal->form_feed_clears ? CLEAR : TAB;
    switch (code) {
    case BELL: mixer_bell(terminal->mixer, BELL_HERTZ, BELL_MILLISECONDS); break;
    case BACKSPACE: backspace(terminal); break;
    case TAB: cursor_right(terminal); break;
    case LINE_FEED: line_feed(terminal); break;
    case CURSOR_UP: window->row = window->row > window->top ? window->row - 1 : window->top; break;
    case RETURN: window->column = window->left; break;
    case CLEAR: form_feed(terminal); break;
    case HOME: move_to(window, 0, 0); break;
    default: break;
    }
}

/* A window that would be inside out stays as it was. */
static void place_window(ElzetWindow *window, const uint8_t *corners)
{
    ElzetWindow placed = {.left = corners[0],
                          .top = corners[1],
                          .right = clamp(corners[2], 0, VIDEO80_COLUMNS - 1),
                          .bottom = clamp(corners[3], 0, VIDEO80_ROWS - 1)};
    if (placed.left > placed.right || placed.top > placed.bottom)
        return;
    move_to(&placed, 0, 0);
    *window = placed;
}

/* Each of these letters sets its attribute, and the next letter of the alphabet clears it. */
static void switch_attribute(ElzetPen *pen, uint8_t letter)
{
    static const struct {
        uint8_t letter, attribute;
    } switches[] = {{'L', VIDEO80_INVISIBLE},
                    {'N', VIDEO80_PROTECTED},
                    {'P', VIDEO80_UPPER_HALF},
                    {'R', VIDEO80_HALF_BRIGHT},
                    {'T', VIDEO80_BLINK}};
    for (size_t i = 0; i < COUNT(switches); i++) {
        if (letter == switches[i].letter)
            pen->attributes |= switches[i].attribute;
        if (letter == switches[i].letter + 1)
            pen->attributes &= (uint8_t)~switches[i].attribute;
    }
}

static void obey_sequence(ElzetTerminal *terminal, uint8_t letter, const uint8_t *values)
{
    ElzetWindow *window = window_of(terminal);
    ElzetPen *pen = &terminal->pen;
    switch (letter) {
    case 'A': shape_cursor(terminal, values[0]); break;
    case 'B': terminal->selected = values[0] % ELZET_WINDOWS; break;
    case 'C': place_window(window, values); break;
    case 'D': *pen = terminal->saved_pen; break;
    case 'E': terminal->saved_pen = *pen; break;
    case '=':
    case 'F': move_to(window, values[0], values[1]); break;
    case 'G': clear_screen(terminal); break;
    case 'H':
        pen->attributes = (uint8_t)((pen->attributes & ~VIDEO80_SET) | (values[0] & VIDEO80_SET));
        break;
    case 'I': clear_window(terminal); break;
    case 'J':
    case 'K': pen->marked = letter == 'J'; break;
    case 'V': move_to(window, 0, 0); break;
    case 'W':
    case 'X': terminal->status_line_stopped = letter == 'X'; break;
    case 'Y': terminal->soft_form_feed = !terminal->soft_form_feed; break;
    case 'Z': erase_unprotected(terminal, window->row); break;
    case '[': erase_unprotected(terminal, window->bottom); break;
    case '\\': shift_rows(terminal, window->bottom, window->row); break;
    case ']': shift_rows(terminal, window->row, window->bottom); break;
    default: switch_attribute(pen, letter); break;
    }
}

static uint32_t parameters_of(uint8_t letter)
{
    switch (letter) {
    case 'A':
    case 'B':
    case 'H': return 1;
    case '=':
    case 'F': return 2;
    case 'C': return ELZET_MAX_PARAMETERS;
    default: return 0;
    }
}

static void continue_sequence(ElzetTerminal *terminal, uint8_t code)
{
    uint8_t *sequence = terminal->sequence;
    if (terminal->sequence_length >= 2)
        code = code < ' ' ? 0 : code - ' ';
    sequence[terminal->sequence_length++] = code;
    if (terminal->sequence_length < 2 || terminal->sequence_length < 2 + parameters_of(sequence[1]))
        return;
    terminal->sequence_length = 0;
    obey_sequence(terminal, sequence[1], sequence + 2);
}

uint32_t elzet_terminal_put(ElzetTerminal *terminal, uint8_t byte)
{
    uint8_t code = byte & ASCII_BITS;
    terminal->cycles = BYTE_CYCLES;
    if (terminal->sequence_length || code == ASCII_ESCAPE) {
        continue_sequence(terminal, code);
    } else if (code < ' ' || code == ASCII_DELETE) {
        obey_control(terminal, code);
    } else {
        write_cell(terminal, window_of(terminal)->column, byte);
        cursor_right(terminal);
    }
    show_cursor(terminal);
    return terminal->cycles;
}

void elzet_terminal_write_row(ElzetTerminal *terminal, const char *text)
{
    const ElzetWindow *window = window_of(terminal);
    for (uint32_t column = window->left; column <= window->right; column++)
        write_cell(terminal, column, (uint8_t)*text++);
}

void elzet_terminal_select(ElzetTerminal *terminal, uint8_t window)
{
    terminal->selected = window % ELZET_WINDOWS;
    show_cursor(terminal);
}

void elzet_terminal_reset(ElzetTerminal *terminal, Video80Set set)
{
    /* 960 x 312 dots at 50 Hz, from the card's 15 MHz crystal. */
    static const uint8_t raster[MC6845_REGISTERS] = {119, VIDEO80_COLUMNS, 96, 8, 25,
                                                     0,   VIDEO80_ROWS,    25, 0, LAST_LINE};
    mc6845_program(&terminal->video->crtc, raster);
    shape_cursor(terminal, CURSOR_BLOCK);
    for (size_t i = 0; i < ELZET_WINDOWS; i++)
        terminal->windows[i] = (ElzetWindow){.right = VIDEO80_COLUMNS - 1, .bottom = VIDEO80_ROWS - 1};
    terminal->selected = terminal->sequence_length = 0;
    terminal->pen = terminal->saved_pen = (ElzetPen){(uint8_t)set, false};
    terminal->soft_form_feed = terminal->status_line_stopped = false;
    clear_screen(terminal);
}

static void window_state(ElzetWindow *window, State *state)
{
    state_u8(state, &window->left);
    state_u8(state, &window->top);
    state_u8_upto(state, &window->right, VIDEO80_COLUMNS - 1);
    state_u8_upto(state, &window->bottom, VIDEO80_ROWS - 1);
    state_u8(state, &window->row);
    state_u8(state, &window->column);
    state_require(state,
                  window->left <= window->column && window->column <= window->right &&
                      window->top <= window->row && window->row <= window->bottom,
                  "a cursor lies outside its window");
}

static void pen_state(ElzetPen *pen, State *state)
{
    state_u8(state, &pen->attributes);
    state_bool(state, &pen->marked);
}

void elzet_terminal_state(ElzetTerminal *terminal, State *state)
{
    for (size_t i = 0; i < ELZET_WINDOWS; i++)
        window_state(&terminal->windows[i], state);
    state_u8_upto(state, &terminal->selected, ELZET_WINDOWS - 1);
    pen_state(&terminal->pen, state);
    pen_state(&terminal->saved_pen, state);
    state_bool(state, &terminal->soft_form_feed);
    state_bool(state, &terminal->status_line_stopped);
    state_bytes(state, terminal->sequence, sizeof terminal->sequence);
    state_u8_upto(state, &terminal->sequence_length, sizeof terminal->sequence - 1);
}
