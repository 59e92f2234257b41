/* The VIDEO 80 card: a 6845 that shows 80 x 25 characters from 2K of RAM, with 2K of attributes beside it.
 * The order of the attribute bits and the semigraphics are our own, as neither is on record. */
#ifndef MACHINES_ELZET80_VIDEO80_H
#define MACHINES_ELZET80_VIDEO80_H

#include "core/chips/mc6845.h"
#include "core/video/screen.h"

enum { VIDEO80_COLUMNS = 80, VIDEO80_ROWS = 25, VIDEO80_PLANE_SIZE = 0x800 };

/* Where the two planes start in the card's memory. */
enum {
    VIDEO80_ATTRIBUTES = 0,
    VIDEO80_CHARACTERS = VIDEO80_PLANE_SIZE,
    VIDEO80_SIZE = 2 * VIDEO80_PLANE_SIZE
};

/* In a character. A jumper makes it inverse or half-bright. */
enum { VIDEO80_MARKED = 0x80 };

enum {
    VIDEO80_SET = 0x03,
    VIDEO80_UPPER_HALF = 0x04,
    VIDEO80_BLINK = 0x08,
    VIDEO80_HALF_BRIGHT = 0x10,
    VIDEO80_INVISIBLE = 0x20,
    VIDEO80_PROTECTED = 0x40 /* for the driver alone */
};

typedef enum Video80Set { VIDEO80_US, VIDEO80_SEMIGRAPHICS, VIDEO80_GERMAN, VIDEO80_UNPROGRAMMED } Video80Set;

typedef struct Video80 {
    uint8_t memory[VIDEO80_SIZE];
    Mc6845 crtc;
    bool switched_in; /* the processor sees this memory in place of its own */

    /* What the screen was last drawn from; not saved. */
    uint8_t drawn[VIDEO80_SIZE];
    uint16_t drawn_start;
    uint8_t drawn_marked_style;
} Video80;

/* The 7-bit code that shows this character in the German set, or 0. */
uint8_t elzet_video80_german_code(uint32_t character);

/* `marked_style` is the jumper: STYLE_REVERSE or STYLE_HALF. */
void elzet_video80_draw(Video80 *video, Screen *screen, bool afresh, uint8_t marked_style, uint32_t frame);

void elzet_video80_state(Video80 *video, State *state);

#endif
