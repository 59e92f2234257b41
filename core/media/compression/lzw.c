#include "core/media/compression/lzw.h"

void lzw_start(Dictionary *words)
{
    for (uint32_t code = 0; code < LZW_MAX_CODES; code++)
        lzw_define(words, code, LZW_NONE, (uint8_t)code);
    words->first = 0;
}

bool lzw_put_word(Dictionary *words, uint32_t code, Sink *sink)
{
    uint8_t backwards[LZW_MAX_CODES];
    size_t length = 0;
    for (; code != LZW_NONE; code = words->prefix[code]) {
        if (length == sizeof backwards)
            return false;
        words->first = backwards[length++] = words->suffix[code];
    }
    while (length)
        sink_put(sink, backwards[--length]);
    return true;
}

bool lzw_step(Dictionary *words, uint32_t previous, uint32_t code, uint32_t fresh, Sink *sink)
{
    if (previous == LZW_NONE || fresh == LZW_NONE)
        return lzw_put_word(words, code, sink);
    lzw_define(words, fresh, previous, words->first);
    bool valid = lzw_put_word(words, code, sink);
    words->suffix[fresh] = words->first;
    return valid;
}
