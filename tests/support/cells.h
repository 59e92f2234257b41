/* Reads a Screen that a part has drawn, for tests that do without the rig. */
#ifndef TESTS_SUPPORT_CELLS_H
#define TESTS_SUPPORT_CELLS_H

#include "core/video/screen.h"

/* A row's text, without its trailing spaces. */
const char *cells_row(const Screen *screen, uint32_t row);

/* The same for `count` rows, with | between them. */
const char *cells_rows(const Screen *screen, uint32_t first, uint32_t count);

/* As "row,column". */
const char *cells_cursor(const Screen *screen);

#endif
