#include "core/media/compression/codec.h"

#include "core/base/bytes.h"
#include "core/base/path.h"
#include "core/media/compression/gzip.h"

static const Codec codecs[] = {
    {"gzip", "gz", gzip_recognise, gzip_unpack},
};

const Codec *codec_at(size_t index)
{
    return index < COUNT(codecs) ? &codecs[index] : NULL;
}

const Codec *codec_recognise(const uint8_t *start, uint64_t size)
{
    for (size_t i = 0; i < COUNT(codecs); i++)
        if (codecs[i].recognise(start, size))
            return &codecs[i];
    return NULL;
}

const Codec *codec_by_extension(const char *path)
{
    for (size_t i = 0; i < COUNT(codecs); i++)
        if (path_has_extension(path, codecs[i].extensions))
            return &codecs[i];
    return NULL;
}
