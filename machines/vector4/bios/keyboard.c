#include "machines/vector4/bios/keyboard.h"

#include "core/base/ascii.h"
#include "machines/vector4/board/display.h"

#include <string.h>

/* Of these raw codes the guide gives only that of F1. */
enum { RAW_UP = 0x81, RAW_HELP = 0xC0, RAW_F1 = 0xC1, RAW_SHIFTED = 0x10, RAW_CONTROLLED = 0x20 };

enum { ARROWS = 4, CURSOR_HOME = 0x02, ENTRY_HEAD = 2 };

/* Up, down, left and right become the codes that move the cursor that way. */
static const uint8_t standard_arrows[ARROWS] = {0x15, 0x12, 0x17, 0x1A};

const SpecialKey vector4_special_keys[] = {{"HELP", {KEY_F15, 0}},
                                           {"LF", {'\n', 0}},
                                           {"F1", {KEY_F1, 0}},
                                           {"F2", {KEY_F1 + 1, 0}},
                                           {"F3", {KEY_F1 + 2, 0}},
                                           {"F4", {KEY_F1 + 3, 0}},
                                           {"F5", {KEY_F1 + 4, 0}},
                                           {"F6", {KEY_F1 + 5, 0}},
                                           {"F7", {KEY_F1 + 6, 0}},
                                           {"F8", {KEY_F1 + 7, 0}},
                                           {"F9", {KEY_F1 + 8, 0}},
                                           {"F10", {KEY_F1 + 9, 0}},
                                           {"F11", {KEY_F1 + 10, 0}},
                                           {"F12", {KEY_F1 + 11, 0}},
                                           {"F13", {KEY_F1 + 12, 0}},
                                           {"F14", {KEY_F1 + 13, 0}},
                                           {0}};

int32_t vector4_key_code(Key key)
{
    if (key.code <= ASCII_LAST)
        return (int32_t)key.code;
    if (key.code >= KEY_UP && key.code <= KEY_RIGHT)
        return (int32_t)(RAW_UP + key.code - KEY_UP);
    if (key.code == KEY_HOME)
        return CURSOR_HOME;
    int32_t shifts =
        (key.modifiers & KEY_SHIFT ? RAW_SHIFTED : 0) | (key.modifiers & KEY_CTRL ? RAW_CONTROLLED : 0);
    if (key.code == KEY_F15 || key.code == KEY_INSERT)
        return RAW_HELP + shifts;
    if (key.code >= KEY_F1 && key.code < KEY_F15)
        return (int32_t)(RAW_F1 + key.code - KEY_F1) + shifts;
    for (size_t i = 0; i < VECTOR4_NATIONAL_LETTERS; i++)
        if (vector4_letters[i].glyph == key.code)
            return vector4_letters[i].key_code;
    return -1;
}

static size_t entry_size(const Vector4Keyboard *keyboard, size_t at)
{
    return ENTRY_HEAD + (size_t)keyboard->table[at + 1];
}

/* Where the code's entry begins; table_used if it has none. */
static size_t find_entry(const Vector4Keyboard *keyboard, uint8_t code)
{
    size_t at = 0;
    while (at < keyboard->table_used && keyboard->table[at] != code)
        at += entry_size(keyboard, at);
    return at;
}

bool vector4_keyboard_ready(const Vector4Keyboard *keyboard)
{
    return keyboard->converted.count || keyboard->replies.count || keyboard->keys.count;
}

int32_t vector4_keyboard_read(Vector4Keyboard *keyboard)
{
    if (keyboard->replies.count)
        return queue_pop(&keyboard->replies);
    if (keyboard->converted.count)
        return queue_pop(&keyboard->converted);
    int32_t code = queue_pop(&keyboard->keys);
    if (code < 0 || keyboard->physical)
        return code;
    size_t at = find_entry(keyboard, (uint8_t)code);
    if (at == keyboard->table_used)
        return code >= RAW_UP && code < RAW_UP + ARROWS ? standard_arrows[code - RAW_UP] : code;
    for (size_t i = ENTRY_HEAD; i < entry_size(keyboard, at); i++)
        queue_push(&keyboard->converted, keyboard->table[at + i]);
    return queue_pop(&keyboard->converted);
}

bool vector4_keyboard_reassign(Vector4Keyboard *keyboard, uint8_t code, const uint8_t *text, size_t length)
{
    size_t at = find_entry(keyboard, code);
    size_t old_size = at < keyboard->table_used ? entry_size(keyboard, at) : 0;
    size_t new_size = length ? ENTRY_HEAD + length : 0;
    size_t end = keyboard->table_used - old_size;
    if (length > VECTOR4_LONGEST_KEY_TEXT || end + new_size > VECTOR4_KEY_TABLE_SIZE)
        return false;
    memmove(keyboard->table + at, keyboard->table + at + old_size, end - at);
    if (length) {
        keyboard->table[end] = code;
        keyboard->table[end + 1] = (uint8_t)length;
        memcpy(keyboard->table + end + ENTRY_HEAD, text, length);
    }
    keyboard->table_used = (uint16_t)(end + new_size);
    return true;
}

void vector4_keyboard_clear_table(Vector4Keyboard *keyboard)
{
    keyboard->table_used = 0;
    keyboard->foreign = false;
}

void vector4_keyboard_set_foreign(Vector4Keyboard *keyboard, bool foreign)
{
    if (!foreign && !keyboard->foreign)
        return;
    for (size_t i = 0; i < VECTOR4_NATIONAL_LETTERS; i++)
        vector4_keyboard_reassign(keyboard, vector4_letters[i].key_code, &vector4_letters[i].ascii, foreign);
    keyboard->foreign = foreign;
}

static bool table_is_whole(const Vector4Keyboard *keyboard)
{
    size_t at = 0;
    while (at + 1 < keyboard->table_used && entry_size(keyboard, at) > ENTRY_HEAD)
        at += entry_size(keyboard, at);
    return at == keyboard->table_used;
}

void vector4_keyboard_state(Vector4Keyboard *keyboard, State *state)
{
    queue_state(&keyboard->keys, state);
    queue_state(&keyboard->converted, state);
    queue_state(&keyboard->replies, state);
    state_bool(state, &keyboard->physical);
    state_bool(state, &keyboard->foreign);
    state_u16_upto(state, &keyboard->table_used, VECTOR4_KEY_TABLE_SIZE);
    state_bytes(state, keyboard->table, sizeof keyboard->table);
    state_require(state, table_is_whole(keyboard), "the table of reassigned keys is broken");
}
