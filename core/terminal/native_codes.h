/* A machine's own terminal codes, as far as the translation of other terminals needs them. Its screen must
 * have 80 x 24 cells, scroll at a line feed in the last row, and take BEL and CR. */
#ifndef CORE_TERMINAL_NATIVE_CODES_H
#define CORE_TERMINAL_NATIVE_CODES_H

#include "core/terminal/grid.h"

/* Output that shows which terminal a program is written for. */
enum {
    SIGN_ADM3A_ADDRESS = 1, /* ESC = row column */
    SIGN_VT52_ADDRESS = 2,  /* ESC Y row column */
    SIGN_VT52_CLEAR = 4,    /* ESC H ESC J */
    SIGN_VT52_ERASE = 8,    /* ESC H or ESC J alone */
    SIGN_ANSI = 16,         /* ESC [ with numbers and a letter */
    SIGN_BARE_ANSI = 32,    /* ESC [ and H, J, K or m */
    SIGN_VT100 = 64         /* ESC [ 1 m, ESC [ 4 m, ESC [ 5 m, or one of DEC's modes after ESC [ ? */
};

enum { NATIVE_CODE_SIZE = 32 };

typedef struct NativeCodes {
    /* Signs that mean something on the machine too, and so prove nothing. */
    uint8_t native_signs;

    /* The same, once the program has sent a form feed, which on the machine clears the screen. */
    uint8_t signs_after_form_feed;

    /* ESC and one of these marks a program as the machine's own: it is never translated from then on. */
    const char *own_escapes;
    const char *own_finals; /* the same for the last letter after ESC [; may be NULL */

    /* Ends any sequence, and undoes any mode, that another terminal's codes may have begun by chance. */
    const char *recover;

    const char *clear, *erase_line; /* the first homes the cursor; the second erases from it */
    const char *insert_line, *delete_line, *show_cursor, *hide_cursor; /* may be NULL */

    /* These write a string of less than NATIVE_CODE_SIZE bytes. */
    void (*move)(char *code, uint8_t row, uint8_t column);
    void (*set_attributes)(char *code, uint8_t attributes);

    /* The attributes are chosen anew after each move of the cursor. */
    bool moves_may_end_attributes;
} NativeCodes;

/* For `move`: ESC, the letter, then the row and the column plus 20h. */
static inline void native_codes_address(char *code, char letter, uint8_t row, uint8_t column)
{
    code[0] = '\33';
    code[1] = letter;
    code[2] = (char)(' ' + row);
    code[3] = (char)(' ' + column);
    code[4] = '\0';
}

#endif
