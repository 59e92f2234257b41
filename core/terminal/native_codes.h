/* A machine's own terminal, as far as it is needed to weigh it against others, to keep its pace while another
 * is shown, and to hand its screen back. That must have 80 x 24 cells, and take BEL. */
#ifndef CORE_TERMINAL_NATIVE_CODES_H
#define CORE_TERMINAL_NATIVE_CODES_H

#include "core/machine.h"
#include "core/terminal/terminal.h"

enum { NATIVE_CODE_SIZE = 32 };

typedef enum NativeOutput {
    NATIVE_TEXT,
    NATIVE_DATA,     /* the byte is for graphics or a table, and only the machine can read it */
    NATIVE_ELSEWHERE /* the console is not the screen */
} NativeOutput;

/* In the processor's cycles. */
typedef struct NativePace {
    uint16_t byte, row; /* the driver's time for a byte, and for each row that it scrolls or clears */
    uint16_t link_byte; /* the time of a terminal that works beside the processor */
    uint8_t link_queue; /* how many bytes the processor may be ahead of that one */
} NativePace;

typedef struct NativeCodes {
    Terminal terminal;
    const DiskFormat *const *formats; /* software on these is presumed to be the machine's own */
    NativeOutput (*output)(const void *machine, uint8_t byte); /* may be NULL */
    NativePace pace;

    /* Ends any sequence, and undoes any mode, that another terminal's codes may have begun by chance. */
    const char *recover;
    const char *clear; /* and home */

    /* These write a string of less than NATIVE_CODE_SIZE bytes. The attributes are those of grid.h. */
    void (*move)(char *code, uint8_t row, uint8_t column);
    void (*set_attributes)(char *code, uint8_t attributes);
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
