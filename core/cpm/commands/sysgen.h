/* SYSGEN, with the dialogue of Digital Research's: it reads a disk's system tracks into memory at 0900h, or
 * takes a file that was saved from there, and writes that to other disks. For CP/M-80. */
#ifndef CORE_CPM_COMMANDS_SYSGEN_H
#define CORE_CPM_COMMANDS_SYSGEN_H

#include "core/cpm/command.h"

extern const char cpm_sysgen_help[];
CpmStep cpm_sysgen(Cpm *cpm, bool first);

#endif
