#include "machines/hp125/tpu/display.h"

#include "core/base/bytes.h"

#include <string.h>

enum { LAST_SCREEN_ROW = HP_SCREEN_ROWS - 1, LAST_TOP = HP_LINES - HP_SCREEN_ROWS };

static int32_t screen_row(const HpDisplay *display)
{
    return display->row - display->top;
}

void hp_display_reset(HpDisplay *display)
{
    *display = (HpDisplay){.right_margin = HP_LAST_COLUMN};
}

uint8_t hp_display_used(const HpDisplay *display)
{
    uint8_t used = HP_LINES;
    while (used && !display->lines[used - 1].length)
        used--;
    return used;
}

/* --- Moving the cursor --- */

void hp_display_to_line(HpDisplay *display, int32_t line)
{
    uint8_t row = clamp(line, 0, HP_LAST_LINE);
    if (row != display->row)
        display->enhancing = false;
    display->row = row;
    display->top = clamp(display->top, row - LAST_SCREEN_ROW, row);
}

void hp_display_to_screen_row(HpDisplay *display, int32_t row)
{
    hp_display_to_line(display, display->top + clamp(row, 0, LAST_SCREEN_ROW));
}

void hp_display_to_column(HpDisplay *display, int32_t column)
{
    display->column = clamp(column, 0, HP_LAST_COLUMN);
}

/* Where the cursor's line ends: one that was put beyond the right margin has the rest of the row. */
static uint8_t right_limit(const HpDisplay *display)
{
    return display->column <= display->right_margin ? display->right_margin : HP_LAST_COLUMN;
}

bool hp_display_advance(HpDisplay *display)
{
    if (display->column == right_limit(display))
        return false;
    display->column++;
    return true;
}

void hp_display_return(HpDisplay *display)
{
    display->column = display->left_margin;
    display->enhancing = false;
}

static void remove_line(HpDisplay *display, uint8_t line)
{
    memmove(&display->lines[line], &display->lines[line + 1], (size_t)(HP_LAST_LINE - line) * sizeof(HpLine));
    display->lines[HP_LAST_LINE] = (HpLine){0};
}

void hp_display_line_feed(HpDisplay *display)
{
    if (display->row == HP_LAST_LINE)
        remove_line(display, 0);
    hp_display_to_line(display, display->row + 1);
    display->enhancing = false;
}

/* The arrow keys wrap round the screen, and never roll it. */
static void cursor_up(HpDisplay *display)
{
    hp_display_to_screen_row(display, (screen_row(display) + LAST_SCREEN_ROW) % HP_SCREEN_ROWS);
}

static void cursor_down(HpDisplay *display)
{
    hp_display_to_screen_row(display, (screen_row(display) + 1) % HP_SCREEN_ROWS);
}

static void cursor_right(HpDisplay *display)
{
    display->column = (uint8_t)((display->column + 1) % HP_COLUMNS);
    if (display->column == 0)
        cursor_down(display);
}

static void cursor_left(HpDisplay *display)
{
    if (display->column == 0)
        cursor_up(display);
    display->column = (uint8_t)((display->column + HP_LAST_COLUMN) % HP_COLUMNS);
}

void hp_display_backspace(HpDisplay *display)
{
    if (display->column || screen_row(display))
        cursor_left(display);
}

static void home_up(HpDisplay *display)
{
    hp_display_to_line(display, 0);
    display->column = display->left_margin;
}

static void home_down(HpDisplay *display)
{
    uint8_t used = hp_display_used(display);
    hp_display_to_line(display, used);
    if (used == HP_LINES)
        hp_display_line_feed(display);
    display->column = display->left_margin;
}

/* Rolling: the cursor keeps its place on the screen, and the last line of text may rise as far as the top. */

static void roll(HpDisplay *display, int32_t lines)
{
    int32_t row = screen_row(display);
    uint8_t furthest = clamp(hp_display_used(display) - 1, display->top, LAST_TOP);
    display->top = clamp(display->top + lines, 0, furthest);
    hp_display_to_screen_row(display, row);
}

static void roll_up(HpDisplay *display)
{
    roll(display, 1);
}

static void roll_down(HpDisplay *display)
{
    roll(display, -1);
}

static void turn_page(HpDisplay *display, int32_t lines)
{
    roll(display, lines);
    hp_display_to_screen_row(display, 0);
    display->column = display->left_margin;
}

static void next_page(HpDisplay *display)
{
    turn_page(display, HP_SCREEN_ROWS);
}

static void previous_page(HpDisplay *display)
{
    turn_page(display, -HP_SCREEN_ROWS);
}

/* --- Tabs and margins --- */

static bool is_tab_stop(const HpDisplay *display, int32_t column)
{
    return column == display->left_margin ||
           (column > display->left_margin && column <= display->right_margin && display->tabs[column]);
}

bool hp_display_tab(HpDisplay *display)
{
    for (int32_t column = display->column + 1; column < HP_COLUMNS; column++) {
        if (is_tab_stop(display, column)) {
            display->column = (uint8_t)column;
            return true;
        }
    }
    return false;
}

static void back_tab(HpDisplay *display)
{
    int32_t column = display->column - 1;
    if (column < display->left_margin) {
        if (display->row == 0)
            return;
        hp_display_to_line(display, display->row - 1);
        column = display->right_margin;
    }
    while (!is_tab_stop(display, column))
        column--;
    display->column = (uint8_t)column;
}

static void set_tab(HpDisplay *display)
{
    display->tabs[display->column] = true;
}

static void clear_tab(HpDisplay *display)
{
    display->tabs[display->column] = false;
}

static void clear_all_tabs(HpDisplay *display)
{
    memset(display->tabs, 0, sizeof display->tabs);
}

static void set_left_margin(HpDisplay *display)
{
    if (display->column <= display->right_margin)
        display->left_margin = display->column;
}

static void set_right_margin(HpDisplay *display)
{
    if (display->column >= display->left_margin)
        display->right_margin = display->column;
}

static void clear_margins(HpDisplay *display)
{
    display->left_margin = 0;
    display->right_margin = HP_LAST_COLUMN;
}

/* --- Editing --- */

static void extend(HpLine *line, uint8_t last_column)
{
    while (line->length <= last_column)
        line->cells[line->length++] = ' ';
}

void hp_display_store(HpDisplay *display, uint8_t character)
{
    HpLine *line = hp_display_line(display);
    uint8_t column = display->column;
    if (display->inserting && column < line->length) {
        uint8_t last = clamp(line->length, column, right_limit(display));
        extend(line, last);
        memmove(&line->cells[column + 1], &line->cells[column], (size_t)(last - column));
    }
    extend(line, column);
    line->cells[column] = display->enhancing ? character | HP_ENHANCED : character;
}

void hp_display_enhance(HpDisplay *display, uint8_t enhancement)
{
    display->enhancing = enhancement != 0;
    if (enhancement)
        hp_display_line(display)->enhancement = enhancement;
}

void hp_display_mark(HpDisplay *display, uint8_t first, uint8_t last, uint8_t enhancement)
{
    HpLine *line = hp_display_line(display);
    if (enhancement) {
        extend(line, last);
        line->enhancement = enhancement;
    }
    for (uint8_t column = first; column <= last; column++)
        line->cells[column] =
            (uint8_t)((line->cells[column] & ~HP_ENHANCED) | (enhancement ? HP_ENHANCED : 0));
}

static void delete_character(HpDisplay *display)
{
    HpLine *line = hp_display_line(display);
    uint8_t column = display->column;
    if (column >= line->length)
        return;
    uint8_t last = clamp(line->length - 1, column, right_limit(display));
    memmove(&line->cells[column], &line->cells[column + 1], (size_t)(last - column));
    line->cells[last] = ' ';
    if (last == line->length - 1)
        line->length--;
}

static void clear_line(HpDisplay *display)
{
    HpLine *line = hp_display_line(display);
    line->length = clamp(line->length, 0, display->column);
    if (display->column < line->text_start)
        line->text_start = 0;
}

static void clear_display(HpDisplay *display)
{
    clear_line(display);
    memset(&display->lines[display->row + 1], 0, (size_t)(HP_LAST_LINE - display->row) * sizeof(HpLine));
}

static void insert_line(HpDisplay *display)
{
    /* A full memory gives up its oldest line, if that is off the screen. */
    if (display->lines[HP_LAST_LINE].length && display->top) {
        remove_line(display, 0);
        display->top--;
        display->row--;
    }
    HpLine *line = hp_display_line(display);
    memmove(line + 1, line, (size_t)(HP_LAST_LINE - display->row) * sizeof(HpLine));
    *line = (HpLine){0};
    hp_display_return(display);
}

static void delete_line(HpDisplay *display)
{
    remove_line(display, display->row);
    hp_display_return(display);
}

static void start_inserting(HpDisplay *display)
{
    display->inserting = true;
}

static void stop_inserting(HpDisplay *display)
{
    display->inserting = false;
}

bool hp_display_escape(HpDisplay *display, uint8_t letter)
{
    static void (*const actions[UINT8_MAX + 1])(HpDisplay *) = {
        ['1'] = set_tab,         ['2'] = clear_tab,        ['3'] = clear_all_tabs,
        ['4'] = set_left_margin, ['5'] = set_right_margin, ['9'] = clear_margins,
        ['A'] = cursor_up,       ['B'] = cursor_down,      ['C'] = cursor_right,
        ['D'] = cursor_left,     ['F'] = home_down,        ['G'] = hp_display_return,
        ['H'] = home_up,         ['J'] = clear_display,    ['K'] = clear_line,
        ['L'] = insert_line,     ['M'] = delete_line,      ['P'] = delete_character,
        ['Q'] = start_inserting, ['R'] = stop_inserting,   ['S'] = roll_up,
        ['T'] = roll_down,       ['U'] = next_page,        ['V'] = previous_page,
        ['h'] = home_up,         ['i'] = back_tab,
    };
    if (!actions[letter])
        return false;
    actions[letter](display);
    return true;
}

/* --- States --- */

_Static_assert(sizeof(HpLine) == HP_COLUMNS + 3, "a line is stored as it lies in memory");

void hp_lines_state(HpLine *lines, size_t count, State *state)
{
    state_bytes(state, lines, count * sizeof *lines);
    if (!state_loaded(state))
        return;
    bool in_range = true;
    for (const HpLine *line = lines; line < lines + count; line++)
        in_range &= line->length <= HP_COLUMNS && line->text_start <= HP_COLUMNS;
    state_require(state, in_range, "a line of the display is too long");
}

void hp_display_state(HpDisplay *display, State *state)
{
    hp_lines_state(display->lines, HP_LINES, state);
    state_u8_upto(state, &display->top, LAST_TOP);
    state_u8_upto(state, &display->row, HP_LAST_LINE);
    state_u8_upto(state, &display->column, HP_LAST_COLUMN);
    state_u8_upto(state, &display->left_margin, HP_LAST_COLUMN);
    state_u8_upto(state, &display->right_margin, HP_LAST_COLUMN);
    state_bytes(state, display->tabs, sizeof display->tabs);
    state_bool(state, &display->enhancing);
    state_bool(state, &display->inserting);
    state_require(state, screen_row(display) >= 0 && screen_row(display) < HP_SCREEN_ROWS,
                  "the cursor is off the screen");
    state_require(state, display->left_margin <= display->right_margin, "the margins are crossed");
}
