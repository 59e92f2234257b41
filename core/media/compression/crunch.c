#include "core/media/compression/crunch.h"

#include <string.h>

#include "core/media/compression/lzw.h"

enum { WIDTH = 12, CODES = 1 << WIDTH };

/* Codes of twelve bits, each being its word's place in the hash table. */
typedef struct FixedTable {
    Dictionary words;
    FixedCrunch kind;
    uint32_t free_count;
    bool used[CODES];
    uint16_t collision[CODES]; /* where the next word of the same hash went, or 0 */
} FixedTable;

static uint32_t fixed_hash(FixedCrunch kind, uint32_t prefix, uint8_t suffix)
{
    uint32_t sum = (prefix + suffix) & UINT16_MAX, middle = sum | 0x800;
    return (kind == CRUNCH_ARC_FAST_HASH ? sum * 15073 : middle * middle >> 6) % CODES;
}

static void fixed_add(FixedTable *table, uint32_t prefix, uint8_t suffix)
{
    enum { FIRST_STEP = 101 };
    if (table->free_count == 0)
        return;
    uint32_t code = fixed_hash(table->kind, prefix, suffix);
    if (table->used[code]) {
        uint32_t last = code;
        while (table->collision[last])
            last = table->collision[last];
        for (code = (last + FIRST_STEP) % CODES; table->used[code];)
            code = (code + 1) % CODES;
        table->collision[last] = (uint16_t)code;
    }
    table->used[code] = true;
    table->free_count--;
    lzw_define(&table->words, code, prefix, suffix);
}

bool crunch_unpack_fixed(Bits *bits, FixedCrunch kind, Sink *sink)
{
    bool has_end_mark = kind == CRUNCH_VERSION_1;
    FixedTable table = {.kind = kind, .free_count = CODES - (uint32_t)has_end_mark, .used = {has_end_mark}};
    for (uint32_t byte = 0; byte < LZW_LITERALS; byte++)
        fixed_add(&table, LZW_NONE, (uint8_t)byte);
    for (uint32_t previous = LZW_NONE, code; !sink_is_full(sink); previous = code) {
        code = bits_take_high(bits, WIDTH);
        if (bits_overrun(bits) || (has_end_mark && code == 0))
            return !bits_overrun(bits);
        bool is_new = !table.used[code];
        if (is_new && previous != LZW_NONE)
            fixed_add(&table, previous, table.words.first);
        if (!table.used[code] || !lzw_put_word(&table.words, code, sink))
            return false;
        if (!is_new && previous != LZW_NONE)
            fixed_add(&table, previous, table.words.first);
    }
    return false;
}

enum { END = LZW_LITERALS, RESET, FIRST_FREE = END + 4, SLOTS = 5003, SPECIAL_PREFIX = 0x7FFF };

/* Codes of growing width. Once all are given out, a new word takes the code of one that was never used. */
typedef struct Table {
    Dictionary words;
    uint32_t next, width;
    bool referenced[CODES];
    uint16_t slots[SLOTS]; /* codes by their hash, or LZW_NONE */
} Table;

/* It is both the first slot and the step to the next. */
static uint32_t hash(uint32_t prefix, uint8_t suffix)
{
    return (((prefix >> 4 ^ suffix) & 0xFF) | (prefix & 0xF) << 8) + 1;
}

static void add(Table *table, uint32_t prefix, uint8_t suffix)
{
    uint32_t step = hash(prefix, suffix), slot = step;
    while (table->slots[slot] != LZW_NONE)
        slot = (slot + step) % SLOTS;
    table->slots[slot] = (uint16_t)table->next;
    table->referenced[table->next] = table->next < FIRST_FREE;
    lzw_define(&table->words, table->next++, prefix, suffix);
    if (table->next + 1 == 1U << table->width && table->width < WIDTH)
        table->width++;
}

static void reuse(Table *table, uint32_t prefix, uint8_t suffix)
{
    for (uint32_t step = hash(prefix, suffix), slot = step; table->slots[slot] != LZW_NONE;
         slot = (slot + step) % SLOTS) {
        if (!table->referenced[table->slots[slot]]) {
            lzw_define(&table->words, table->slots[slot], prefix, suffix);
            return;
        }
    }
}

static void reset(Table *table)
{
    memset(table->slots, 0xFF, sizeof table->slots);
    table->next = 0;
    table->width = LZW_FIRST_WIDTH;
    while (table->next < LZW_LITERALS)
        add(table, LZW_NONE, (uint8_t)table->next);
    while (table->next < FIRST_FREE)
        add(table, SPECIAL_PREFIX, 0);
}

static bool put_word(Table *table, uint32_t previous, uint32_t code, Sink *sink)
{
    bool is_new = code == table->next && previous != LZW_NONE;
    if (is_new)
        add(table, previous, table->words.first);
    if (code >= table->next || !lzw_put_word(&table->words, code, sink))
        return false;
    table->referenced[code] = true;
    if (!is_new && previous != LZW_NONE)
        (table->next < CODES ? add : reuse)(table, previous, table->words.first);
    return true;
}

bool crunch_unpack_version_2(Bits *bits, Sink *sink)
{
    Table table;
    reset(&table);
    for (uint32_t previous = LZW_NONE; !sink_is_full(sink);) {
        uint32_t code = bits_take_high(bits, table.width);
        if (bits_overrun(bits) || code == END)
            return !bits_overrun(bits);
        if (code == RESET) {
            if (table.next > FIRST_FREE)
                reset(&table);
            previous = LZW_NONE;
        } else if (code < END || code >= FIRST_FREE) {
            if (!put_word(&table, previous, code, sink))
                return false;
            previous = code;
        }
    }
    return false;
}
