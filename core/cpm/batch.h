/* $$$.SUB: one command a record, the next one last. */
#ifndef CORE_CPM_BATCH_H
#define CORE_CPM_BATCH_H

#include "core/cpm/cpm.h"

void cpm_batch_fcb(const Cpm *cpm, uint8_t *fcb);

/* Moves the batch's next command to line_address and prints it. False, with the batch ended, if there is
 * none. */
bool cpm_next_batch_line(Cpm *cpm);

#endif
