/* ED's commands F, N, S and J. They take one, two or three strings, and a step finds one match. */
#ifndef CORE_CPM_ED_SEARCH_H
#define CORE_CPM_ED_SEARCH_H

#include "core/cpm/ed/editor.h"

CpmStep ed_read_strings(Cpm *cpm);
CpmStep ed_search(Cpm *cpm);

#endif
