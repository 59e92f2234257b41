/* The packers of packers.h that use LZW. */
#include <stdlib.h>

#include "core/media/compression/lzw.h"
#include "tests/media/bit_writer.h"
#include "tests/media/packers.h"

typedef struct Trie {
    uint16_t longer[LZW_MAX_CODES][256]; /* the code of a word and a byte, plus 1; or 0 */
    uint16_t of_byte[256], prefix[LZW_MAX_CODES];
    uint8_t suffix[LZW_MAX_CODES];
} Trie;

static Trie *new_trie(void)
{
    Trie *trie = calloc(1, sizeof *trie);
    for (uint16_t byte = 0; byte < 256; byte++)
        trie->of_byte[byte] = byte;
    return trie;
}

static void learn(Trie *trie, uint32_t code, uint32_t prefix, uint8_t suffix)
{
    trie->prefix[code] = (uint16_t)prefix;
    trie->suffix[code] = suffix;
    trie->longer[prefix][suffix] = (uint16_t)(code + 1);
}

static void forget(Trie *trie, uint32_t code)
{
    trie->longer[trie->prefix[code]][trie->suffix[code]] = 0;
}

static uint32_t take_word(const Trie *trie, Reader *plain)
{
    uint32_t code = trie->of_byte[*reader_take(plain, 1)];
    while (plain->left && trie->longer[code][*plain->at])
        code = trie->longer[code][*reader_take(plain, 1)] - 1U;
    return code;
}

typedef struct Places {
    FixedCrunch kind;
    bool taken[4096];
    uint16_t next[4096];
    uint32_t count;
} Places;

static uint16_t place_word(Places *places, uint32_t prefix, uint8_t suffix)
{
    uint32_t key = (uint16_t)(prefix + suffix);
    uint32_t place =
        (places->kind == CRUNCH_ARC_FAST_HASH ? key * 15073 : (key | 0x800) * (key | 0x800) / 64) & 0xFFF;
    if (places->taken[place]) {
        while (places->next[place])
            place = places->next[place];
        uint16_t *link = &places->next[place];
        for (place += 101; places->taken[place & 0xFFF];)
            place++;
        *link = (uint16_t)(place &= 0xFFF);
    }
    places->taken[place] = true;
    places->count++;
    return (uint16_t)place;
}

void pack_crunch_fixed(Reader plain, FixedCrunch kind, Buffer *out)
{
    bool marks_end = kind == CRUNCH_VERSION_1;
    Places places = {kind, {marks_end}, {0}, marks_end};
    BitWriter bits = {out, 0};
    Trie *trie = new_trie();
    for (uint32_t byte = 0; byte < 256; byte++)
        trie->of_byte[byte] = place_word(&places, LZW_NONE, (uint8_t)byte);
    while (plain.left) {
        uint32_t code = take_word(trie, &plain);
        put_high(&bits, code, 12);
        if (plain.left && places.count < 4096)
            learn(trie, place_word(&places, code, *plain.at), code, *plain.at);
    }
    if (marks_end)
        put_high(&bits, 0, 12);
    free(trie);
}

enum { SLOTS = 5003 };

/* The first slot on the word's path that is empty, or else holds a code that is not yet `used`. */
static uint16_t *find_slot(uint16_t *slots, uint32_t prefix, uint8_t suffix, const bool *used)
{
    uint32_t step = 1 + (prefix % 16 * 256 + (uint8_t)(prefix / 16 ^ suffix)), at = step;
    while (slots[at] && (!used || used[slots[at] - 1]))
        at = (at + step) % SLOTS;
    return &slots[at];
}

/* The decoder is a word behind, and so a code is given anew only once the next one has been sent. */
void pack_crunch_version_2(Reader plain, Buffer *out)
{
    uint16_t slots[SLOTS] = {0};
    bool used[4096] = {false};
    uint32_t count = 0, width = 9, previous = LZW_NONE;
    for (; count < 260; count++) {
        *find_slot(slots, LZW_NONE, (uint8_t)(count < 256 ? count : 0), NULL) = (uint16_t)(count + 1);
        used[count] = true;
    }
    BitWriter bits = {out, 0};
    Trie *trie = new_trie();
    while (plain.left) {
        uint8_t first = *plain.at;
        uint32_t code = take_word(trie, &plain);
        put_high(&bits, code, width);
        used[code] = true;
        uint32_t slot = previous == LZW_NONE ? 0 : *find_slot(slots, previous, first, used);
        if (slot) {
            forget(trie, slot - 1);
            learn(trie, slot - 1, previous, first);
        }
        width += count + 1 == 1U << width && width < 12;
        if (count == 4096) {
            previous = code;
        } else if (plain.left) {
            *find_slot(slots, code, *plain.at, NULL) = (uint16_t)(count + 1);
            learn(trie, count++, code, *plain.at);
        }
    }
    put_high(&bits, 256, width);
    free(trie);
}

static void fill_group(BitWriter *bits, uint32_t *codes, uint32_t width)
{
    for (; *codes % 8; ++*codes)
        put_low(bits, 0, width);
}

/* The table is cleared a while after it has filled. */
void pack_compress(Reader plain, uint32_t max_width, Buffer *out)
{
    BitWriter bits = {out, 0};
    Trie *trie = new_trie();
    for (uint32_t count = 257, width = 9, codes = 0; plain.left;) {
        uint32_t code = take_word(trie, &plain);
        put_low(&bits, code, width);
        codes++;
        if (count == 1U << width && width < max_width)
            fill_group(&bits, &codes, width++);
        if (count < 1U << max_width && plain.left) {
            learn(trie, count++, code, *plain.at);
        } else if (codes > count + 99) {
            put_low(&bits, 256, width);
            codes++;
            fill_group(&bits, &codes, width);
            while (count > 257)
                forget(trie, --count);
            width = 9;
            codes = 0;
        }
    }
    free(trie);
}

static void put_shrink_order(BitWriter *bits, uint32_t order, uint32_t width)
{
    put_low(bits, 256, width);
    put_low(bits, order, width);
}

/* Leaves are freed after a word that is no leaf, as unzip cannot follow otherwise. */
void pack_shrink(Reader plain, Buffer *out)
{
    BitWriter bits = {out, 0};
    Trie *trie = new_trie();
    bool used[LZW_MAX_CODES] = {false};
    for (uint32_t next = 257, width = 9; plain.left;) {
        uint32_t code = take_word(trie, &plain);
        while (code >> width)
            put_shrink_order(&bits, 1, width++);
        put_low(&bits, code, width);
        if (next > LZW_MAX_CODES - 200 && code < 256 && plain.left) {
            put_shrink_order(&bits, 2, width);
            bool has_longer[LZW_MAX_CODES] = {false};
            for (uint32_t word = 257; word < LZW_MAX_CODES; word++)
                has_longer[trie->prefix[word]] |= used[word];
            for (uint32_t word = 257; word < LZW_MAX_CODES; word++) {
                if (used[word] && !has_longer[word]) {
                    forget(trie, word);
                    used[word] = false;
                }
            }
            next = 257;
        }
        while (next < LZW_MAX_CODES && used[next])
            next++;
        if (next < LZW_MAX_CODES && plain.left) {
            used[next] = true;
            learn(trie, next, code, *plain.at);
        }
    }
    free(trie);
}
