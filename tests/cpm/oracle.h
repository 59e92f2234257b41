/* The original P2000C system as the oracle for the built-in one. A scenario leaves a transcript of registers,
 * FCBs, screens and final disk bytes. `make test-media` compares the two systems' transcripts, and `make
 * test` compares the built-in system's with the one that they agreed on, in tests/cpm/agreed/. */
#ifndef TESTS_CPM_ORACLE_H
#define TESTS_CPM_ORACLE_H

#include "tests/cpm/probe.h"

/* A scenario starts at the A> prompt. A: holds PROBE.COM, SHOW.COM and two text files; B: is empty, and so is
 * the third disk of the set but for OTHER.TXT and PROBE.COM. */
#define SCENARIO(name)                                                                                       \
    static void scenario_##name(void);                                                                       \
    TEST(cpm_agreed_##name)                                                                                  \
    {                                                                                                        \
        oracle_check_agreed(#name, scenario_##name);                                                         \
    }                                                                                                        \
    MEDIA_TEST(cpm_oracle_##name)                                                                            \
    {                                                                                                        \
        oracle_compare(#name, scenario_##name);                                                              \
    }                                                                                                        \
    static void scenario_##name(void)

void oracle_check_agreed(const char *name, void (*scenario)(void));

/* With RECORD set in the environment, a transcript that both systems gave replaces the stored one. A NULL
 * name has none stored. */
void oracle_compare(const char *name, void (*scenario)(void));

/* Runs the scenario under one system, whose transcript must hold the text. */
void oracle_check_holds(void (*scenario)(void), bool original, const char *text);

__attribute__((format(printf, 1, 2))) void note(const char *format, ...);
void note_bytes(const char *label, uint16_t address, size_t count);

/* Makes the call, and notes its registers; for a file function, the FCB and the buffer's checksum too. */
Returned note_bdos(uint8_t function, uint16_t de);
Returned note_repeated(uint8_t function, uint16_t de, uint16_t repeats);

/* Runs until the screen has been still for a while. */
void settle(void);

/* Notes the screen from the row that holds the last `mark`. */
void note_screen(const char *mark);

/* Types a line at the prompt, and notes what follows it. */
void note_command(const char *line);

/* Makes a call that ends in an error message, answers it, and runs the probe again. */
void note_error(uint8_t function, uint16_t de);

/* For a long run: notes a checksum in place of what has been noted since the last one. */
void note_digest(void);

#endif
