#include "core/media/compression/codec.h"

#include "core/base/bytes.h"
#include "core/media/compression/gzip.h"
#include "core/media/compression/packed_file.h"

static const Codec codecs[] = {
    {"gz", gzip_recognise, gzip_unpack, gzip_name},
    /* Any type may be packed. These are the packed forms of .COM, .LBR, .BAS, .OBJ, .HEX, .DOC and .TXT. */
    {"cqm|czm|cym|lqr|lzr|lyr|bqs|bzs|bys|oqj|ozj|oyj|hqx|hzx|hyx|dqc|dzc|dyc|tqt|tzt|tyt",
     packed_file_recognise, packed_file_unpack, packed_file_name},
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
