/* The commands of the CCP itself, with its messages and its layout. */
#ifndef CORE_CPM_COMMANDS_BUILTIN_H
#define CORE_CPM_COMMANDS_BUILTIN_H

#include "core/cpm/command.h"

/* Ends with a NULL name. */
extern const CpmCommand cpm_builtin_commands[];

/* DIR, for a binding's DIRS: it lists the files that have the system attribute, or those that have not. */
CpmStep cpm_list_directory(Cpm *cpm, bool first, bool system_files);

/* CP/M-80's alone. */
CpmStep cpm_save(Cpm *cpm, bool first);

#endif
