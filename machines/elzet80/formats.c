#include "machines/elzet80/formats.h"

const DiskFormat elzet_format_5_ds = {
    .id = "elzet-5-ds",
    .name = "ELZET 80 5.25-inch 80-track",
    .cylinders = 80,
    .heads = 2,
    .sectors = 5,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .side_order = SIDES_AS_ONE_TRACK,
    .dpb =
        {.spt = 80, .bsh = 4, .blm = 15, .exm = 0, .dsm = 389, .drm = 127, .al0 = 0xC0, .cks = 32, .off = 2},
};

const DiskFormat elzet_format_5_ss = {
    .id = "elzet-5-ss",
    .name = "ELZET 80 5.25-inch 40-track",
    .cylinders = 40,
    .heads = 1,
    .sectors = 5,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .dpb =
        {.spt = 40, .bsh = 4, .blm = 15, .exm = 1, .dsm = 94, .drm = 127, .al0 = 0xC0, .cks = 32, .off = 2},
};

const DiskFormat elzet_format_5_ss_64 = {
    .id = "elzet-5-ss-64",
    .name = "ELZET 80 5.25-inch 40-track, 64 entries",
    .cylinders = 40,
    .heads = 1,
    .sectors = 5,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .dpb = {.spt = 40, .bsh = 4, .blm = 15, .exm = 1, .dsm = 94, .drm = 63, .al0 = 0x80, .cks = 16, .off = 2},
};

const DiskFormat elzet_format_5_ss_1k = {
    .id = "elzet-5-ss-1k",
    .name = "ELZET 80 5.25-inch 40-track, 1K blocks",
    .cylinders = 40,
    .heads = 1,
    .sectors = 5,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .dpb = {.spt = 40, .bsh = 3, .blm = 7, .exm = 0, .dsm = 189, .drm = 63, .al0 = 0xC0, .cks = 16, .off = 2},
};

const DiskFormat elzet_format_5_ss_1k_128 = {
    .id = "elzet-5-ss-1k-128",
    .name = "ELZET 80 5.25-inch 40-track, 1K blocks, 128 entries",
    .cylinders = 40,
    .heads = 1,
    .sectors = 5,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .dpb =
        {.spt = 40, .bsh = 3, .blm = 7, .exm = 0, .dsm = 189, .drm = 127, .al0 = 0xF0, .cks = 32, .off = 2},
};

const DiskFormat elzet_format_8_ss = {
    .id = "elzet-8-ss",
    .name = "ELZET 80 8-inch single-sided",
    .cylinders = 77,
    .heads = 1,
    .sectors = 8,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .dpb =
        {.spt = 64, .bsh = 4, .blm = 15, .exm = 0, .dsm = 299, .drm = 127, .al0 = 0xC0, .cks = 32, .off = 2},
};

const DiskFormat elzet_format_8_ds = {
    .id = "elzet-8-ds",
    .name = "ELZET 80 8-inch double-sided",
    .cylinders = 77,
    .heads = 2,
    .sectors = 8,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .side_order = SIDES_AS_ONE_TRACK,
    .dpb =
        {.spt = 128, .bsh = 4, .blm = 15, .exm = 0, .dsm = 599, .drm = 255, .al0 = 0xF0, .cks = 64, .off = 2},
};

const DiskFormat elzet_format_8_ds_128 = {
    .id = "elzet-8-ds-128",
    .name = "ELZET 80 8-inch double-sided, 128 entries",
    .cylinders = 77,
    .heads = 2,
    .sectors = 8,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .side_order = SIDES_AS_ONE_TRACK,
    .dpb =
        {.spt = 128, .bsh = 4, .blm = 15, .exm = 0, .dsm = 599, .drm = 127, .al0 = 0xC0, .cks = 32, .off = 2},
};

/* Of two rows that fit, the first is taken: the larger directory, so that no file is written into it. */
const DiskFormat *const elzet_formats[] = {
    &elzet_format_5_ds,    &elzet_format_5_ss,
    &elzet_format_5_ss_64, &elzet_format_5_ss_1k_128,
    &elzet_format_5_ss_1k, &elzet_format_8_ss,
    &elzet_format_8_ds,    &elzet_format_8_ds_128,
    &format_ibm_3740,      NULL,
};
