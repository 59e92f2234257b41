/* The keyboard: a loadable table gives each of 90 places a code at each of four levels. Alt on the host
 * stands for Supershift. */
#ifndef MACHINES_P2000C_TERMINAL_KEYBOARD_H
#define MACHINES_P2000C_TERMINAL_KEYBOARD_H

#include "core/machine.h"

enum { P2C_KEY_PLACES = 90, P2C_KEY_LEVELS = 4, P2C_KEY_TABLE_SIZE = P2C_KEY_LEVELS * P2C_KEY_PLACES };
enum { P2C_CAPS_LOCK_CODE = 0x80, P2C_PRINT_SCREEN_CODE = 0x90 };

typedef struct P2cKeyboard {
    uint8_t table[P2C_KEY_TABLE_SIZE];
    bool locked, caps_lock;
    uint8_t caps_code, last_capital;
} P2cKeyboard;

extern const SpecialKey p2c_special_keys[];

void p2c_keyboard_reset(P2cKeyboard *keyboard);

/* The code that a key sends, or -1. A character in `key` is already one of the machine's codes. Since the
 * host has applied its own layout, a character is sent as it is if any key of the table gives it; otherwise,
 * or with `by_place`, it names the key that gives it in the standard table. */
int32_t p2c_keyboard_press(P2cKeyboard *keyboard, Key key, bool by_place);

void p2c_keyboard_state(P2cKeyboard *keyboard, State *state);

#endif
