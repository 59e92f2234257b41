/* ED's buffer, which lies in the Z80's memory. Places count its bytes from 0. */
#ifndef CORE_CPM_ED_TEXT_H
#define CORE_CPM_ED_TEXT_H

#include "core/cpm/ed/editor.h"

typedef struct EdText {
    uint8_t *bytes;
    uint32_t capacity;
} EdText;

/* Its capacity is 0 where there is no memory. It brings the editor's size and cursor within it. */
EdText ed_text(Cpm *cpm);
uint32_t ed_free_space(Cpm *cpm);
bool ed_is_half_full(Cpm *cpm);

/* The place after `count` more LFs, or the text's end. */
uint32_t ed_lines_ahead(Cpm *cpm, uint32_t place, uint32_t count);

/* The start of the line that lies `count` before the cursor's. */
uint32_t ed_lines_back(Cpm *cpm, uint32_t count);
uint32_t ed_count_lines(Cpm *cpm, uint32_t from, uint32_t to);
bool ed_begins_line(Cpm *cpm, uint32_t place);

void ed_move_to(Cpm *cpm, uint32_t place);

/* Deletes what lies between the cursor and the place. */
void ed_delete_to(Cpm *cpm, uint32_t place);

/* Drops the text's first bytes. The lines keep their numbers. */
void ed_drop_start(Cpm *cpm, uint32_t count);

/* Before the cursor. Returns how many there was room for. */
uint32_t ed_insert(Cpm *cpm, const uint8_t *bytes, uint32_t count);

/* Where the string next begins, from the cursor on. */
bool ed_find(Cpm *cpm, const uint8_t *string, uint32_t length, uint32_t *place);

/* In upper case, if U is in force or the command's letter was. */
uint8_t ed_translate(Cpm *cpm, uint8_t character);

#endif
