/* What ED prints: text, line numbers and errors. */
#ifndef CORE_CPM_ED_DISPLAY_H
#define CORE_CPM_ED_DISPLAY_H

#include "core/cpm/ed/editor.h"

/* A control character is shown as ^ and a letter. */
void ed_print(Cpm *cpm, uint8_t character);
void ed_new_line(Cpm *cpm);

/* The column after a character is printed. */
uint32_t ed_column_after(uint32_t column, uint8_t character);

/* Nothing while numbers are hidden, and blanks for line 0. */
void ed_print_margin(Cpm *cpm, uint32_t line, char last);
uint32_t ed_margin_width(Cpm *cpm);

void ed_print_free_space(Cpm *cpm);

/* Reports the error, and drops the rest of the command line. */
CpmStep ed_break(Cpm *cpm, EdError error);

/* Has the next step end in a BREAK if a key has been pressed. */
CpmStep ed_watch_for_key(Cpm *cpm);

/* Types from the cursor through `count` lines, or up to it from as many before. */
CpmStep ed_begin_typing(Cpm *cpm, uint32_t count, bool backward, EdPhase then);
CpmStep ed_type(Cpm *cpm);

#endif
