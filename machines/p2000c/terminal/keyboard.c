#include "machines/p2000c/terminal/keyboard.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"

#include <string.h>

enum { SHIFT_LEVEL = 1, SUPERSHIFT_LEVEL = 2 };

/* The places and codes in these tables are those of the standard key table in Philips's CONFIG.DAT, on the
 * system disks. The manual does not give them. */

/* The keys that type characters, in runs of neighbouring places. Supershift leaves them as they are. */
static const struct {
    uint8_t place;
    const char *plain, *shifted;
} typing_keys[] = {
    {0, "876543", "('&%$#"},
    {7, "12oiuytre", "!\"OIUYTRE"},
    {17, "qw;lkjhgfasd.,mnbvc\\zx/]", "QW+LKJHGFASD><MNBVC|ZX?}"},
    {49, ":", "*"},
    {59, "p[", "P{"},
    {69, "0@", "=`"},
    {79, "-^", "_~"},
    {88, " 9", " )"},
};

/* The other keys, which Shift leaves as they are. */
typedef struct FunctionKey {
    uint32_t host_key;
    bool on_keypad;
    uint8_t place, plain, supershifted;
} FunctionKey;

static const FunctionKey function_keys[] = {
    {0x1B, false, 6, 0x1B, 0x0E},
    {'\t', false, 16, 0x09, 0x0B},
    {'\r', false, 50, 0x0D, 0x0E},
    {'\b', false, 81, 0x08, 0x1F},
    {ASCII_DELETE, false, 47, 0x7F, 0x20},
    {KEY_LEFT, false, 61, 0x13, 0x01},
    {KEY_RIGHT, false, 63, 0x04, 0x06},
    {KEY_UP, false, 72, 0x05, 0x12},
    {KEY_DOWN, false, 52, 0x18, 0x03},
    {KEY_HOME, false, 62, 0x11, 0x1A},
    {KEY_INSERT, false, 82, 0x16, 0x02},
    {KEY_F1, false, 45, 0x01, 0x0A},
    {KEY_F1 + 1, false, 48, 0x02, 0x0B},
    {KEY_F1 + 2, false, 84, 0x07, 0x19},
    {KEY_F1 + 3, false, 42, 0x0A, 0x3F},
    {KEY_F1 + 4, false, 41, 0x0B, 0x17},
    {KEY_F1 + 5, false, 51, 0x0B, 0x0F},
    {KEY_F1 + 6, false, 53, 0x0C, 0x10},
    {KEY_F1 + 7, false, 83, 0x0C, 0x06},
    {KEY_F1 + 8, false, 71, 0x0F, 0x13},
    {KEY_F1 + 9, false, 85, 0x14, 0x20},
    {KEY_F1 + 10, false, 43, 0x15, 0x11},
    {KEY_F1 + 11, false, 73, 0x20, 0x03},
    {KEY_F1 + 12, false, 87, P2C_CAPS_LOCK_CODE, P2C_PRINT_SCREEN_CODE},
    {KEY_F1 + 13, false, 57, 0xAB, 0x20},
    {KEY_F1 + 14, false, 67, 0xAD, 0x20},
    {'0', true, 44, '0', 0},
    {'1', true, 54, '1', 1},
    {'2', true, 55, '2', 2},
    {'3', true, 58, '3', 3},
    {'4', true, 64, '4', 4},
    {'5', true, 65, '5', 5},
    {'6', true, 68, '6', 6},
    {'7', true, 74, '7', 7},
    {'8', true, 75, '8', 8},
    {'9', true, 78, '9', 9},
    {'.', true, 77, '.', ' '},
};

/* Host keys that stand for Supershift with another. */
static const struct {
    uint32_t host_key, other;
} supershifted_keys[] = {
    {KEY_PAGE_UP, KEY_UP}, {KEY_PAGE_DOWN, KEY_DOWN}, {KEY_END, KEY_RIGHT}, {KEY_PRINT, KEY_F1 + 12}};

const SpecialKey p2c_special_keys[] = {
    {"CAPS", {KEY_F1 + 12, 0}},       {"PRINT", {KEY_PRINT, 0}},
    {"INSERT", {KEY_INSERT, 0}},      {"WORD <", {KEY_LEFT, KEY_ALT}},
    {"WORD >", {KEY_RIGHT, KEY_ALT}}, {"PAGE UP", {KEY_PAGE_UP, 0}},
    {"PAGE DN", {KEY_PAGE_DOWN, 0}},  {NULL, {0, 0}},
};

static void set_key(P2cKeyboard *keyboard, uint32_t place, const uint8_t codes[P2C_KEY_LEVELS])
{
    for (uint32_t level = 0; level < P2C_KEY_LEVELS; level++)
        keyboard->table[level * P2C_KEY_PLACES + place] = codes[level];
}

void p2c_keyboard_reset(P2cKeyboard *keyboard)
{
    *keyboard = (P2cKeyboard){.caps_code = P2C_CAPS_LOCK_CODE, .last_capital = 'Z'};
    for (size_t run = 0; run < COUNT(typing_keys); run++) {
        for (uint32_t i = 0; typing_keys[run].plain[i]; i++) {
            uint8_t plain = (uint8_t)typing_keys[run].plain[i],
                    shifted = (uint8_t)typing_keys[run].shifted[i];
            set_key(keyboard, typing_keys[run].place + i, (uint8_t[]){plain, shifted, plain, shifted});
        }
    }
    for (const FunctionKey *key = function_keys; key < function_keys + COUNT(function_keys); key++)
        set_key(keyboard, key->place,
                (uint8_t[]){key->plain, key->plain, key->supershifted, key->supershifted});
}

static int32_t code_at(const P2cKeyboard *keyboard, uint32_t place, bool shift, bool supershift)
{
    uint32_t level = (shift ? SHIFT_LEVEL : 0U) | (supershift ? SUPERSHIFT_LEVEL : 0U);
    return keyboard->table[level * P2C_KEY_PLACES + place];
}

static int32_t typed_code(const P2cKeyboard *keyboard, uint8_t character, bool supershift, bool by_place)
{
    if (!by_place && !supershift && memchr(keyboard->table, character, sizeof keyboard->table))
        return character;
    for (size_t run = 0; run < COUNT(typing_keys); run++) {
        for (uint32_t i = 0; typing_keys[run].plain[i]; i++) {
            bool plain = character == (uint8_t)typing_keys[run].plain[i];
            if (plain || character == (uint8_t)typing_keys[run].shifted[i])
                return code_at(keyboard, typing_keys[run].place + i, !plain, supershift);
        }
    }
    return character;
}

static int32_t look_up(const P2cKeyboard *keyboard, Key key, bool by_place)
{
    bool supershift = key.modifiers & KEY_ALT;
    if (key.code == KEY_PAUSE)
        return CTRL_S;
    if (key.code < ' ' && key.modifiers & KEY_CTRL)
        return (int32_t)key.code;
    for (size_t i = 0; i < COUNT(supershifted_keys); i++) {
        if (key.code == supershifted_keys[i].host_key) {
            key.code = supershifted_keys[i].other;
            supershift = true;
        }
    }
    for (const FunctionKey *row = function_keys; row < function_keys + COUNT(function_keys); row++)
        if (key.code == row->host_key && (!row->on_keypad || key.modifiers & KEY_KEYPAD))
            return code_at(keyboard, row->place, key.modifiers & KEY_SHIFT, supershift);
    return key.code <= UINT8_MAX ? typed_code(keyboard, (uint8_t)key.code, supershift, by_place) : -1;
}

int32_t p2c_keyboard_press(P2cKeyboard *keyboard, Key key, bool by_place)
{
    int32_t code = keyboard->locked ? -1 : look_up(keyboard, key, by_place);
    if (code == keyboard->caps_code) {
        keyboard->caps_lock = !keyboard->caps_lock;
        return -1;
    }
    int32_t capital = code & ~ASCII_CASE_BIT;
    return keyboard->caps_lock && capital >= 'A' && capital <= keyboard->last_capital ? code ^ ASCII_CASE_BIT
                                                                                      : code;
}

void p2c_keyboard_state(P2cKeyboard *keyboard, State *state)
{
    state_bytes(state, keyboard->table, sizeof keyboard->table);
    state_bool(state, &keyboard->locked);
    state_bool(state, &keyboard->caps_lock);
    state_u8(state, &keyboard->caps_code);
    state_u8(state, &keyboard->last_capital);
}
