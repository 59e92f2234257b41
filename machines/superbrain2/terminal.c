#include "machines/superbrain2/terminal.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "machines/superbrain2/board.h"
#include "machines/superbrain2/variables.h"

#include <string.h>

enum { COLUMNS = DP8350_COLUMNS, ROWS = DP8350_ROWS, LAST_ROW = ROWS - 1, TAB_WIDTH = 8, TIME_COLUMN = 69 };

/* ESC Y takes columns past the edge, which spill into the next row. */
enum { ADDRESSED_COLUMNS = 112 };

enum { HOME = 0x01, TOGGLE_CLICK = 0x02, FORWARD = 0x06, TOGGLE_TIME = 0x14, BACK = 0x15 };

enum { NO_ESCAPE, AFTER_ESCAPE, AFTER_LEAD_IN, AFTER_ROW };
enum { SHOWN = 0xFF };
enum { CALL_CYCLES = 340, CHARACTER_CYCLES = 400, CLEARED_CELL_CYCLES = 85, SCROLL_CYCLES = 700 };

static uint16_t word(const SuperBrain *sb, uint16_t variable)
{
    return get_le16(sb->ram + variable);
}

static void add_to_word(SuperBrain *sb, uint16_t variable, int change)
{
    put_le16(sb->ram + variable, (uint16_t)(word(sb, variable) + change));
}

static uint32_t row_start(const SuperBrain *sb, uint32_t row)
{
    return word(sb, SB_TOP) + row * COLUMNS;
}

static void put_cell(SuperBrain *sb, uint32_t offset, uint8_t character, uint8_t attribute)
{
    sb->ram[SB_SCREEN_RAM + (offset & SB_SCREEN_MASK)] = character;
    sb->video.attributes[offset & SB_SCREEN_MASK] = attribute;
}

static void clear_cells(SuperBrain *sb, uint32_t offset, uint32_t count)
{
    for (uint32_t cell = 0; cell < count; cell++)
        put_cell(sb, offset + cell, ' ', 0);
    sb->cpu.cycles += count * CLEARED_CELL_CYCLES;
}

static void show_row(SuperBrain *sb, uint32_t row)
{
    if (sb->ram[SB_ROW_SHOWN + row])
        return;
    clear_cells(sb, row_start(sb, row), COLUMNS);
    sb->ram[SB_ROW_SHOWN + row] = SHOWN;
}

static void blank_rows_from(SuperBrain *sb, uint32_t row)
{
    if (row < ROWS)
        memset(sb->ram + SB_ROW_SHOWN + row, 0, ROWS - row);
}

static void move_to(SuperBrain *sb, uint8_t row, uint8_t column)
{
    sb->ram[SB_ROW] = row;
    sb->ram[SB_COLUMN] = column;
    put_le16(sb->ram + SB_CURSOR, (uint16_t)(row_start(sb, row) + column));
}

void sb_terminal_clear(SuperBrain *sb)
{
    put_le16(sb->ram + SB_TOP, 0);
    move_to(sb, 0, 0);
    blank_rows_from(sb, 0);
    show_row(sb, 0);
}

/* The top row is always shown, for the sake of the time display. */
static void next_row(SuperBrain *sb)
{
    if (sb->ram[SB_ROW] < LAST_ROW) {
        sb->ram[SB_ROW]++;
    } else if (!sb->ram[SB_PAGE_LOCK]) {
        add_to_word(sb, SB_TOP, COLUMNS);
        memmove(sb->ram + SB_ROW_SHOWN, sb->ram + SB_ROW_SHOWN + 1, LAST_ROW);
        blank_rows_from(sb, LAST_ROW);
        show_row(sb, 0);
        sb->cpu.cycles += SCROLL_CYCLES;
    }
}

static void forward(SuperBrain *sb)
{
    add_to_word(sb, SB_CURSOR, 1);
    if (++sb->ram[SB_COLUMN] != COLUMNS)
        return;
    sb->ram[SB_COLUMN] = 0;
    next_row(sb);
}

static void back(SuperBrain *sb)
{
    if (!sb->ram[SB_COLUMN] && !sb->ram[SB_ROW])
        return;
    add_to_word(sb, SB_CURSOR, -1);
    if (sb->ram[SB_COLUMN]--)
        return;
    sb->ram[SB_COLUMN] = COLUMNS - 1;
    sb->ram[SB_ROW]--;
}

static void up(SuperBrain *sb)
{
    if (!sb->ram[SB_ROW])
        return;
    sb->ram[SB_ROW]--;
    add_to_word(sb, SB_CURSOR, -COLUMNS);
}

static void down(SuperBrain *sb)
{
    add_to_word(sb, SB_CURSOR, COLUMNS);
    next_row(sb);
}

static void tab(SuperBrain *sb)
{
    do
        forward(sb);
    while (sb->ram[SB_COLUMN] % TAB_WIDTH);
}

static void display(SuperBrain *sb, uint8_t character)
{
    /* Intertec's banks the attributes in and out, and programs may count on the second. */
    if (!(sb->port_a & SB_A_HIDE_ATTRIBUTES) && !sb->first_model)
        sb_write_ppi(sb, I8255_A, sb->port_a | SB_A_HIDE_ATTRIBUTES);
    show_row(sb, sb->ram[SB_ROW]);
    put_cell(sb, word(sb, SB_CURSOR), sb->ram[SB_SETS_SWAPPED] ? character ^ SB_SECOND_SET_BIT : character,
             sb->ram[SB_ATTRIBUTE]);
    forward(sb);
    sb->cpu.cycles += CHARACTER_CYCLES;
}

void sb_terminal_ring(SuperBrain *sb, uint8_t frames)
{
    sb->ram[SB_BELL_FRAMES] = frames;
    sb_set_lines(sb, SB_C_BELL, true);
}

void sb_terminal_hide_time(SuperBrain *sb)
{
    sb->ram[SB_TIME_SHOWN] = false;
    clear_cells(sb, row_start(sb, 0) + TIME_COLUMN, COLUMNS - TIME_COLUMN);
}

bool sb_terminal_toggle(SuperBrain *sb, uint8_t code)
{
    if (code == TOGGLE_CLICK)
        sb->ram[SB_KEY_CLICK] = !sb->ram[SB_KEY_CLICK];
    else if (code == TOGGLE_TIME && sb->ram[SB_TIME_SHOWN])
        sb_terminal_hide_time(sb);
    else if (code == TOGGLE_TIME)
        sb->ram[SB_TIME_SHOWN] = true;
    return code == TOGGLE_CLICK || code == TOGGLE_TIME;
}

static void obey_control(SuperBrain *sb, uint8_t code)
{
    switch (code) {
    case HOME: move_to(sb, 0, 0); break;
    case FORWARD: forward(sb); break;
    case '\a': sb_terminal_ring(sb, SB_BELL_LENGTH); break;
    case BACK:
    case '\b': back(sb); break;
    case '\t': tab(sb); break;
    case '\n': down(sb); break;
    case '\v': up(sb); break;
    case '\f': sb_terminal_clear(sb); break;
    case '\r': move_to(sb, sb->ram[SB_ROW], 0); break;
    default: sb_terminal_toggle(sb, code); break;
    }
}

static void erase_to_end_of_row(SuperBrain *sb)
{
    uint8_t column = sb->ram[SB_COLUMN];
    if (column < COLUMNS)
        clear_cells(sb, row_start(sb, sb->ram[SB_ROW]) + column, COLUMNS - column);
}

/* The letters after ESC ~ that set and clear bits of a variable. */
static const struct {
    char sets, clears;
    uint16_t variable;
    uint8_t bits;
} switches[] = {
    {'R', 'r', SB_ATTRIBUTE, SB_ATTRIBUTE_REVERSE},
    {'H', 'h', SB_ATTRIBUTE, SB_ATTRIBUTE_HALF},
    {'B', 'b', SB_ATTRIBUTE, SB_ATTRIBUTE_BLINK},
    {'U', 'u', SB_ATTRIBUTE, SB_ATTRIBUTE_UNDERLINE},
    {'S', 's', SB_SETS_SWAPPED, 0xFF},
    {'E', 'D', SB_TRANSPARENT, 0xFF},
    {'g', 'G', SB_VIDEO_MODE, SB_A_SECOND_SET},
    {'a', 'A', SB_VIDEO_MODE, SB_A_REVERSE},
};

static void obey_tilde(SuperBrain *sb, uint8_t letter)
{
    if (letter == 'N')
        sb->ram[SB_ATTRIBUTE] = 0;
    if (letter == 'K' || letter == 'k')
        erase_to_end_of_row(sb);
    if (letter == 'k')
        blank_rows_from(sb, sb->ram[SB_ROW] + 1U);
    for (size_t index = 0; index < COUNT(switches); index++) {
        uint8_t *variable = &sb->ram[switches[index].variable];
        if (letter == (uint8_t)switches[index].sets)
            *variable |= switches[index].bits;
        else if (letter == (uint8_t)switches[index].clears)
            *variable &= (uint8_t)~switches[index].bits;
        else
            continue;
        if (switches[index].variable == SB_VIDEO_MODE)
            sb_write_ppi(sb, I8255_A, *variable);
    }
}

/* Returns the next step. A sequence ends at the first byte that does not fit. */
static uint8_t continue_escape(SuperBrain *sb, uint8_t step, uint8_t byte)
{
    uint8_t coordinate = (uint8_t)(byte - ' ');
    if (step == AFTER_ESCAPE && (byte == 'Y' || byte == '=' || byte == '~')) {
        sb->ram[SB_ESCAPE_IS_TILDE] = byte == '~';
        return AFTER_LEAD_IN;
    }
    if (step == AFTER_LEAD_IN && sb->ram[SB_ESCAPE_IS_TILDE]) {
        obey_tilde(sb, byte);
    } else if (step == AFTER_LEAD_IN && coordinate < ROWS) {
        sb->ram[SB_ESCAPE_ROW] = coordinate;
        return AFTER_ROW;
    } else if (step == AFTER_ROW && coordinate < ADDRESSED_COLUMNS) {
        move_to(sb, sb->ram[SB_ESCAPE_ROW], coordinate);
    }
    return NO_ESCAPE;
}

void sb_terminal_write(SuperBrain *sb, uint8_t byte)
{
    uint8_t *step = &sb->ram[SB_ESCAPE_STEP];
    sb->cpu.cycles += CALL_CYCLES;
    if (byte == ASCII_ESCAPE)
        *step = AFTER_ESCAPE;
    else if (*step)
        *step = continue_escape(sb, *step, byte);
    else if (byte >= SB_SECOND_SET_BIT && byte < SB_SECOND_SET_BIT + ' ')
        display(sb, byte - SB_SECOND_SET_BIT); /* the way to print the symbols, as in Intertec's */
    else if (sb->ram[SB_TRANSPARENT] || byte >= ' ')
        display(sb, byte);
    else
        obey_control(sb, byte);
}

static void show_time(SuperBrain *sb)
{
    uint32_t offset = row_start(sb, 0) + TIME_COLUMN, digit = MM58174_HOURS + 1;
    for (const char *pattern = " 00:00:00"; *pattern; pattern++) {
        int value = *pattern == '0' ? mm58174_read(&sb->clock, digit--) : 0;
        sb->ram[SB_SCREEN_RAM + (offset++ & SB_SCREEN_MASK)] = (uint8_t)(*pattern + value);
    }
}

void sb_terminal_refresh(SuperBrain *sb)
{
    if (sb->ram[SB_TIME_SHOWN])
        show_time(sb);
    put_le16(sb->ram + SB_SHOWN_TOP, word(sb, SB_TOP));
    dp8350_load(&sb->video.crtc, DP8350_CURSOR, word(sb, SB_CURSOR));
    dp8350_load(&sb->video.crtc, DP8350_TOP_OF_PAGE, word(sb, SB_TOP));
    for (uint32_t row = 0; row < ROWS; row++)
        sb_fetch_row(sb, row, !sb->ram[SB_ROW_SHOWN + row]);
}
