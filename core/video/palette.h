/* ANSI's sixteen colours, as colours and as the brightness of one phosphor. */
#ifndef CORE_VIDEO_PALETTE_H
#define CORE_VIDEO_PALETTE_H

#include <stdint.h>

typedef struct ColourPair {
    uint32_t ink, paper;
} ColourPair;

/* Both take a cell's byte of Screen.colours, and its style. The first gives 0xRRGGBB. The second gives levels
 * up to 255, which are far enough apart to read whatever the colours are. */
ColourPair palette_colours(uint8_t colours, uint8_t style);
ColourPair palette_levels(uint8_t colours, uint8_t style);

#endif
