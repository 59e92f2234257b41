/* The terminal's picture memory: 252 lines of 64 bytes, from the bottom line up. */
#ifndef MACHINES_P2000C_TERMINAL_GRAPHICS_H
#define MACHINES_P2000C_TERMINAL_GRAPHICS_H

#include "core/base/state.h"

enum { P2C_LINES = 252, P2C_LINE_BYTES = 64, P2C_PICTURE_SIZE = P2C_LINES * P2C_LINE_BYTES };

/* The lines behind one row of text. */
enum { P2C_BAND_LINES = 12, P2C_BANDS = P2C_LINES / P2C_BAND_LINES };

typedef enum P2cMode {
    P2C_TEXT_MODE,
    P2C_MODE_256, /* four dots a byte, each with one bit in either half */
    P2C_MODE_512  /* eight dots a byte, from the top bit */
} P2cMode;

/* A dot of the 256 mode. In the 512 mode a dot is lit by all but the first. */
typedef enum P2cInk { P2C_INK_NONE, P2C_INK_HALF, P2C_INK_NORMAL, P2C_INK_BOLD } P2cInk;

/* It may lie off the screen. */
typedef struct P2cPoint {
    int32_t x, y;
} P2cPoint;

typedef struct P2cGraphics {
    P2cMode mode;
    uint8_t picture[P2C_PICTURE_SIZE];
    P2cPoint pen, origin;

    uint32_t changed_bands; /* since the last draw, counted from the bottom; not saved */
} P2cGraphics;

/* Clears the picture, the pen and the origin. */
void p2c_graphics_start(P2cGraphics *graphics, P2cMode mode);

/* `degrees` count anticlockwise from the right. */
P2cPoint p2c_graphics_polar(P2cPoint origin, uint16_t degrees, uint16_t distance);

void p2c_graphics_dot(P2cGraphics *graphics, P2cPoint at, P2cInk ink);
void p2c_graphics_line_to(P2cGraphics *graphics, P2cPoint end, P2cInk ink);

/* The byte that holds a dot. Past the end of a line comes the line above, and past the top one the bottom. */
uint16_t p2c_graphics_address(const P2cGraphics *graphics, P2cPoint at);
void p2c_graphics_store(P2cGraphics *graphics, uint32_t address, uint8_t byte);

/* One of the four dots in a byte of the 256 mode, from the left. */
static inline P2cInk p2c_graphics_ink(uint8_t byte, uint32_t dot)
{
    return (P2cInk)((byte >> (7 - dot) & 1) << 1 | (byte >> (3 - dot) & 1));
}

void p2c_graphics_state(P2cGraphics *graphics, State *state);

#endif
