/* Draws the 26 rows: the display or a menu, and under it the softkey labels or a message. */
#ifndef MACHINES_HP125_TPU_PICTURE_H
#define MACHINES_HP125_TPU_PICTURE_H

#include "core/video/screen.h"
#include "machines/hp125/tpu/softkeys.h"

enum { TPU_TEXT_ROWS = 26, HP_FIELD_STYLE = STYLE_REVERSE | STYLE_HALF };

void hp_tpu_draw(Tpu *tpu, Screen *screen, bool afresh);

/* A control character is shown by its mnemonic. */
Cell hp_cell(uint8_t character, uint8_t style);

void hp_draw_text(Cell *cells, const char *text, uint8_t style);

/* Pads the text with blanks. */
void hp_draw_field(Cell *cells, const char *text, size_t width, uint8_t style);

static inline uint8_t hp_key_character(const HpKeyString *string, size_t at)
{
    return at < string->length ? string->bytes[at] : ' ';
}

#endif
