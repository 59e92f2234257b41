#include "core/terminal/terminals.h"

#include "core/terminal/adm3a.h"
#include "core/terminal/ansi.h"
#include "core/terminal/hazeltine.h"
#include "core/terminal/kaypro.h"
#include "core/terminal/vt52.h"

#define LIKE_ADM3A .family = TERMINAL_ADM3A, .arrows = {"\v", "\n", "\b", "\f"}, .has_kaypro_arrows = true
#define LIKE_VT52 .family = TERMINAL_VT52, .arrows = {"\33A", "\33B", "\33D", "\33C"}
#define LIKE_ANSI                                                                                            \
    .family = TERMINAL_ANSI, .codes = {ansi_codes}, .speaks_ansi = true, .wrap = WRAPS_LATE,                 \
    .other_mode = &terminals[TERMINAL_VT52], .graphics = dec_graphics, .first_graphic = '_',                 \
    .arrows = {"\33[A", "\33[B", "\33[D", "\33[C"},                                                          \
    .application_arrows = {"\33OA", "\33OB", "\33OD", "\33OC"}

const Terminal terminals[TERMINAL_COUNT] = {
    [TERMINAL_AUTO] = {.id = "auto", .label = "Automatic"},
    [TERMINAL_NATIVE] = {.id = "native", .label = "The machine's own"},
    /* It borrows codes because many programs mix those of its relatives. */
    [TERMINAL_ADM3A] = {.id = "adm3a",
                        .label = "ADM-3A or a relative",
                        .cost = 3,
                        LIKE_ADM3A,
                        .codes = {adm3a_codes},
                        .borrowed_codes = {televideo_codes, kaypro_codes},
                        .graphics = televideo_graphics,
                        .first_graphic = 'A'},
    [TERMINAL_VT52] = {.id = "vt52",
                       .label = "VT52 or H19",
                       .cost = 4,
                       LIKE_VT52,
                       .codes = {vt52_codes},
                       .wrap = WRAPS_NEVER,
                       .graphics = dec_graphics,
                       .first_graphic = '_'},
    [TERMINAL_ANSI] = {.id = "ansi", .label = "ANSI or VT100", .cost = 4, LIKE_ANSI},
    [TERMINAL_KAYPRO] = {.id = "kaypro",
                         .label = "Kaypro",
                         .cost = 4,
                         LIKE_ADM3A,
                         .codes = {adm3a_codes, kaypro_codes},
                         .upper_half = UPPER_BLOCKS,
                         .has_status_row = true},
    [TERMINAL_TELEVIDEO] = {.id = "televideo",
                            .label = "TeleVideo",
                            .cost = 4,
                            LIKE_ADM3A,
                            .codes = {adm3a_codes, televideo_codes},
                            .backspace_wraps = true,
                            .graphics = televideo_graphics,
                            .first_graphic = 'A'},
    [TERMINAL_SOROC] =
        {.id = "soroc", .label = "Soroc", .cost = 8, LIKE_ADM3A, .codes = {adm3a_codes, soroc_codes}},
    [TERMINAL_OSBORNE] = {.id = "osborne",
                          .label = "Osborne 1",
                          .cost = 5,
                          LIKE_ADM3A,
                          .codes = {adm3a_codes, osborne_codes},
                          .upper_half = UPPER_UNDERLINED,
                          .backspace_wraps = true,
                          .graphics = osborne_graphics,
                          .first_graphic = '`',
                          .controls_are_graphics = true},
    [TERMINAL_H19] = {.id = "h19",
                      .label = "Heath H19",
                      .cost = 5,
                      LIKE_VT52,
                      .codes = {h19_codes, vt52_codes},
                      .other_mode = &terminals[TERMINAL_ANSI],
                      .graphics = h19_graphics,
                      .first_graphic = '^'},
    [TERMINAL_HAZELTINE] = {.id = "hazeltine",
                            .label = "Hazeltine 1500",
                            .cost = 4,
                            .codes = {hazeltine_codes},
                            .lead_in = '~',
                            .takes_any_parameter = true,
                            .arrows = {"~\f", "\n", "\b", "\20"}},
    [TERMINAL_CP437] = {.id = "cp437",
                        .label = "ANSI with code page 437",
                        .cost = 5,
                        LIKE_ANSI,
                        .upper_half = UPPER_CP437,
                        .has_status_row = true},
    [TERMINAL_UTF8] =
        {.id = "utf8", .label = "ANSI with UTF-8", .cost = 6, LIKE_ANSI, .upper_half = UPPER_UTF8},
};
