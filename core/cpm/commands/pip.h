/* PIP: files, wildcards, joined files and devices. A file is written as NAME.$$$ and renamed when it is
 * whole. The options H, I, Q and S, and the devices INP: and OUT:, are left to Digital Research's own PIP. */
#ifndef CORE_CPM_COMMANDS_PIP_H
#define CORE_CPM_COMMANDS_PIP_H

#include "core/cpm/command.h"

CpmStep cpm_pip(Cpm *cpm, bool first);

#endif
