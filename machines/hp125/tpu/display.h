/* Display memory: 120 lines, of which the screen is a window of 24, with the cursor, margins and tab stops.
 */
#ifndef MACHINES_HP125_TPU_DISPLAY_H
#define MACHINES_HP125_TPU_DISPLAY_H

#include "core/base/state.h"

enum {
    HP_COLUMNS = 80,
    HP_LAST_COLUMN = HP_COLUMNS - 1,
    HP_SCREEN_ROWS = 24,
    HP_LINES = 120,
    HP_LAST_LINE = HP_LINES - 1
};

/* The low bits of the letter in ESC & d. */
enum { HP_BLINK = 1, HP_INVERSE = 2, HP_UNDERLINE = 4, HP_HALF_BRIGHT = 8, HP_ALL_ENHANCEMENTS = 15 };

/* A cell has one bit for enhancement, and its line says which kind that is. */
enum { HP_ENHANCED = 0x80 };

/* Bytes only, so that a state takes all the lines as one block. */
typedef struct HpLine {
    uint8_t cells[HP_COLUMNS];
    uint8_t length; /* cells beyond it are blank, whatever they hold */
    uint8_t enhancement;
    uint8_t text_start; /* the column, from 1, where the operator began to type and ENTER begins to send */
} HpLine;

typedef struct HpDisplay {
    HpLine lines[HP_LINES];
    uint8_t top;         /* the first line on the screen */
    uint8_t row, column; /* in memory; always on the screen */
    uint8_t left_margin, right_margin;
    uint8_t tabs[HP_COLUMNS];
    bool enhancing, inserting;
} HpDisplay;

static inline HpLine *hp_display_line(HpDisplay *display)
{
    return &display->lines[display->row];
}

void hp_display_reset(HpDisplay *display);

/* The count of lines up to the last that holds text. */
uint8_t hp_display_used(const HpDisplay *display);

/* Each stops at the limits. Moving to a line of memory rolls it onto the screen. */
void hp_display_to_line(HpDisplay *display, int32_t line);
void hp_display_to_screen_row(HpDisplay *display, int32_t row);
void hp_display_to_column(HpDisplay *display, int32_t column);

/* Stores a character under the cursor. */
void hp_display_store(HpDisplay *display, uint8_t character);

/* Each of these two is false, and leaves the cursor, where it would have to go on to the next line. */
bool hp_display_advance(HpDisplay *display);
bool hp_display_tab(HpDisplay *display);

/* 0 ends the enhancement. Any other becomes that of the whole line. */
void hp_display_enhance(HpDisplay *display, uint8_t enhancement);

/* Enhances cells that are already there, or with 0 makes them plain. */
void hp_display_mark(HpDisplay *display, uint8_t first, uint8_t last, uint8_t enhancement);

void hp_display_return(HpDisplay *display);
void hp_display_line_feed(HpDisplay *display); /* on the last line of memory it loses the first */
void hp_display_backspace(HpDisplay *display);

/* Does the two-character sequence with this letter, if it concerns nothing but the display. */
bool hp_display_escape(HpDisplay *display, uint8_t letter);

void hp_lines_state(HpLine *lines, size_t count, State *state);
void hp_display_state(HpDisplay *display, State *state);

#endif
