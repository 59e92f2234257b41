/* The regular families of glyphs, drawn by rule to fill a cell of any size so that neighbours join. */
#ifndef CORE_VIDEO_SHAPES_H
#define CORE_VIDEO_SHAPES_H

#include "core/video/font.h"

/* Box drawing, block elements, corner triangles, scan lines and mosaics. `glyph` must be empty. False for any
 * other code. */
bool shapes_draw(uint16_t code, uint8_t width, uint8_t height, Glyph *glyph);

#endif
