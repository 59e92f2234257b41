/* Our own typefaces, one for each size of cell, keyed by Unicode. */
#ifndef CORE_VIDEO_FONT_H
#define CORE_VIDEO_FONT_H

#include "core/video/art/glyph.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum FontFace { FACE_8X12, FACE_7X10, FACE_9X15, FACE_8X13, FACE_COUNT } FontFace;

/* Codes of our own, in Unicode's private area. */
enum {
    GLYPH_MOSAIC = 0xE000, /* plus six bits for 2 x 3 blocks: top left, top right, middle left ... */
    GLYPH_CUSTOM = 0xE100,
    GLYPH_CUSTOM_COUNT = 256,
    GLYPH_FINE_MOSAIC = 0xE200 /* plus eight bits for 2 x 4 blocks, in the same order */
};

uint8_t font_width(FontFace face);
uint8_t font_height(FontFace face);
uint8_t font_underline(FontFace face); /* its line, from 0 */

/* Code 0 is blank. False, with a box for a glyph, where the face has no such character. */
bool font_glyph(FontFace face, uint16_t code, Glyph *glyph);

#endif
