#include "core/ui/layout.h"

#include "core/base/ascii.h"

#include <stdbool.h>

/* A row of keys to a string; a space is a key that types nothing. Dead keys type their accent. */
/* clang-format off */
static const uint_least16_t *const layouts[LAYOUT_COUNT][LEVEL_COUNT] = {
    [LAYOUT_US] = {
        u"`1234567890-="  "qwertyuiop[]\\" "asdfghjkl;'"  "zxcvbnm,./" "\\",
        u"~!@#$%^&*()_+"  "QWERTYUIOP{}|"  "ASDFGHJKL:\"" "ZXCVBNM<>?" "|",
        u"             "  "             "  "           "  "          " " "},
    [LAYOUT_UK] = {
        u"`1234567890-="  "qwertyuiop[]#"  "asdfghjkl;'"  "zxcvbnm,./" "\\",
        u"¬!\"£$%^&*()_+" "QWERTYUIOP{}~"  "ASDFGHJKL:@"  "ZXCVBNM<>?" "|",
        u"¦            "  "             "  "           "  "          " " "},
    [LAYOUT_GERMAN] = {
        u"^1234567890ß'"  "qwertzuiopü+#"  "asdfghjklöä"  "yxcvbnm,.-" "<",
        u"°!\"§$%&/()=?`" "QWERTZUIOPÜ*'"  "ASDFGHJKLÖÄ"  "YXCVBNM;:_" ">",
        u"  ²³   {[]}\\ " "@          ~ "  "           "  "      µ   " "|"},
    [LAYOUT_FRENCH] = {
        u"²&é\"'(-è_çà)=" "azertyuiop^$*"  "qsdfghjklmù"  "wxcvbn,;:!" "<",
        u" 1234567890°+"  "AZERTYUIOP¨£µ"  "QSDFGHJKLM%"  "WXCVBN?./§" ">",
        u"  ~#{[|`\\^@]}" "           ¤ "  "           "  "          " " "},
};
/* clang-format on */

enum { CONTROL_MASK = 0x1F, SMALL_A_GRAVE = 0xE0, DIVISION_SIGN = 0xF7, SMALL_THORN = 0xFE };

uint32_t layout_character(Layout layout, uint32_t place, Level level)
{
    uint32_t character = place < LAYOUT_PLACES ? layouts[layout][level][place] : ' ';
    return character == ' ' ? 0 : character;
}

uint32_t layout_place(Layout layout, uint32_t character)
{
    uint32_t place = 0;
    while (place < LAYOUT_PLACES && layouts[layout][LEVEL_PLAIN][place] != character)
        place++;
    return place;
}

uint32_t layout_capital(uint32_t character)
{
    bool small = (character >= 'a' && character <= 'z') ||
                 (character >= SMALL_A_GRAVE && character <= SMALL_THORN && character != DIVISION_SIGN);
    return small ? character - ASCII_CASE_BIT : character;
}

Key layout_key(uint32_t code, uint8_t modifiers)
{
    if (modifiers & KEY_CTRL && ((code >= '@' && code <= '~') || code == ' '))
        code &= CONTROL_MASK;
    return (Key){code, modifiers};
}
