/* The dictionary of Lempel, Ziv and Welch's method, which crunching, squashing and shrinking share. */
#ifndef CORE_MEDIA_COMPRESSION_LZW_H
#define CORE_MEDIA_COMPRESSION_LZW_H

#include "core/media/compression/sink.h"

enum { LZW_LITERALS = 256, LZW_FIRST_WIDTH = 9, LZW_MAX_CODES = 8192, LZW_NONE = 0xFFFF };

/* A word is an earlier word and one more byte. */
typedef struct Dictionary {
    uint16_t prefix[LZW_MAX_CODES]; /* LZW_NONE for a word of one byte */
    uint8_t suffix[LZW_MAX_CODES];
    uint8_t first; /* of the word that was last put out */
} Dictionary;

/* Gives each byte the code of its value. */
void lzw_start(Dictionary *words);

static inline void lzw_define(Dictionary *words, uint32_t code, uint32_t prefix, uint8_t suffix)
{
    words->prefix[code] = (uint16_t)prefix;
    words->suffix[code] = suffix;
}

/* False for a word that contains itself. */
bool lzw_put_word(Dictionary *words, uint32_t code, Sink *sink);

/* Puts out a word, and defines `fresh` as the word before and this one's first byte. The word may be that
 * very one. Either of `previous` and `fresh` may be LZW_NONE, and then nothing is defined. */
bool lzw_step(Dictionary *words, uint32_t previous, uint32_t code, uint32_t fresh, Sink *sink);

#endif
