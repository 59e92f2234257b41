/* The dots of one character. */
#ifndef CORE_VIDEO_ART_GLYPH_H
#define CORE_VIDEO_ART_GLYPH_H

#include <stdint.h>

enum { GLYPH_MAX_LINES = 16 };

typedef struct Glyph {
    uint16_t lines[GLYPH_MAX_LINES]; /* from the top; bit 0 is the leftmost dot */
} Glyph;

#endif
