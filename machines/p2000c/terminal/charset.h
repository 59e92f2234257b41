/* The character generator's 256 codes, and the national versions of appendix A. */
#ifndef MACHINES_P2000C_TERMINAL_CHARSET_H
#define MACHINES_P2000C_TERMINAL_CHARSET_H

#include "core/machine.h"

enum { P2C_CODES = 256, P2C_NATIONS = 11 };

/* The values of an option, in the order that `nation` counts. */
extern const OptionValue p2c_nations[P2C_NATIONS + 1];

uint16_t p2c_charset_glyph(uint8_t code);
uint8_t p2c_charset_nearest_ascii(uint8_t code);

/* The code that shows a Unicode character, or -1. */
int32_t p2c_charset_code(uint32_t character);

/* The code that shows a byte while teletext is on, or -1 if it stays a letter. */
int32_t p2c_charset_mosaic(uint8_t byte);

/* A screen table gives the code that each byte shows. */
void p2c_charset_screen_table(uint32_t nation, uint8_t table[P2C_CODES]);
uint8_t p2c_charset_last_capital(uint32_t nation);

#endif
