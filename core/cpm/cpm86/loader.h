/* Loads a .CMD file: a header of eight group descriptors, the groups' images, and perhaps segment fix-ups. */
#ifndef CORE_CPM_CPM86_LOADER_H
#define CORE_CPM_CPM86_LOADER_H

#include "core/cpm/cpm86/cpm86.h"

typedef enum Cpm86Load { CPM86_LOADED, CPM86_NOT_A_PROGRAM, CPM86_NO_MEMORY, CPM86_CUT_SHORT } Cpm86Load;

/* Reads from the open `fcb`, allocates for `holder`, and describes the groups in the base page. Unless the
 * program is loaded, nothing stays allocated; cpm_failed may then be the cause. */
Cpm86Load cpm86_load(Cpm86 *system, uint8_t *fcb, Cpm86Holder holder, uint16_t *base_page);

/* CpmProcessor.run_program */
CpmStep cpm86_run_program(Cpm *cpm, bool first);

#endif
