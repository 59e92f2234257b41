/* Lays out the Z80's memory, and starts, chains and ends RUN8's programs. */
#ifndef MACHINES_VECTOR4_RUN8_LOADER_H
#define MACHINES_VECTOR4_RUN8_LOADER_H

#include "core/cpm/z80_side.h"
#include "machines/vector4/run8/run8.h"

/* Command steps: RUN8 itself, and a name for which there is no .CMD file. With `keep_printout`, what
 * the program prints before it picks a list device goes to CP/M-86's. */
CpmStep vector4_run8_command(Run8 *run8, bool keep_printout);
CpmStep vector4_run8_other_program(Run8 *run8, bool keep_printout);

/* The three parts of a CpmZ80Side. */
CpmZ80 vector4_run8_describe(Run8 *run8);
void vector4_run8_prepare(Run8 *run8, bool keep_printout);
CpmStep vector4_run8_enter(Run8 *run8, uint16_t address);

/* At each boot: ends any program, and puts the Z80 to rest. */
void vector4_run8_stop(Run8 *run8);

/* Runs the command line at this address of the Z80's in place of the program. */
CpmStep vector4_run8_chain(Run8 *run8, uint16_t address);

void vector4_run8_move_bdos(Run8 *run8, uint8_t page);

/* Points the Z80 at the program's own handler for the present fault, if it has one. */
bool vector4_run8_enter_error_handler(Run8 *run8);

/* Reads text up to a zero byte or a return, in upper case. `text` has CPM_LINE_SIZE bytes. */
void vector4_run8_read_text(const Run8 *run8, uint16_t address, char *text);

#endif
