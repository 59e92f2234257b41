/* Puts the renderer's picture in a border, or fits it to 640 x 480 so that a small screen shows it dot for
 * dot. There each cell is made eight dots wide at the cost of its gap, and so no stroke of a letter is lost.
 */
#ifndef CORE_VIDEO_FRAMING_H
#define CORE_VIDEO_FRAMING_H

#include "core/video/renderer.h"

enum {
    FRAMING_MAX_BORDER = 7,
    FRAMING_MAX_WIDTH = SCREEN_MAX_WIDTH + 2 * (SCREEN_MAX_WIDTH * FRAMING_MAX_BORDER / 100),
    FRAMING_MAX_HEIGHT = 480
};

/* All zero leaves the picture as it is. */
typedef struct Framing {
    bool fits_640x480;
    uint8_t border; /* on each side, in hundredths of the width and the height */
} Framing;

/* Along one axis: the framed picture's size, and the part of it that the machine's screen takes. */
typedef struct FramedAxis {
    uint32_t size, start, length;
} FramedAxis;

typedef struct FramedShape {
    FramedAxis x, y;
} FramedShape;

bool framing_changes_picture(Framing framing);
FramedShape framing_shape(Framing framing, const Renderer *renderer);

/* Fills `pixels`, whose lines have no gap between them. */
void framing_draw(Framing framing, const Renderer *renderer, uint32_t *pixels);

#endif
