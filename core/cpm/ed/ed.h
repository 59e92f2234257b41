/* ED, the context editor. */
#ifndef CORE_CPM_ED_ED_H
#define CORE_CPM_ED_ED_H

#include "core/cpm/command.h"

CpmStep cpm_ed(Cpm *cpm, bool first);

#endif
