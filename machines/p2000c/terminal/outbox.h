/* What the terminal sends to the main board: keys, and the answers to questions. */
#ifndef MACHINES_P2000C_TERMINAL_OUTBOX_H
#define MACHINES_P2000C_TERMINAL_OUTBOX_H

#include "machines/p2000c/terminal/terminal.h"

/* The next byte for the main board, or -1. */
int32_t p2c_terminal_take(P2cTerminal *terminal);

/* The byte that a program sends to show this code. */
uint8_t p2c_terminal_untranslate(const P2cTerminal *terminal, uint8_t code);

/* As Machine.press_key. See p2c_keyboard_press for `by_place`. */
bool p2c_terminal_press(P2cTerminal *terminal, Key key, bool by_place);

/* What does not fit is dropped. */
void p2c_send(P2cTerminal *terminal, uint8_t byte);
void p2c_send_status(P2cTerminal *terminal);
void p2c_send_cells(P2cTerminal *terminal, bool attributes);
void p2c_send_picture(P2cTerminal *terminal, uint16_t address, uint16_t count);

#endif
