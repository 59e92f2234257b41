/* A TPU on the bench: the test stands in for the CPU at the mailbox, for the operator and for the host. */
#ifndef TESTS_HP125_BENCH_H
#define TESTS_HP125_BENCH_H

#include "machines/hp125/link.h"
#include "machines/hp125/tpu/tpu.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum { F9 = KEY_F1 + 8, F10, F11, F12, AIDS = F9, MODES = F10, USER_KEYS = F11, RESET = F12 };

typedef struct Tape {
    uint8_t bytes[1 << 14];
    size_t size, at;
} Tape;

typedef struct HpBench {
    Tpu tpu;
    Mailbox mailbox;
    HpLink link;
    World world;
    Mixer mixer;
    Screen screen;
    Tape paper, sent, coming, cmos;
    uint32_t hang_ups, hints;
} HpBench;

extern HpBench hp;

/* Power-on, with the battery-backed memory as the last one left it. */
void hp_power_on(void);

/* The same, and CP/M removes the labels, so that f1 to f8 are the user keys. */
void hp_start(void);
void hp_run(uint32_t frames);

/* Console output, which must all be taken. */
void hp_write(const char *text);
void hp_write_lines(uint32_t count); /* "L0" and so on */
void hp_punch(const char *text);

/* All that waits for the console, or for the reader. */
const char *hp_read(void);
const char *hp_read_reader(void);
const char *hp_ask(const char *sequence);

void hp_press(uint32_t code, uint8_t modifiers);
void hp_type(const char *text);

/* Presses the softkey whose label has these two rows. */
void hp_press_label(const char *upper, const char *lower);

/* The remote host sends this; the result is what has come back since the last call. */
const char *hp_remote(const char *text);

/* Since the last call. */
const char *hp_printed(void);
bool hp_beeped(void);

/* Of the screen, without trailing blanks. */
const char *hp_row(uint32_t row);
Cell hp_cell_at(uint32_t row, uint32_t column);

/* The cursor's place on the screen, as "row,column". */
const char *hp_cursor(void);

#endif
