#include "core/disk/common_formats.h"

const uint8_t skew_2_of_10[10] = {0, 2, 4, 6, 8, 1, 3, 5, 7, 9};

static const uint8_t skew_6_of_26[26] = {0, 6, 12, 18, 24, 4, 10, 16, 22, 2, 8, 14, 20,
                                         1, 7, 13, 19, 25, 5, 11, 17, 23, 3, 9, 15, 21};

const DiskFormat format_ibm_3740 = {
    .id = "ibm-3740",
    .name = "IBM 3740",
    .cylinders = 77,
    .heads = 1,
    .sectors = 26,
    .sector_size = 128,
    .first_id = 1,
    .encoding = ENCODING_FM,
    .skew = skew_6_of_26,
    .dpb = {.spt = 26, .bsh = 3, .blm = 7, .exm = 0, .dsm = 242, .drm = 63, .al0 = 0xC0, .cks = 16, .off = 2},
};

/* Both Kaypros reserve twice the blocks that the directory needs, and keep part of the system there. */
const DiskFormat format_kaypro_2 = {
    .id = "kaypro-2",
    .name = "Kaypro II",
    .cylinders = 40,
    .heads = 1,
    .sectors = 10,
    .sector_size = 512,
    .first_id = 0,
    .encoding = ENCODING_MFM,
    .dpb = {.spt = 40, .bsh = 3, .blm = 7, .exm = 0, .dsm = 194, .drm = 63, .al0 = 0xF0, .cks = 16, .off = 1},
};

const DiskFormat format_kaypro_4 = {
    .id = "kaypro-4",
    .name = "Kaypro IV",
    .cylinders = 40,
    .heads = 2,
    .sectors = 10,
    .sector_size = 512,
    .first_id = 0,
    .encoding = ENCODING_MFM,
    .ids_run_on = true,
    .dpb =
        {.spt = 40, .bsh = 4, .blm = 15, .exm = 1, .dsm = 196, .drm = 63, .al0 = 0xC0, .cks = 16, .off = 1},
};

const DiskFormat format_osborne_sd = {
    .id = "osborne-sd",
    .name = "Osborne 1 single density",
    .cylinders = 40,
    .heads = 1,
    .sectors = 10,
    .sector_size = 256,
    .first_id = 1,
    .encoding = ENCODING_FM,
    .skew = skew_2_of_10,
    .dpb = {.spt = 20, .bsh = 4, .blm = 15, .exm = 1, .dsm = 45, .drm = 63, .al0 = 0x80, .cks = 16, .off = 3},
};

const DiskFormat format_osborne_dd = {
    .id = "osborne-dd",
    .name = "Osborne 1 double density",
    .cylinders = 40,
    .heads = 1,
    .sectors = 5,
    .sector_size = 1024,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .dpb = {.spt = 40, .bsh = 3, .blm = 7, .exm = 0, .dsm = 184, .drm = 63, .al0 = 0xC0, .cks = 16, .off = 3},
};

const DiskFormat *const common_formats[] = {
    &format_ibm_3740, &format_kaypro_2, &format_kaypro_4, &format_osborne_sd, &format_osborne_dd, NULL,
};
