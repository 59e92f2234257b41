/* The keyboard, and the console input module of the Programmer's Guide, section 2.3. Keys wait as the raw
 * codes that the keyboard sends, and are converted when they are read. */
#ifndef MACHINES_VECTOR4_BIOS_KEYBOARD_H
#define MACHINES_VECTOR4_BIOS_KEYBOARD_H

#include "core/base/queue.h"
#include "core/machine.h"

enum { VECTOR4_KEY_TABLE_SIZE = 512, VECTOR4_LONGEST_KEY_TEXT = 255 };

/* All zero is the state at power-on. */
typedef struct Vector4Keyboard {
    Queue keys;
    Queue converted; /* the rest of a reassigned key's text */
    Queue replies;   /* from the video driver; they are read before any key, and never converted */
    bool physical, foreign;
    uint16_t table_used;
    uint8_t table[VECTOR4_KEY_TABLE_SIZE]; /* entries of a code, a length and the text */
} Vector4Keyboard;

extern const SpecialKey vector4_special_keys[];

/* The raw code of a key, or -1 if the keyboard has no such key. */
int32_t vector4_key_code(Key key);

bool vector4_keyboard_ready(const Vector4Keyboard *keyboard);

/* The next character for a program, or -1. */
int32_t vector4_keyboard_read(Vector4Keyboard *keyboard);

/* No text removes the code's entry. False, with the old entry kept, when the table has no room. */
bool vector4_keyboard_reassign(Vector4Keyboard *keyboard, uint8_t code, const uint8_t *text, size_t length);
void vector4_keyboard_clear_table(Vector4Keyboard *keyboard);
void vector4_keyboard_set_foreign(Vector4Keyboard *keyboard, bool foreign);

void vector4_keyboard_state(Vector4Keyboard *keyboard, State *state);

#endif
