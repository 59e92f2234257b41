#include "core/media/compression/teledisk_lzw.h"

#include "core/base/bytes.h"

enum { LITERALS = 256, CODES = 4096, NIBBLES_PER_CODE = 3 };

/* Each word of the dictionary is a stretch of what has come out already. */
typedef struct Word {
    uint32_t start, length;
} Word;

static uint32_t code_at(const uint8_t *block, size_t index)
{
    uint32_t bits = get_le16(block + index * NIBBLES_PER_CODE / 2);
    return index % 2 ? bits >> 4 : bits % CODES;
}

static bool unpack_block(const uint8_t *block, size_t codes, size_t max, Buffer *unpacked)
{
    Word words[CODES - LITERALS];
    uint32_t known = LITERALS;
    for (size_t i = 0; i < codes; i++) {
        uint32_t code = code_at(block, i), start = (uint32_t)unpacked->size;
        if (code >= known || start > max)
            return false;
        Word word = code < LITERALS ? (Word){.length = 1} : words[code - LITERALS];
        if (!buffer_extend(unpacked, word.length))
            return false;
        for (uint32_t j = 0; j < word.length; j++)
            unpacked->bytes[start + j] = code < LITERALS ? (uint8_t)code : unpacked->bytes[word.start + j];
        if (known < CODES)
            words[known++ - LITERALS] = (Word){start, word.length + 1};
    }
    return true;
}

void teledisk_lzw_unpack(Reader packed, size_t max, Buffer *unpacked)
{
    for (const uint8_t *header; (header = reader_take(&packed, 2));) {
        size_t nibbles = get_le16(header) < 2 * packed.left ? get_le16(header) : 2 * packed.left;
        if (!unpack_block(reader_take(&packed, (nibbles + 1) / 2), nibbles / NIBBLES_PER_CODE, max, unpacked))
            return;
    }
}
