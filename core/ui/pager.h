/* A document to read, which covers the screen. */
#ifndef CORE_UI_PAGER_H
#define CORE_UI_PAGER_H

#include "core/base/buffer.h"
#include "core/base/keys.h"
#include "core/ui/spot.h"
#include "core/video/renderer.h"

/* Starts as zeros. */
typedef struct Pager {
    const char *title;
    Buffer lines; /* strings of UTF-8 that fit the screen, one after another */
    uint16_t line_count;
} Pager;

/* Takes text of the period or of today, WordStar's included. */
void pager_fill(Pager *pager, const char *title, Reader file);
void pager_free(Pager *pager);

/* `top` is the first line that is shown. Returns whether the pager stays open. */
bool pager_press(const Pager *pager, uint16_t *top, const Screen *screen, Key key);

/* The code of the key that a tap on a spot stands for. */
uint32_t pager_point(const Screen *screen, Spot spot);

void pager_draw(const Pager *pager, uint16_t top, const Screen *screen, Overlay *overlay);

#endif
