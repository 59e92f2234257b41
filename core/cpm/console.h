/* Character I/O for jobs. A step queues output and may ask one question; before the next step the console
 * sends the output through the BIOS, waiting and calling patched entries as need be, and gets the answer. */
#ifndef CORE_CPM_CONSOLE_H
#define CORE_CPM_CONSOLE_H

#include "core/cpm/address.h"
#include "core/cpm/machine.h"

#if defined(__GNUC__)
#define CPM_PRINTF_LIKE __attribute__((format(printf, 2, 3)))
#else
#define CPM_PRINTF_LIKE
#endif

/* One step may queue this many characters. */
enum { CPM_OUTPUT_CAPACITY = 1024, CPM_END_OF_FILE = 0x1A };

typedef enum CpmOutput {
    CPM_TO_CONSOLE,     /* as function 2: tabs expand, ^S stops it, ^P copies it */
    CPM_TO_RAW_CONSOLE, /* as function 6 */
    CPM_TO_LIST,
    CPM_TO_PUNCH
} CpmOutput;

typedef enum CpmQuestion {
    CPM_NO_QUESTION,
    CPM_ASK_KEY,        /* waits, and does not echo */
    CPM_ASK_ECHOED_KEY, /* as function 1 */
    CPM_ASK_STATUS,     /* as function 11 */
    CPM_ASK_BREAK,      /* takes and echoes a key if one waits; the answer is that key, or 0 */
    CPM_ASK_RAW_KEY,    /* BIOS CONIN */
    CPM_ASK_RAW_STATUS, /* BIOS CONST */
    CPM_ASK_RAW_POLL,   /* as function 6 with FF */
    CPM_ASK_READER,
    CPM_ASK_LIST_STATUS,
    CPM_ASK_LINE,        /* through cpm_ask_line */
    CPM_ASK_COMMAND_LINE /* through cpm_ask_command_line */
} CpmQuestion;

typedef struct CpmLineEditor {
    CpmAddress buffer;
    uint8_t length, start_column;
    uint8_t untyped; /* how much of the line ^R has yet to type again */
} CpmLineEditor;

typedef struct CpmConsole {
    uint16_t output[CPM_OUTPUT_CAPACITY]; /* each a CpmOutput over a byte */
    uint16_t queued, sent;
    uint8_t send_phase, poll_phase;
    CpmQuestion question;
    uint8_t answer;
    uint8_t held_key; /* met while looking for ^S; 0 for none */
    uint8_t column;
    bool copy_to_printer;
    bool reboot_when_sent;
    bool in_guest, guest_returned;
    uint8_t guest_result;
    CpmLineEditor line;
    bool serial_held; /* a status call has taken serial_byte from the World */
    uint8_t serial_byte;
} CpmConsole;

void cpm_send(Cpm *cpm, CpmOutput output, uint8_t byte);

/* To the console, as function 6: for control codes and escape sequences. */
void cpm_send_text(Cpm *cpm, const char *text);

/* To the console, as function 2. In `format`, \n stands for CR LF. */
CPM_PRINTF_LIKE void cpm_print(Cpm *cpm, const char *format, ...);

/* These return CPM_AGAIN, for a step to return in turn. The next step finds cpm_answer, or the line. */
CpmStep cpm_ask(Cpm *cpm, CpmQuestion question);
CpmStep cpm_ask_line(Cpm *cpm, CpmAddress buffer);
uint8_t cpm_answer(const Cpm *cpm);

/* The key that was met while looking for ^S, or 0. The second also takes it from the console. */
uint8_t cpm_held_key(const Cpm *cpm);
uint8_t cpm_take_held_key(Cpm *cpm);

/* What ^P switches. */
bool cpm_copies_to_printer(const Cpm *cpm);
void cpm_toggle_printer_copy(Cpm *cpm);

/* For bindings: the routine given to call_guest has returned this in A. False if none was called. */
bool cpm_guest_returned(Cpm *cpm, uint8_t result);

/* CPM_DONE once all is sent and answered; otherwise as cpm_continue. */
CpmStep cpm_console_work(Cpm *cpm);
void cpm_console_abandon(Cpm *cpm);
void cpm_console_state(CpmConsole *console, State *state);

#endif
