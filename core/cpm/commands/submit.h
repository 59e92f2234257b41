/* SUBMIT. The batch file holds the commands last first, so one pass counts them and a second writes them. */
#ifndef CORE_CPM_COMMANDS_SUBMIT_H
#define CORE_CPM_COMMANDS_SUBMIT_H

#include "core/cpm/command.h"

CpmStep cpm_submit(Cpm *cpm, bool first);
CpmStep cpm_submit_nested(Cpm *cpm, bool first); /* keeps the rest of a running batch for afterwards */

/* XSUB: from here on the batch also supplies the lines that programs read. */
CpmStep cpm_xsub(Cpm *cpm, bool first);

#endif
