/* ED's command I: with text after it, or alone, to take lines from the keyboard. */
#ifndef CORE_CPM_ED_INSERT_H
#define CORE_CPM_ED_INSERT_H

#include "core/cpm/ed/editor.h"

CpmStep ed_begin_insertion(Cpm *cpm);
CpmStep ed_read_insertion(Cpm *cpm);
CpmStep ed_ask_inserted_key(Cpm *cpm);
CpmStep ed_take_inserted_key(Cpm *cpm);

#endif
