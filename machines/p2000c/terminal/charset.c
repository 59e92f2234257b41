#include "machines/p2000c/terminal/charset.h"

#include "core/base/ascii.h"

/* The 64 mosaics are codes 00-1F and, with the bottom right block lit, 80-9F. */
enum { MOSAIC_BLOCKS = 0x1F, LAST_BLOCK = 0x20, SECOND_MOSAICS = 0x80, FIRST_SYMBOL = 0xA0 };

/* After figure A.3 of the CP/M Reference Manual. */
static const uint16_t symbols[] = u"◇¡¢£Õ¥¨§¤┌└«←↑→↓"
                                  u"°±²³×µ¶õ÷┐┘»¼½¾¿"
                                  u"≠Á´ÀÂÄÉÈÊ├┬ÍÌÏÇÑ"
                                  u"─áîàâäéèê┤┴íìïçñ"
                                  u"ΩÆÅªÔÖÓÒÚØ┼ºÙÜÃ▬"
                                  u"ëæåûôöóòúø│ßùüã·";

static const char symbols_in_ascii[] = "o!c#OY\"S$++<<^>v"
                                       "o+23xuPo/++>????"
                                       "=A'AAAEEE++IIICN"
                                       "-aiaaaeee++iiicn"
                                       "OAAaOOOOUO+oUUA-"
                                       "eaauoooouo|suua.";

const OptionValue p2c_nations[P2C_NATIONS + 1] = {
    {"ascii", "ASCII"},
    {"uk-nl", "UK / Dutch"},
    {"uk-special", "UK (special)"},
    {"german", "German / Austrian"},
    {"french", "French / Belgian"},
    {"italian", "Italian"},
    {"spanish", "Spanish"},
    {"swedish", "Swedish / Finnish"},
    {"danish", "Danish / Norwegian"},
    {"portuguese", "Portuguese"},
    {"swiss", "Swiss"},
    {NULL, NULL},
};

enum { VARIABLE_CODES = 12 };

typedef struct Nation {
    uint16_t characters[VARIABLE_CODES + 1]; /* in place of those of the first row */
    uint8_t last_capital;
} Nation;

/* After figure A.2 of the CP/M Reference Manual. */
static const Nation nations[P2C_NATIONS] = {
    {u"#$@[\\]^`{|}~", 'Z'}, {u"£$@[\\]^`{|}~", 'Z'}, {u"£$@#\\|^`{|}~", 'Z'}, {u"#$§ÄÖÜ^`äöüß", ']'},
    {u"£$à°ç§^`éùè¨", 'Z'},  {u"£$§°çé^ùàòèì", 'Z'},  {u"#$@[Ñ]^`{ñ}¨", 'Z'},  {u"#¤ÉÄÖÅ^éäöåü", ']'},
    {u"#$@ÆØÅ^`æøå~", ']'},  {u"£$@ÃÇÕ^`ãçõ~", ']'},  {u"£$çàéè^`äöü¨", 'Z'},
};

uint16_t p2c_charset_glyph(uint8_t code)
{
    if (code >= FIRST_SYMBOL)
        return symbols[code - FIRST_SYMBOL];
    if (code >= SECOND_MOSAICS)
        return GLYPH_MOSAIC | LAST_BLOCK | (code & MOSAIC_BLOCKS);
    if (code == ASCII_DELETE)
        return u'↵';
    return code < ' ' ? GLYPH_MOSAIC | code : code;
}

uint8_t p2c_charset_nearest_ascii(uint8_t code)
{
    if (code >= FIRST_SYMBOL)
        return (uint8_t)symbols_in_ascii[code - FIRST_SYMBOL];
    if (code >= ' ' && code < ASCII_DELETE)
        return code;
    return code == ASCII_DELETE ? '<' : code ? '#' : ' ';
}

int32_t p2c_charset_code(uint32_t character)
{
    if (character <= ASCII_LAST)
        return (int32_t)character;
    for (int32_t code = FIRST_SYMBOL; code < P2C_CODES; code++)
        if (symbols[code - FIRST_SYMBOL] == character)
            return code;
    return -1;
}

int32_t p2c_charset_mosaic(uint8_t byte)
{
    switch (byte & ~MOSAIC_BLOCKS) {
    case 0x20: return byte & MOSAIC_BLOCKS;
    case 0x60: return SECOND_MOSAICS | (byte & MOSAIC_BLOCKS);
    default: return -1;
    }
}

void p2c_charset_screen_table(uint32_t nation, uint8_t table[P2C_CODES])
{
    for (uint32_t code = 0; code < P2C_CODES; code++)
        table[code] = (uint8_t)code;
    for (uint32_t i = 0; i < VARIABLE_CODES; i++)
        table[nations[0].characters[i]] = (uint8_t)p2c_charset_code(nations[nation].characters[i]);
}

uint8_t p2c_charset_last_capital(uint32_t nation)
{
    return nations[nation].last_capital;
}
