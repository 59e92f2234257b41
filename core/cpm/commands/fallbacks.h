/* The fallback commands that every machine has. */
#ifndef CORE_CPM_COMMANDS_FALLBACKS_H
#define CORE_CPM_COMMANDS_FALLBACKS_H

#include "core/cpm/command.h"

/* Ends with a NULL name. */
extern const CpmCommand cpm_fallback_commands[];

#endif
