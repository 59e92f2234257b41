/* Function 10's line editing. The console feeds it a key whenever the last echo has been sent. */
#ifndef CORE_CPM_LINE_EDITOR_H
#define CORE_CPM_LINE_EDITOR_H

#include "core/cpm/cpm.h"

/* The column after `byte` is sent, by the BDOS's count: only a line feed returns it to 0. */
uint8_t cpm_column_after(uint8_t column, uint8_t byte);

/* Whether the BDOS echoes a key as it is. */
bool cpm_echoes_plainly(uint8_t key);

/* Ends the console's question when the line is complete. */
void cpm_edit_line(Cpm *cpm, uint8_t key);

/* Types one more character of a line that ^R asked for. False if there is none. */
bool cpm_retype_line(Cpm *cpm);

#endif
