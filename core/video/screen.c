/* What a machine shows. */
#include "core/video/screen.h"

#include <string.h>

void screen_reset(Screen *screen, FontFace face, uint8_t columns, uint8_t rows)
{
    memset(screen, 0, sizeof *screen);
    screen->face = face;
    screen->columns = columns;
    screen->rows = rows;
    screen->changed_rows = UINT32_MAX;
    screen->custom_changed = screen->dots_changed = true;
}
