/* The last picture as a PNG file: 8-bit RGB, unfiltered. */
#include "tools/frontend/frontend.h"

#include "core/host/os_files.h"

#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

enum { CHANNELS = 3, BIT_DEPTH = 8, COLOUR_TYPE_RGB = 2, HEADER_SIZE = 13, ENLARGEMENT = 2 };

static void put_be32(uint8_t *at, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> (24 - 8 * i));
}

static bool write_chunk(FILE *file, const char type[4], const uint8_t *data, size_t size)
{
    uint8_t length[4], check[4];
    put_be32(length, (uint32_t)size);
    put_be32(check, (uint32_t)crc32(crc32(0, (const Bytef *)type, 4), data, (uInt)size));
    return fwrite(length, 4, 1, file) && fwrite(type, 4, 1, file) && fwrite(data, 1, size, file) == size &&
           fwrite(check, 4, 1, file);
}

/* A line of the file covers less than a line of the picture, and where it lies across two it takes its share
 * of each, so that strokes keep an even weight. */
static void fill_line(const Frontend *frontend, uint8_t *line, uint32_t y, uint32_t width, uint32_t height)
{
    uint32_t top = y * frontend->height, row = top / height;
    uint32_t share =
        (row + 1) * height - top < frontend->height ? (row + 1) * height - top : frontend->height;
    const uint32_t *upper = frontend->pixels + row * frontend->width;
    const uint32_t *lower = share < frontend->height ? upper + frontend->width : upper;
    *line++ = 0;
    for (uint32_t x = 0; x < width; x++) {
        uint32_t column = x * frontend->width / width;
        for (int shift = 16; shift >= 0; shift -= 8) {
            uint32_t above = upper[column] >> shift & 0xFF, below = lower[column] >> shift & 0xFF;
            *line++ = (uint8_t)((above * share + below * (frontend->height - share)) / frontend->height);
        }
    }
}

static bool write_png(const char *path, uint32_t width, uint32_t height, const uint8_t *packed, size_t size)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    uint8_t header[HEADER_SIZE] = {[8] = BIT_DEPTH, COLOUR_TYPE_RGB};
    put_be32(header, width);
    put_be32(header + 4, height);
    FILE *file = os_stream(path, OS_CREATE);
    if (!file)
        return false;
    bool written = fwrite(signature, sizeof signature, 1, file) &&
                   write_chunk(file, "IHDR", header, sizeof header) &&
                   write_chunk(file, "IDAT", packed, size) && write_chunk(file, "IEND", header, 0);
    return fclose(file) == 0 && written;
}

bool frontend_write_png(const Frontend *frontend, const char *path, bool as_seen)
{
    if (!frontend->pixels)
        return false;
    uint32_t width = frontend->width, height = frontend->height;
    if (as_seen && frontend->aspect > 0) {
        width *= ENLARGEMENT;
        height = (uint32_t)((float)width / frontend->aspect);
    }
    size_t line_size = 1 + (size_t)width * CHANNELS, plain_size = line_size * height;
    uLongf packed_size = compressBound((uLong)plain_size);
    uint8_t *plain = malloc(plain_size + packed_size);
    if (!plain)
        return false;
    for (uint32_t y = 0; y < height; y++)
        fill_line(frontend, plain + y * line_size, y, width, height);
    uint8_t *packed = plain + plain_size;
    bool written = compress(packed, &packed_size, plain, (uLong)plain_size) == Z_OK &&
                   write_png(path, width, height, packed, packed_size);
    free(plain);
    return written;
}
