/* ED's command line, and the macro that repeats a part of it. */
#ifndef CORE_CPM_ED_INPUT_H
#define CORE_CPM_ED_INPUT_H

#include "core/cpm/ed/editor.h"

/* Gives the line's next character, and at its end a CR. False if there is none yet: the step then returns
 * CPM_AGAIN, and is taken again after any prompt. */
bool ed_next_character(Cpm *cpm, uint8_t *character);

bool ed_is_in_macro(Cpm *cpm);

/* Whether only the line's CR is left. */
bool ed_is_at_line_end(Cpm *cpm);

/* Repeats the rest of the line; for ever if `count` is 0 or 1. */
void ed_begin_macro(Cpm *cpm, uint32_t count);

/* Goes on to the next command. */
CpmStep ed_done(Cpm *cpm);

CpmStep ed_take_line(Cpm *cpm);

#endif
