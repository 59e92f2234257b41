/* $$$.SUB: one command a record, the next one last. */
#ifndef CORE_CPM_BATCH_H
#define CORE_CPM_BATCH_H

#include "core/cpm/cpm.h"

/* The command processor reads one extent, and filling it would open the next. */
enum { CPM_BATCH_MAX_LINES = 127 };

#define CPM_BATCH_NO_ROOM "There is no room for $$$.SUB on the disk"

/* Opens the running batch, or else a new one, for `lines` more to be written from fcb[FCB_CR] on. They run
 * before those that wait. Returns NULL, or the fault. */
const char *cpm_extend_batch(Cpm *cpm, uint8_t *fcb, uint32_t lines);

/* Moves the batch's next command to line_address and prints it. False, with the batch ended, if there is
 * none. */
bool cpm_next_batch_line(Cpm *cpm);

/* Under XSUB: moves the batch's next line to a buffer that is laid out for function 10, and prints it. False
 * if the keyboard must supply the line. */
bool cpm_xsub_line(Cpm *cpm, CpmAddress buffer);

/* As function 10: from XSUB, or else as cpm_ask_line. */
CpmStep cpm_read_line(Cpm *cpm, CpmAddress buffer);

/* At a warm boot, and at the end of a command that stands for a program: XSUB says that it is active, or goes
 * if there is no batch. */
void cpm_review_xsub(Cpm *cpm);

/* Erases $$$.SUB, as a failed command does. */
void cpm_stop_batch(Cpm *cpm);

#endif
