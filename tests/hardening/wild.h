/* Guest programs and text that are random, but lean towards what reaches deep into a system. */
#ifndef TESTS_HARDENING_WILD_H
#define TESTS_HARDENING_WILD_H

#include "tests/hardening/dice.h"

/* These overwrite STUB, whose address 0 is at `memory`. */
void wild_program(uint8_t *memory, bool on_8088, Dice *dice);
void wild_printing_program(uint8_t *memory, bool on_8088, Dice *dice);

/* Controls and escape sequences in the manner of any terminal, among plain and random bytes. */
void wild_terminal_text(uint8_t *text, size_t size, Dice *dice);

enum { WILD_LINE_SIZE = 160 };
void wild_command_line(char line[WILD_LINE_SIZE], Dice *dice);

/* Spoils the 128 bytes of a .CMD file's header. */
void wild_cmd_header(uint8_t *header, Dice *dice);

#endif
