/* The video driver of the Programmer's Guide, section 2.2: a subset of ANSI X3.64, and the commands of
 * Vector's 8-bit systems. console.c takes the bytes apart and serves the Vector commands; ansi.c serves ESC
 * [. */
#ifndef MACHINES_VECTOR4_BIOS_CONSOLE_H
#define MACHINES_VECTOR4_BIOS_CONSOLE_H

#include "core/machine.h"
#include "machines/vector4/bios/keyboard.h"
#include "machines/vector4/bios/page.h"
#include "machines/vector4/board/display.h"

enum { VECTOR4_PRINTERS = 2, VECTOR4_MAX_PARAMETERS = 1 + VECTOR4_LONGEST_KEY_TEXT };

/* In the numbering of the Set List Device command. */
typedef enum Vector4List {
    VECTOR4_LIST_NOWHERE,
    VECTOR4_LIST_PRINTER_1,
    VECTOR4_LIST_PRINTER_2,
    VECTOR4_LIST_SCREEN
} Vector4List;

typedef enum Vector4Expects {
    VECTOR4_EXPECTS_TEXT,
    VECTOR4_EXPECTS_COMMAND,
    VECTOR4_EXPECTS_ROW,
    VECTOR4_EXPECTS_PARAMETER,
    VECTOR4_EXPECTS_DIGITS,
    VECTOR4_EXPECTS_QUOTED,
    VECTOR4_EXPECTS_AFTER_QUOTE
} Vector4Expects;

/* A control sequence. Numbers and the characters of quoted text are parameters alike. */
typedef struct Vector4Sequence {
    Vector4Expects expects;
    uint8_t lead_in; /* 1B or 9B; a report begins with the same */
    uint8_t number;
    bool has_text;
    uint16_t count; /* may be more than are kept */
    uint8_t parameters[VECTOR4_MAX_PARAMETERS];
} Vector4Sequence;

typedef struct Vector4Console {
    Vector4Page page;
    Vector4Keyboard keyboard;
    Vector4Sequence sequence;
    bool vector_mode, reverse, new_line_mode, foreign_video, cursor_hidden;
    bool eight_bit_program; /* Vector mode is assumed, until an ESC [ shows that the program knows better */
    bool cursor_parked; /* unseen until the next byte, as an 8-bit program may draw the screen by itself */
    bool letters_shown; /* foreign conversion has written to the page since it was last cleared */
    bool clock_shown, status_reversed;
    uint8_t last_character;
    Vector4List list;
    bool printer_missing[VECTOR4_PRINTERS];

    /* Wiring, which is not saved. */
    Vector4Display *display;
    Mixer *mixer;
} Vector4Console;

/* Starts from zeroed memory. `ram` is all 256K. */
void vector4_console_init(Vector4Console *console, uint8_t *ram, Vector4Display *display, Mixer *mixer);

/* Returns the processor cycles that the byte costs. */
uint32_t vector4_console_write(Vector4Console *console, uint8_t byte);

Vector4Overlay vector4_console_overlay(const Vector4Console *console);

void vector4_console_state(Vector4Console *console, State *state);

/* For ansi.c. */
void vector4_console_print(Vector4Console *console, uint8_t character);
void vector4_console_select_set(Vector4Console *console, bool alternate);

#endif
