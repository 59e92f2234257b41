/* Lear Siegler's ADM-3A with what the Kaypro, the Osborne and TeleVideo's terminals add to it. */
#ifndef CORE_TERMINAL_ADM3A_H
#define CORE_TERMINAL_ADM3A_H

#include "core/terminal/guest_terminal.h"

void adm3a_receive(GuestTerminal *terminal, uint8_t byte);

#endif
