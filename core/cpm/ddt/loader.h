/* DDT's commands I, which names a file in the FCB at 005Ch, and R, which reads that file. */
#ifndef CORE_CPM_DDT_LOADER_H
#define CORE_CPM_DDT_LOADER_H

#include "core/cpm/ddt/debugger.h"

bool ddt_has_file_name(Cpm *cpm);
CpmStep ddt_name_file(Cpm *cpm, const char *text);
CpmStep ddt_begin_reading(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_read(Cpm *cpm);

#endif
