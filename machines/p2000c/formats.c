#include "machines/p2000c/formats.h"

static const uint8_t odd_then_even[16] = {0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15};

const DiskFormat p2c_format_640k = {
    .id = "p2000c-640k",
    .name = "Philips P2000C 640K",
    .cylinders = 80,
    .heads = 2,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .skew = odd_then_even,
    .dpb =
        {.spt = 32, .bsh = 5, .blm = 31, .exm = 3, .dsm = 157, .drm = 127, .al0 = 0x80, .cks = 32, .off = 2},
};

const DiskFormat p2c_format_160k = {
    .id = "p2000c-160k",
    .name = "Philips P2000C 160K",
    .cylinders = 40,
    .heads = 1,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .skew = odd_then_even,
    .dpb = {.spt = 32, .bsh = 3, .blm = 7, .exm = 0, .dsm = 151, .drm = 63, .al0 = 0xC0, .cks = 16, .off = 2},
};

/* The controller takes block numbers, so the tracks of the hard disk are those of CP/M. */
static const DiskFormat high_5m = {
    .id = "p2000c-hd-5-5-high",
    .name = "Philips P2000C hard disk, high 5 MB",
    .cylinders = 2560,
    .heads = 1,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .fixed = true,
    .dpb = {.spt = 32,
            .bsh = 5,
            .blm = 31,
            .exm = 1,
            .dsm = 1223,
            .drm = 255,
            .al0 = 0xC0,
            .cks = 0,
            .off = 1224},
};

const DiskFormat p2c_format_hd_5_5 = {
    .id = "p2000c-hd-5-5",
    .name = "Philips P2000C hard disk, 5 + 5 MB",
    .cylinders = 2560,
    .heads = 1,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .fixed = true,
    .next_volume = &high_5m,
    .dpb =
        {.spt = 32, .bsh = 5, .blm = 31, .exm = 1, .dsm = 1221, .drm = 255, .al0 = 0xC0, .cks = 0, .off = 2},
};

static const DiskFormat high_8m = {
    .id = "p2000c-hd-2-8-high",
    .name = "Philips P2000C hard disk, high 8 MB",
    .cylinders = 2560,
    .heads = 1,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .fixed = true,
    .dpb = {.spt = 32,
            .bsh = 5,
            .blm = 31,
            .exm = 1,
            .dsm = 1957,
            .drm = 255,
            .al0 = 0xC0,
            .cks = 0,
            .off = 490},
};

const DiskFormat p2c_format_hd_2_8 = {
    .id = "p2000c-hd-2-8",
    .name = "Philips P2000C hard disk, 2 + 8 MB",
    .cylinders = 2560,
    .heads = 1,
    .sectors = 16,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .fixed = true,
    .next_volume = &high_8m,
    .dpb =
        {.spt = 32, .bsh = 5, .blm = 31, .exm = 1, .dsm = 487, .drm = 255, .al0 = 0xC0, .cks = 0, .off = 2},
};

const DiskFormat *const p2c_formats[] = {
    &p2c_format_640k, &p2c_format_160k, &p2c_format_hd_5_5, &p2c_format_hd_2_8, NULL,
};
