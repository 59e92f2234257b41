/* A key press as a machine gets it, with the host's layout already applied. */
#ifndef CORE_BASE_KEYS_H
#define CORE_BASE_KEYS_H

#include <stdint.h>

/* Keys that type no character, numbered past Unicode's last. */
typedef enum KeyCode {
    KEY_UP = 0x110000,
    KEY_DOWN,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_HOME,
    KEY_END,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_INSERT,
    KEY_PRINT,
    KEY_PAUSE,
    KEY_F1, /* F2 to F15 follow */
    KEY_F15 = KEY_F1 + 14,
    KEY_LAST = KEY_F15
} KeyCode;

enum { KEY_SHIFT = 1, KEY_CTRL = 2, KEY_ALT = 4, KEY_KEYPAD = 8 };

typedef struct Key {
    /* A KeyCode or a Unicode character. Return is 0D, Backspace 08, Tab 09, Esc 1B and Delete 7F.
     * Shift and Ctrl are already applied: Ctrl-C is 03. Ctrl-1, which has no ASCII code, stays '1'. */
    uint32_t code;
    uint8_t modifiers;
} Key;

#endif
