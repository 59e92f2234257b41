/* Keyboard layouts: what each key of the typewriter block types, and what Ctrl makes of it. */
#ifndef CORE_UI_LAYOUT_H
#define CORE_UI_LAYOUT_H

#include "core/base/keys.h"

typedef enum Layout { LAYOUT_US, LAYOUT_UK, LAYOUT_GERMAN, LAYOUT_FRENCH, LAYOUT_COUNT } Layout;
typedef enum Level { LEVEL_PLAIN, LEVEL_SHIFT, LEVEL_ALTGR, LEVEL_COUNT } Level;

/* Places count along the rows from the top left. The last is the ISO key beside the left Shift. */
enum { LAYOUT_ISO_PLACE = 47, LAYOUT_PLACES };

/* 0 where the key types nothing. */
uint32_t layout_character(Layout layout, uint32_t place, Level level);

/* The key that types this character by itself, or LAYOUT_PLACES. */
uint32_t layout_place(Layout layout, uint32_t character);

/* Capitals for the letters of ASCII and Latin-1; anything else is returned as it is. */
uint32_t layout_capital(uint32_t character);

/* With KEY_CTRL among the modifiers, a character becomes its control code, if it has one. */
Key layout_key(uint32_t code, uint8_t modifiers);

#endif
