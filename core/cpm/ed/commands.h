/* Reads an ED command up to its letter, and does it or sets it going. */
#ifndef CORE_CPM_ED_COMMANDS_H
#define CORE_CPM_ED_COMMANDS_H

#include "core/cpm/ed/editor.h"

CpmStep ed_read_command(Cpm *cpm);

/* Further steps of O and Q, of P, and of Z. */
CpmStep ed_take_consent(Cpm *cpm);
CpmStep ed_page(Cpm *cpm);
CpmStep ed_sleep(Cpm *cpm);

#endif
