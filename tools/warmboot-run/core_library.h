/* Finds and loads the core: a shared library, or with CORE_IS_LINKED the one in this program. */
#ifndef TOOLS_WARMBOOT_RUN_CORE_LIBRARY_H
#define TOOLS_WARMBOOT_RUN_CORE_LIBRARY_H

#include "tools/frontend/frontend.h"

/* A NULL `path` is the core beside this program, or the one installed with it. Returns NULL, or the fault. */
const char *core_library_open(const char *path, const char *program, CoreEntries *entries);
void core_library_close(void);

#endif
