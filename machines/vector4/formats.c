#include "machines/vector4/formats.h"

static const uint8_t skew_5_of_16[16] = {0, 5, 10, 15, 4, 9, 14, 3, 8, 13, 2, 7, 12, 1, 6, 11};

const DiskFormat vector4_format_ds = {
    .id = "vector-ds",
    .name = "Vector Graphic double-sided",
    .cylinders = 77,
    .heads = 2,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 0,
    .encoding = ENCODING_MFM,
    .side_order = SIDES_IN_TURN,
    .skew = skew_5_of_16,
    .dpb =
        {.spt = 32, .bsh = 4, .blm = 15, .exm = 0, .dsm = 299, .drm = 127, .al0 = 0xC0, .cks = 32, .off = 4},
};

const DiskFormat vector4_format_ss = {
    .id = "vector-ss",
    .name = "Vector Graphic single-sided",
    .cylinders = 77,
    .heads = 1,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 0,
    .encoding = ENCODING_MFM,
    .skew = skew_5_of_16,
    .dpb =
        {.spt = 32, .bsh = 4, .blm = 15, .exm = 0, .dsm = 149, .drm = 63, .al0 = 0x80, .cks = 16, .off = 2},
};

const DiskFormat *const vector4_formats[] = {
    &vector4_format_ds,
    &vector4_format_ss,
    NULL,
};
