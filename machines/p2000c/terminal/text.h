/* The terminal's text memory and its cursor. Cells lie in one run, so when a graphics mode narrows the screen
 * the same text is laid out anew. */
#ifndef MACHINES_P2000C_TERMINAL_TEXT_H
#define MACHINES_P2000C_TERMINAL_TEXT_H

#include "core/base/state.h"

enum { P2C_COLUMNS = 80, P2C_ROWS = 24, P2C_CELLS = P2C_COLUMNS * P2C_ROWS };
enum { P2C_NARROW_COLUMNS = 64, P2C_NARROW_ROWS = 21 };

/* The attribute byte of ESC 0. */
enum {
    P2C_QUARTER = 0x00,
    P2C_BOLD = 0x01,
    P2C_NORMAL = 0x40,
    P2C_HALF = 0x41,
    P2C_INTENSITY = 0x41,
    P2C_BLINK = 0x02,
    P2C_INVERT = 0x10,
    P2C_UNDERLINE = 0x20
};

typedef enum P2cInsert { P2C_OVERWRITE, P2C_INSERT_IN_LINE, P2C_INSERT_WRAPPING } P2cInsert;

typedef struct P2cText {
    uint8_t codes[P2C_CELLS], attributes[P2C_CELLS];
    uint8_t areas[P2C_ROWS]; /* 0 for a free row; the rows of a locked area hold its first row, from 1 */
    uint8_t tabs[P2C_COLUMNS];
    uint8_t row, column, attribute;
    P2cInsert insert;
    bool narrow;

    uint32_t changed_rows; /* since the last draw; not saved */
} P2cText;

static inline uint32_t p2c_text_columns(const P2cText *text)
{
    return text->narrow ? P2C_NARROW_COLUMNS : P2C_COLUMNS;
}

static inline uint32_t p2c_text_rows(const P2cText *text)
{
    return text->narrow ? P2C_NARROW_ROWS : P2C_ROWS;
}

static inline uint32_t p2c_text_cursor(const P2cText *text)
{
    return text->row * p2c_text_columns(text) + text->column;
}

void p2c_text_reset(P2cText *text);

/* Narrowing keeps the text, and widening clears it. */
void p2c_text_narrow(P2cText *text);
void p2c_text_widen(P2cText *text);

void p2c_text_put(P2cText *text, uint8_t code);

/* A place off the screen gives the nearest on it. */
void p2c_text_go_to(P2cText *text, int32_t row, int32_t column);
void p2c_text_lock(P2cText *text, uint32_t rows);

/* Carries out a control code, or the letter after ESC, if it concerns the text alone and has no argument. */
void p2c_text_control(P2cText *text, uint8_t code);
void p2c_text_escape(P2cText *text, uint8_t letter);

void p2c_text_state(P2cText *text, State *state);

#endif
