/* What DDT keeps between its steps, the registers of the program under test among it, and what its commands
 * share. As in Digital Research's DDT, output begins with a new line and does not end with one. */
#ifndef CORE_CPM_DDT_DEBUGGER_H
#define CORE_CPM_DDT_DEBUGGER_H

#include "core/cpm/stream.h"
#include "core/cpm/z80_side.h"

typedef enum DdtPhase {
    DDT_PROMPT,
    DDT_TAKE_COMMAND,
    DDT_DISPLAY,
    DDT_LIST,
    DDT_TAKE_BYTE,
    DDT_TAKE_INSTRUCTION,
    DDT_TAKE_REGISTER,
    DDT_OPEN,
    DDT_READ,
    DDT_TRACE,
    DDT_STEP,
    DDT_GO,
    DDT_RUNNING,
    DDT_PHASES
} DdtPhase;

/* The first ten are in the order in which they lie on a stack. */
typedef enum DdtRegister {
    DDT_HL2,
    DDT_DE2,
    DDT_BC2,
    DDT_AF2,
    DDT_IY,
    DDT_IX,
    DDT_HL,
    DDT_DE,
    DDT_BC,
    DDT_AF,
    DDT_SP,
    DDT_PC,
    DDT_REGISTERS
} DdtRegister;

enum { DDT_MAX_BREAKPOINTS = 2, DDT_MAX_NUMBERS = 3 };

typedef struct DdtBreakpoint {
    uint32_t address, byte;
} DdtBreakpoint;

typedef struct Debugger {
    uint32_t registers[DDT_REGISTERS];
    uint32_t base; /* of DDT's page, which is the end of the program's memory */
    uint32_t bdos; /* where that page passes BDOS calls on to */
    uint32_t display_at, list_at, loaded_end;

    /* The command in hand. */
    uint32_t address, last_address, count;
    uint32_t watches_keys;
    uint32_t shows_steps;
    uint32_t breakpoint_count;
    DdtBreakpoint breakpoints[DDT_MAX_BREAKPOINTS];
    CpmStream file;
    uint32_t file_is_hex;
} Debugger;

static inline Debugger *debugger_of(Cpm *cpm)
{
    return CPM_WORK(cpm, Debugger);
}

/* Up to three, with a comma or a blank between them. The first may be left out, and then counts as one. */
typedef struct DdtNumbers {
    uint16_t values[DDT_MAX_NUMBERS];
    uint8_t count;
    bool lacks_first;
} DdtNumbers;

/* False unless that is all that the text holds. A long number is cut to its last four digits. */
bool ddt_parse_numbers(const char *text, DdtNumbers *numbers);

uint8_t *ddt_byte(Cpm *cpm, uint32_t address);
uint16_t ddt_word(Cpm *cpm, uint32_t address);
void ddt_set_word(Cpm *cpm, uint32_t address, uint32_t value);

/* The step of that phase calls cpm_take_line. */
CpmStep ddt_ask_line(Cpm *cpm, DdtPhase then);

/* Goes on to the phase, whose step can then ask whether a key has been pressed to stop it. */
CpmStep ddt_watch_for_key(Cpm *cpm, DdtPhase then);
bool ddt_is_stopped(Cpm *cpm);

/* Each goes back to the prompt; the second with a question mark. */
CpmStep ddt_done(Cpm *cpm);
CpmStep ddt_refuse(Cpm *cpm);

#endif
