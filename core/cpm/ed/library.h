/* ED's commands R, which inserts a .LIB file, and X, which gathers lines in one. */
#ifndef CORE_CPM_ED_LIBRARY_H
#define CORE_CPM_ED_LIBRARY_H

#include "core/cpm/ed/editor.h"

CpmStep ed_begin_transfer(Cpm *cpm);
CpmStep ed_transfer_lines(Cpm *cpm);
CpmStep ed_read_library_name(Cpm *cpm);
CpmStep ed_insert_library(Cpm *cpm);

#endif
