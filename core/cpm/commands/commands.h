/* The commands that every machine has. */
#ifndef CORE_CPM_COMMANDS_COMMANDS_H
#define CORE_CPM_COMMANDS_COMMANDS_H

#include "core/cpm/command.h"

/* Both end with a NULL name. A program on the disk takes the place of a fallback, never of a built-in. */
extern const CpmCommand cpm_builtin_commands[];
extern const CpmCommand cpm_fallback_commands[];

CpmStep cpm_pip(Cpm *cpm, bool first);
CpmStep cpm_stat(Cpm *cpm, bool first);
CpmStep cpm_submit(Cpm *cpm, bool first);
CpmStep cpm_submit_nested(Cpm *cpm, bool first); /* keeps the rest of a running batch for afterwards */

/* CP/M-80's alone. */
CpmStep cpm_save(Cpm *cpm, bool first);

#endif
