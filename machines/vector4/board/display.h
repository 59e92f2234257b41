/* The video circuits: a 6545 that reads main memory two bytes at a time, the character generator and the
 * three bit-mapped modes. Only the built-in monochrome screen is shown, not an external RGBI monitor. */
#ifndef MACHINES_VECTOR4_BOARD_DISPLAY_H
#define MACHINES_VECTOR4_BOARD_DISPLAY_H

#include "core/chips/mc6845.h"
#include "core/video/screen.h"

enum {
    VECTOR4_ROWS = 25,
    VECTOR4_ROW_LINES = 13,
    VECTOR4_GRAPHICS_LINES = 312,
    VECTOR4_LINE_BYTES = 80,
    VECTOR4_PALETTE_SIZE = 4,
    VECTOR4_REVERSE = 0x80, /* the one attribute of a character */
    VECTOR4_NATIONAL_LETTERS = 10,
    VECTOR4_FIRST_NATIONAL = 0x16
};

/* Text comes from the 32K block that a jumper picks. The built-in system keeps its bit map there too. */
enum { VECTOR4_VIDEO_BLOCK = 0x08000, VECTOR4_TEXT_ADDRESS = 0x0F000, VECTOR4_LINE_STRIDE = 0x800 };

/* The subsystem register, port 02. */
enum {
    VECTOR4_ROM_OFF = 0x01,
    VECTOR4_GRAPHICS = 0x02,
    VECTOR4_GREY = 0x04,
    VECTOR4_320_WIDE = 0x08,
    VECTOR4_SECOND_SET = 0x10
};

/* One of the ten national characters, in the order of their codes. */
typedef struct Vector4Letter {
    uint16_t glyph;
    uint8_t ascii;    /* the code that it stands in for */
    uint8_t key_code; /* what its key sends */
} Vector4Letter;

extern const Vector4Letter vector4_letters[VECTOR4_NATIONAL_LETTERS];

/* What the video driver adds to the picture. */
typedef struct Vector4Overlay {
    uint32_t cursor; /* the address of the character that carries it, or 0 */
    bool letters;    /* the first set too shows national letters, as foreign conversion has been used */
} Vector4Overlay;

/* What the last draw was made from. It is not saved. */
typedef struct Vector4Drawn {
    bool valid, letters;
    uint8_t subsystem, width, palette[VECTOR4_PALETTE_SIZE];
    uint32_t height;
    uint8_t lines[VECTOR4_GRAPHICS_LINES][VECTOR4_LINE_BYTES];
} Vector4Drawn;

typedef struct Vector4Display {
    Mc6845 crtc;
    uint8_t subsystem;
    uint8_t palette[VECTOR4_PALETTE_SIZE];
    Vector4Drawn drawn;
} Vector4Display;

/* Programs the display for the system's text, or with VECTOR4_GRAPHICS in `mode` for its bit map. */
void vector4_display_set_mode(Vector4Display *display, uint8_t mode);

/* Where a line of the system's bit map lies in memory. */
uint32_t vector4_bit_map_line(uint32_t line);

/* `ram` is all 256K. */
void vector4_display_draw(Vector4Display *display, const uint8_t *ram, Vector4Overlay overlay, Screen *screen,
                          bool afresh);

void vector4_display_state(Vector4Display *display, State *state);

#endif
