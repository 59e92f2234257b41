/* Draws a grid over a machine's screen, in its face and with its cursor. */
#ifndef CORE_TERMINAL_PICTURE_H
#define CORE_TERMINAL_PICTURE_H

#include "core/terminal/grid.h"
#include "core/video/screen.h"

/* Follows the machine's own drawing. Its rows under the 24th stay, unless the status row covers one; a screen
 * that has none grows by that row. */
void picture_draw(Grid *grid, Screen *screen);

#endif
