#include "core/cpm/console.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/ascii.h"
#include "core/cpm/line_editor.h"

/* What the BDOS itself spends around each call of the BIOS. */
enum { BIOS_CALL_CYCLES = 110 };

enum { SEND_CHECK_STOP, SEND_TO_CONSOLE, SEND_TO_PRINTER };
enum { POLL_STATUS, POLL_KEY, POLL_STOPPED };

static void enqueue(CpmConsole *console, CpmOutput output, uint8_t byte)
{
    if (console->queued < CPM_OUTPUT_CAPACITY)
        console->output[console->queued++] = (uint16_t)(output << 8 | byte);
    if (output == CPM_TO_CONSOLE)
        console->column = cpm_column_after(console->column, byte);
}

void cpm_send(Cpm *cpm, CpmOutput output, uint8_t byte)
{
    if (output != CPM_TO_CONSOLE || byte != '\t') {
        enqueue(&cpm->console, output, byte);
        return;
    }
    do
        enqueue(&cpm->console, output, ' ');
    while (cpm->console.column % 8 != 0);
}

void cpm_send_text(Cpm *cpm, const char *text)
{
    while (*text)
        cpm_send(cpm, CPM_TO_RAW_CONSOLE, (uint8_t)*text++);
}

void cpm_print(Cpm *cpm, const char *format, ...)
{
    char text[CPM_OUTPUT_CAPACITY];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (int i = 0; i < length && i < CPM_OUTPUT_CAPACITY - 1; i++) {
        if (text[i] == '\n')
            cpm_send(cpm, CPM_TO_CONSOLE, '\r');
        cpm_send(cpm, CPM_TO_CONSOLE, (uint8_t)text[i]);
    }
}

CpmStep cpm_ask(Cpm *cpm, CpmQuestion question)
{
    cpm->console.question = question;
    return CPM_AGAIN;
}

CpmStep cpm_ask_line(Cpm *cpm, CpmAddress buffer)
{
    cpm->console.line = (CpmLineEditor){.buffer = buffer, .start_column = cpm->console.column};
    return cpm_ask(cpm, CPM_ASK_LINE);
}

bool cpm_guest_returned(Cpm *cpm, uint8_t result)
{
    CpmConsole *console = &cpm->console;
    if (!console->in_guest)
        return false;
    console->in_guest = false;
    console->guest_returned = true;
    console->guest_result = result;
    return true;
}

/* Unless this is CPM_DONE, the caller comes back with the same call. */
static CpmStep call_bios(Cpm *cpm, BiosEntry entry, uint8_t value, uint8_t *result)
{
    CpmConsole *console = &cpm->console;
    if (console->guest_returned) {
        console->guest_returned = false;
        *result = console->guest_result;
        return CPM_DONE;
    }
    uint16_t routine = 0;
    if (!cpm->processor->is_patched(cpm, entry, &routine)) {
        int32_t answer = cpm_character_entry(cpm, entry, value);
        if (answer == CPM_WAIT)
            return CPM_IDLE;
        if (answer < CPM_GUEST_DRIVER) {
            cpm_spend(cpm, BIOS_CALL_CYCLES);
            *result = (uint8_t)answer;
            return CPM_DONE;
        }
        routine = (uint16_t)answer;
    }
    console->in_guest = true;
    cpm->processor->call_guest(cpm, routine, value);
    return CPM_IN_GUEST;
}

/* Looks at the keyboard: ^S stops all until the next key, and any other key is held for the next read. */
static CpmStep check_for_stop(Cpm *cpm)
{
    CpmConsole *console = &cpm->console;
    while (!console->held_key) {
        uint8_t byte = 0, phase = console->poll_phase;
        CpmStep step = call_bios(cpm, phase == POLL_STATUS ? BIOS_CONST : BIOS_CONIN, 0, &byte);
        if (step != CPM_DONE)
            return step;
        if (phase == POLL_STATUS && byte & 1) {
            console->poll_phase = POLL_KEY;
        } else if (phase == POLL_KEY && byte == CTRL_S) {
            console->poll_phase = POLL_STOPPED;
        } else {
            console->poll_phase = POLL_STATUS;
            console->held_key = phase == POLL_KEY ? byte : 0;
            return phase == POLL_STOPPED && byte == CTRL_C ? CPM_REBOOT : CPM_DONE;
        }
    }
    return CPM_DONE;
}

static CpmStep send_to_console(Cpm *cpm, uint8_t byte)
{
    CpmConsole *console = &cpm->console;
    uint8_t unused = 0;
    CpmStep step = CPM_DONE;
    if (console->send_phase == SEND_CHECK_STOP && (step = check_for_stop(cpm)) == CPM_DONE)
        console->send_phase = SEND_TO_CONSOLE;
    if (console->send_phase == SEND_TO_CONSOLE &&
        (step = call_bios(cpm, BIOS_CONOUT, byte, &unused)) == CPM_DONE)
        console->send_phase = console->copy_to_printer ? SEND_TO_PRINTER : SEND_CHECK_STOP;
    if (console->send_phase == SEND_TO_PRINTER &&
        (step = call_bios(cpm, BIOS_LIST, byte, &unused)) == CPM_DONE)
        console->send_phase = SEND_CHECK_STOP;
    return step;
}

static CpmStep send_output(Cpm *cpm)
{
    CpmConsole *console = &cpm->console;
    for (; console->sent < console->queued; console->sent++) {
        if (*cpm->clock >= cpm->deadline)
            return CPM_AGAIN;
        uint16_t item = console->output[console->sent];
        uint8_t output = (uint8_t)(item >> 8), unused = 0;
        BiosEntry entry = output == CPM_TO_LIST    ? BIOS_LIST
                          : output == CPM_TO_PUNCH ? BIOS_PUNCH
                                                   : BIOS_CONOUT;
        CpmStep step = output == CPM_TO_CONSOLE ? send_to_console(cpm, (uint8_t)item)
                                                : call_bios(cpm, entry, (uint8_t)item, &unused);
        if (step != CPM_DONE)
            return step;
    }
    console->sent = console->queued = 0;
    return CPM_DONE;
}

static CpmStep read_key(Cpm *cpm, uint8_t *key)
{
    if (!cpm->console.held_key)
        return call_bios(cpm, BIOS_CONIN, 0, key);
    *key = cpm->console.held_key;
    cpm->console.held_key = 0;
    return CPM_DONE;
}

static CpmStep work_on_line(Cpm *cpm)
{
    if (cpm_retype_line(cpm))
        return CPM_DONE;
    uint8_t key = 0;
    CpmStep step = read_key(cpm, &key);
    if (step != CPM_DONE)
        return step;
    int32_t filtered = cpm->machine->filter_line_key ? cpm->machine->filter_line_key(cpm->owner, key) : key;
    if (filtered >= 0)
        cpm_edit_line(cpm, filtered & ASCII_BITS);
    return CPM_DONE;
}

/* One part of a question, which may leave another question or more output behind. */
static CpmStep work_on_question(Cpm *cpm)
{
    CpmConsole *console = &cpm->console;
    CpmQuestion question = console->question, next = CPM_NO_QUESTION;
    CpmStep step = CPM_DONE;
    switch (question) {
    case CPM_ASK_KEY:
    case CPM_ASK_ECHOED_KEY:
        step = read_key(cpm, &console->answer);
        if (step == CPM_DONE && question == CPM_ASK_ECHOED_KEY && cpm_echoes_plainly(console->answer))
            cpm_send(cpm, CPM_TO_CONSOLE, console->answer);
        break;
    case CPM_ASK_STATUS:
    case CPM_ASK_BREAK:
        step = check_for_stop(cpm);
        console->answer = console->held_key != 0;
        if (question == CPM_ASK_BREAK && console->answer)
            next = CPM_ASK_ECHOED_KEY;
        break;
    case CPM_ASK_RAW_STATUS:
    case CPM_ASK_RAW_POLL:
        step = call_bios(cpm, BIOS_CONST, 0, &console->answer);
        if (question == CPM_ASK_RAW_POLL && console->answer)
            next = CPM_ASK_RAW_KEY;
        break;
    case CPM_ASK_RAW_KEY: step = call_bios(cpm, BIOS_CONIN, 0, &console->answer); break;
    case CPM_ASK_READER: step = call_bios(cpm, BIOS_READER, 0, &console->answer); break;
    case CPM_ASK_LIST_STATUS: step = call_bios(cpm, BIOS_LISTST, 0, &console->answer); break;
    case CPM_ASK_LINE: return work_on_line(cpm);
    case CPM_ASK_COMMAND_LINE:
        console->question = CPM_NO_QUESTION;
        if (cpm->processor->read_line_in_guest && cpm->processor->read_line_in_guest(cpm))
            return CPM_IN_GUEST;
        cpm_ask_line(cpm, cpm_system_address(cpm, cpm->line_address));
        return CPM_DONE;
    case CPM_NO_QUESTION: break;
    }
    if (step == CPM_DONE)
        console->question = next;
    return step;
}

CpmStep cpm_console_work(Cpm *cpm)
{
    for (;;) {
        CpmStep step = send_output(cpm);
        if (step != CPM_DONE)
            return step;
        if (cpm->console.reboot_when_sent)
            return CPM_REBOOT;
        if (cpm->console.question == CPM_NO_QUESTION)
            return CPM_DONE;
        if (*cpm->clock >= cpm->deadline)
            return CPM_AGAIN;
        step = work_on_question(cpm);
        if (step != CPM_DONE)
            return step;
    }
}

void cpm_console_abandon(Cpm *cpm)
{
    CpmConsole *console = &cpm->console;
    console->queued = console->sent = 0;
    console->send_phase = SEND_CHECK_STOP;
    console->poll_phase = POLL_STATUS;
    console->question = CPM_NO_QUESTION;
    console->in_guest = console->guest_returned = console->reboot_when_sent = false;
}

uint8_t cpm_answer(const Cpm *cpm)
{
    return cpm->console.answer;
}

uint8_t cpm_held_key(const Cpm *cpm)
{
    return cpm->console.held_key;
}

uint8_t cpm_take_held_key(Cpm *cpm)
{
    uint8_t key = cpm->console.held_key;
    cpm->console.held_key = 0;
    return key;
}

bool cpm_copies_to_printer(const Cpm *cpm)
{
    return cpm->console.copy_to_printer;
}

void cpm_toggle_printer_copy(Cpm *cpm)
{
    cpm->console.copy_to_printer = !cpm->console.copy_to_printer;
}

void cpm_console_state(CpmConsole *console, State *state)
{
    state_words(state, console->output, CPM_OUTPUT_CAPACITY);
    state_u16_upto(state, &console->queued, CPM_OUTPUT_CAPACITY);
    state_u16_upto(state, &console->sent, CPM_OUTPUT_CAPACITY);
    state_u8_upto(state, &console->send_phase, SEND_TO_PRINTER);
    state_u8_upto(state, &console->poll_phase, POLL_STOPPED);
    console->question = (CpmQuestion)state_field(state, console->question, CPM_ASK_COMMAND_LINE);
    state_u8(state, &console->answer);
    state_u8(state, &console->held_key);
    state_u8(state, &console->column);
    state_bool(state, &console->copy_to_printer);
    state_bool(state, &console->reboot_when_sent);
    state_bool(state, &console->in_guest);
    state_bool(state, &console->guest_returned);
    state_u8(state, &console->guest_result);
    cpm_address_state(&console->line.buffer, state);
    state_u8(state, &console->line.length);
    state_u8(state, &console->line.start_column);
    state_u8(state, &console->line.untyped);
    state_bool(state, &console->serial_held);
    state_u8(state, &console->serial_byte);
}
