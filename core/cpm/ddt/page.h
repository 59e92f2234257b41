/* DDT's page, at the top of the program's memory. Its code passes BDOS calls on, starts the program, and
 * comes back to DDT at an RST 7. */
#ifndef CORE_CPM_DDT_PAGE_H
#define CORE_CPM_DDT_PAGE_H

#include "core/cpm/ddt/debugger.h"

enum { DDT_PAGE_SIZE = 0x100, DDT_BDOS_JUMP = 5 };

/* Also points addresses 0005 and 0038 at it. */
void ddt_install_page(Cpm *cpm);

/* These return CPM_IN_GUEST. The second is for a program that has just called the system, and comes back when
 * that call does. */
CpmStep ddt_enter_program(Cpm *cpm);
CpmStep ddt_enter_system(Cpm *cpm);

/* Takes the registers when the program has come back. True if it was from ddt_enter_system's call. */
bool ddt_leave_program(Cpm *cpm);

#endif
