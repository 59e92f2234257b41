#include "machines/vector4/run8/character.h"

#include "core/base/ascii.h"
#include "core/cpm/batch.h"

typedef enum Function {
    ATTACH_LIST = 158,
    DETACH_LIST = 159,
    SET_LIST = 160,
    CONDITIONAL_ATTACH_LIST = 161,
    GET_LIST_NUMBER = 164,
    CURSOR_POSITION = 218,
    OUTPUT_STATUS = 236,
    INPUT_STATUS = 237,
    LIST_INPUT = 238,
    PRINTER_TYPE = 239,
    INITIALIZE_PRINTER = 240,
    KEYBOARD_CONVERSIONS = 242,
    AUTO_PAGING = 243,
    SELECT_LIST = 250
} Function;

enum { DIRECT_POLL = 0xFF, DIRECT_STATUS = 0xFE, DIRECT_INPUT = 0xFD, STRING_CHUNK = 64 };

/* The second step of a call finds the output sent, or the answer ready. */
static CpmStep go_on(Run8 *run8)
{
    run8->phase = RUN8_CALL_GOES_ON;
    return CPM_AGAIN;
}

static CpmStep ask(Run8 *run8, CpmQuestion question)
{
    if (run8->phase != RUN8_CALL_BEGINS)
        return vector4_run8_return(run8, cpm_answer(run8->cpm));
    cpm_ask(run8->cpm, question);
    return go_on(run8);
}

static CpmStep send(Run8 *run8, CpmOutput output, uint8_t byte)
{
    cpm_send(run8->cpm, output, byte);
    return vector4_run8_return(run8, 0);
}

/* --- The list device --- */

static Run8List selected_list(const Run8 *run8)
{
    return (Run8List)(*run8_byte(run8, RUN8_IOBYTE) >> RUN8_LIST_SHIFT);
}

Vector4List vector4_run8_list_device(const Run8 *run8)
{
    static const Vector4List devices[] = {VECTOR4_LIST_NOWHERE, VECTOR4_LIST_SCREEN, VECTOR4_LIST_PRINTER_1,
                                          VECTOR4_LIST_PRINTER_2};
    Run8List list = selected_list(run8);
    return list == RUN8_LIST_NOWHERE && run8->borrows_list ? run8->console->list : devices[list];
}

static CpmStep set_iobyte(Run8 *run8, uint32_t value)
{
    run8->borrows_list = false;
    *run8_byte(run8, RUN8_IOBYTE) = (uint8_t)value;
    return vector4_run8_return(run8, 0);
}

static CpmStep select_list(Run8 *run8, uint32_t list)
{
    if (list > RUN8_LIST_PRINTER_2)
        return vector4_run8_return(run8, 0);
    return set_iobyte(run8,
                      list << RUN8_LIST_SHIFT | *run8_byte(run8, RUN8_IOBYTE) % (1U << RUN8_LIST_SHIFT));
}

/* False where the list device is no printer, or has no driver. */
static bool find_printer(const Run8 *run8, uint32_t list, Vector4Device *printer)
{
    *printer = list == RUN8_LIST_PRINTER_1 ? VECTOR4_PRINTER_1 : VECTOR4_PRINTER_2;
    return (list == RUN8_LIST_PRINTER_1 || list == RUN8_LIST_PRINTER_2) &&
           !run8->console->printer_missing[*printer];
}

static void set_paging(Run8 *run8, bool on)
{
    Vector4Device printer;
    if (!find_printer(run8, selected_list(run8), &printer))
        return;
    vector4_driver_memory(run8->drivers, printer)[VECTOR4_PRINTER_AUTOPAGE] = on ? 0xFF : 0;
    run8->paging_set |= on;
}

static CpmStep printer_type(Run8 *run8, uint8_t which)
{
    Vector4Device printer;
    if (!find_printer(run8, which ? RUN8_LIST_PRINTER_1 + which - 1U : selected_list(run8), &printer))
        return vector4_run8_return(run8, 0);
    const uint8_t *block = vector4_driver_memory(run8->drivers, printer);
    return vector4_run8_return(run8,
                               (uint32_t)block[VECTOR4_PRINTER_INTERFACE] << 8 | block[VECTOR4_PRINTER_TYPE]);
}

static CpmStep call_printer(Run8 *run8, Function function)
{
    Vector4Device printer;
    if (!find_printer(run8, selected_list(run8), &printer))
        return vector4_run8_return(run8, function == LIST_INPUT ? CPM_END_OF_FILE : 0);
    int32_t result =
        function == INPUT_STATUS
            ? vector4_driver_ready(run8->drivers, printer, VECTOR4_INPUT)
            : vector4_driver_call(run8->drivers, printer,
                                  function == LIST_INPUT ? VECTOR4_INPUT : VECTOR4_INITIALIZE, 0);
    if (result == VECTOR4_PENDING)
        return CPM_IDLE;
    if (function == INITIALIZE_PRINTER)
        set_paging(run8, false);
    return vector4_run8_return(run8, function == INITIALIZE_PRINTER ? 0 : (uint32_t)result);
}

/* --- The console --- */

/* Unlike CP/M 2.2, Vector's system acts on Ctrl-C, Ctrl-S and Ctrl-P here. */
static CpmStep console_input(Run8 *run8)
{
    Cpm *cpm = run8->cpm;
    uint8_t key = cpm_answer(cpm);
    if (run8->phase != RUN8_CALL_BEGINS && key == CTRL_C)
        return CPM_REBOOT;
    if (run8->phase == RUN8_CALL_GOES_ON) {
        if (key == CTRL_S) {
            run8->phase = RUN8_CALL_PAUSED;
            return cpm_ask(cpm, CPM_ASK_KEY);
        }
        if (key != CTRL_P)
            return vector4_run8_return(run8, key);
        cpm_toggle_printer_copy(run8->cpm);
    }
    cpm_ask(cpm, CPM_ASK_ECHOED_KEY);
    return go_on(run8);
}

/* After output: the console has dealt with Ctrl-S, and holds any other key that it met. */
static bool is_terminated(Run8 *run8)
{
    if (cpm_held_key(run8->cpm) == CTRL_P) {
        cpm_toggle_printer_copy(run8->cpm);
        cpm_take_held_key(run8->cpm);
    }
    return cpm_held_key(run8->cpm) == CTRL_C;
}

static CpmStep console_output(Run8 *run8, uint8_t byte)
{
    if (run8->phase != RUN8_CALL_BEGINS)
        return is_terminated(run8) ? CPM_REBOOT : vector4_run8_return(run8, 0);
    cpm_send(run8->cpm, CPM_TO_CONSOLE, byte);
    return go_on(run8);
}

static CpmStep print_string(Run8 *run8, uint16_t address)
{
    if (is_terminated(run8))
        return CPM_REBOOT;
    uint32_t count = 0;
    for (; count < STRING_CHUNK && *run8_byte(run8, address + (uint32_t)run8->progress) != '$'; count++)
        cpm_send(run8->cpm, CPM_TO_CONSOLE, *run8_byte(run8, address + (uint32_t)run8->progress++));
    return count ? CPM_AGAIN : vector4_run8_return(run8, 0);
}

static CpmStep read_line(Run8 *run8, uint16_t buffer)
{
    if (run8->phase == RUN8_CALL_BEGINS) {
        cpm_read_line(run8->cpm, run8_address(run8, buffer));
        return go_on(run8);
    }
    uint8_t length = *run8_byte(run8, buffer + 1U);
    if (length < *run8_byte(run8, buffer))
        *run8_byte(run8, buffer + 2U + length) = 0;
    return vector4_run8_return(run8, 0);
}

int32_t vector4_run8_filter_line_key(Run8 *run8, uint8_t key)
{
    if (!run8->running)
        return key;
    if (key == CTRL_P)
        set_paging(run8, !cpm_copies_to_printer(run8->cpm));
    if (key == CTRL_K)
        cpm_send(run8->cpm, CPM_TO_LIST, '\f');
    return key == CTRL_K ? -1 : key == ASCII_DELETE ? '\b' : key;
}

static CpmStep direct_console(Run8 *run8, uint8_t byte)
{
    switch (byte) {
    case DIRECT_POLL: return ask(run8, CPM_ASK_RAW_POLL);
    case DIRECT_STATUS: return ask(run8, CPM_ASK_RAW_STATUS);
    case DIRECT_INPUT: return ask(run8, CPM_ASK_RAW_KEY);
    default: return send(run8, CPM_TO_RAW_CONSOLE, byte);
    }
}

static CpmStep cursor_position(Run8 *run8)
{
    const Vector4Page *page = &run8->console->page;
    return vector4_run8_return(run8, (page->row - page->top + 1U) << 8 | (page->column - page->left + 1U));
}

CpmStep vector4_run8_character_function(Run8 *run8, uint8_t function)
{
    uint16_t de = run8->board->z80.de;
    uint8_t e = (uint8_t)de;
    switch (function) {
    case BDOS_CONSOLE_INPUT: return console_input(run8);
    case BDOS_CONSOLE_OUTPUT: return console_output(run8, e);
    case BDOS_READER_INPUT: return ask(run8, CPM_ASK_READER);
    case BDOS_PUNCH_OUTPUT: return send(run8, CPM_TO_PUNCH, e);
    case BDOS_LIST_OUTPUT: return send(run8, CPM_TO_LIST, e);
    case BDOS_DIRECT_CONSOLE: return direct_console(run8, e);
    case BDOS_GET_IOBYTE: return vector4_run8_return(run8, *run8_byte(run8, RUN8_IOBYTE));
    case BDOS_SET_IOBYTE: return set_iobyte(run8, e);
    case BDOS_PRINT_STRING: return print_string(run8, de);
    case BDOS_READ_LINE: return read_line(run8, de);
    case BDOS_CONSOLE_STATUS: return ask(run8, CPM_ASK_RAW_STATUS);
    /* With no despooler, nothing ever contends for a printer. */
    case ATTACH_LIST:
    case DETACH_LIST:
    case CONDITIONAL_ATTACH_LIST: return vector4_run8_return(run8, 0);
    case SET_LIST:
    case SELECT_LIST: return select_list(run8, e);
    case GET_LIST_NUMBER: return vector4_run8_return(run8, selected_list(run8));
    case CURSOR_POSITION: return cursor_position(run8);
    case OUTPUT_STATUS: return ask(run8, CPM_ASK_LIST_STATUS);
    case INPUT_STATUS:
    case LIST_INPUT:
    case INITIALIZE_PRINTER: return call_printer(run8, (Function)function);
    case PRINTER_TYPE: return printer_type(run8, e);
    case KEYBOARD_CONVERSIONS:
        run8->console->keyboard.physical = run8->conversions_off = e == 0;
        return vector4_run8_return(run8, 0);
    case AUTO_PAGING: set_paging(run8, e); return vector4_run8_return(run8, 0);
    default: return CPM_NOT_MINE;
    }
}

CpmStep vector4_run8_character_entry(Run8 *run8, BiosEntry entry)
{
    static const CpmQuestion questions[BIOS_ENTRIES] = {[BIOS_CONST] = CPM_ASK_RAW_STATUS,
                                                        [BIOS_CONIN] = CPM_ASK_RAW_KEY,
                                                        [BIOS_READER] = CPM_ASK_READER,
                                                        [BIOS_LISTST] = CPM_ASK_LIST_STATUS};
    Cpm *cpm = run8->cpm;
    Z80 *z80 = &run8->board->z80;
    if (questions[entry] == CPM_NO_QUESTION) {
        z80->a = (uint8_t)z80->bc;
        cpm_send(cpm,
                 entry == BIOS_LIST    ? CPM_TO_LIST
                 : entry == BIOS_PUNCH ? CPM_TO_PUNCH
                                       : CPM_TO_RAW_CONSOLE,
                 z80->a);
    } else if (run8->phase == RUN8_CALL_BEGINS) {
        cpm_ask(cpm, questions[entry]);
        return go_on(run8);
    } else {
        z80->a = cpm_answer(cpm);
    }
    return CPM_DONE;
}
