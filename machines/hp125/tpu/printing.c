#include "machines/hp125/tpu/tpu.h"

enum { REPORT_LINES = 60, METRIC_LINES = 64 };

/* The numbers in ESC & p C. */
enum { LOG_BOTTOM_ON = 11, LOG_TOP_ON, LOGGING_OFF, REPORT_ON = 17, METRIC_ON, CONTINUOUS_ON };

static uint16_t printers_in(const Tpu *tpu, HpSetting first)
{
    const uint8_t *set = &tpu->settings.of[first];
    return (uint16_t)((set[PRINTER_PORT2] ? TO_PORT2 : 0) | (set[PRINTER_HPIB] ? TO_HPIB : 0) |
                      (set[PRINTER_INTERNAL] ? TO_INTERNAL : 0));
}

static uint16_t fitted(const Tpu *tpu)
{
    return printers_in(tpu, SET_HAS_PORT2_PRINTER);
}

uint16_t hp_tpu_general_list(const Tpu *tpu)
{
    return printers_in(tpu, SET_LIST_TO_PORT2) | (tpu->settings.of[SET_LIST_TO_DISPLAY] ? TO_DISPLAY : 0);
}

static void count_page(Tpu *tpu, uint8_t character)
{
    HpPrinting *printing = &tpu->printing;
    if (character == '\f')
        printing->page_lines = 0;
    if (character != '\n' || printing->paging == PAGING_CONTINUOUS)
        return;
    if (++printing->page_lines >= (printing->paging == PAGING_REPORT ? REPORT_LINES : METRIC_LINES)) {
        printing->page_lines = 0;
        tpu->world->print(tpu->world->context, '\f');
    }
}

void hp_tpu_print(Tpu *tpu, uint16_t printers, uint8_t byte)
{
    uint8_t character = byte & ASCII_BITS;
    printers &= fitted(tpu);
    if (printers == TO_HPIB)
        queue_push(&tpu->notices, character);
    else if (printers)
        tpu->world->print(tpu->world->context, character);
    if (printers & TO_INTERNAL)
        count_page(tpu, character);
}

static void print_line(Tpu *tpu, const HpLine *line)
{
    for (uint8_t i = 0; i < line->length; i++)
        hp_tpu_print(tpu, tpu->printing.chosen, line->cells[i]);
    hp_tpu_print(tpu, tpu->printing.chosen, '\r');
    hp_tpu_print(tpu, tpu->printing.chosen, '\n');
}

static bool has_printer(const Tpu *tpu)
{
    return tpu->printing.chosen & fitted(tpu);
}

bool hp_tpu_require_printer(Tpu *tpu)
{
    bool reserved = tpu->printing.chosen & hp_tpu_mapped_destinations(tpu);
    if (!has_printer(tpu))
        hp_tpu_complain(tpu, "*No \"TO\" device");
    else if (reserved)
        hp_tpu_complain(tpu, "*Printer(s) busy");
    return has_printer(tpu) && !reserved;
}

bool hp_tpu_require_list_device(Tpu *tpu, uint16_t device)
{
    uint16_t printers = device == TO_GENERAL_LIST ? hp_tpu_general_list(tpu) : device;
    if (tpu->printing.logging == LOG_NOTHING || !(printers & tpu->printing.chosen))
        return true;
    hp_tpu_complain(tpu, device == TO_GENERAL_LIST ? "**Free OP SYS list device General printer."
                         : device == TO_INTERNAL   ? "**Free OP SYS list device Internal printer."
                                                   : "**Free OP SYS list device Port #2 printer.");
    return false;
}

static void finish(Tpu *tpu, HpSource asker, HpOutcome outcome)
{
    tpu->printing.lines_to_copy = 0;
    tpu->printing.outcome = (uint8_t)outcome;
    if (asker != HP_SOURCES)
        hp_tpu_reply(tpu, asker, REPLY_COMPLETION);
}

/* --- Copying, which takes the cursor down the lines --- */

static int32_t lines_in(const HpDisplay *display, HpCopy copy)
{
    int32_t end = hp_display_used(display);
    if (copy == COPY_PAGE && end > display->top + HP_SCREEN_ROWS)
        end = display->top + HP_SCREEN_ROWS;
    return copy == COPY_LINE ? 1 : end - display->row;
}

void hp_tpu_start_copy(Tpu *tpu, HpSource asker, HpCopy copy)
{
    /* A program that uses ESC & p learns of a failure from its completion code. */
    bool tells_operator = asker == HP_SOURCES || copy == COPY_MEMORY;
    if (!(tells_operator ? hp_tpu_require_printer(tpu) : has_printer(tpu))) {
        finish(tpu, asker, OUTCOME_FAILED);
        return;
    }
    if (copy == COPY_MEMORY)
        hp_display_to_line(&tpu->display, 0);
    int32_t lines = lines_in(&tpu->display, copy);
    tpu->printing.asker = (uint8_t)asker;
    if (lines > 0)
        tpu->printing.lines_to_copy = (uint8_t)lines;
    else
        finish(tpu, asker, OUTCOME_SUCCESS);
}

void hp_tpu_run_copy(Tpu *tpu)
{
    HpPrinting *printing = &tpu->printing;
    if (!printing->lines_to_copy)
        return;
    print_line(tpu, hp_display_line(&tpu->display));
    hp_display_return(&tpu->display);
    hp_display_line_feed(&tpu->display);
    tpu->changed = true;
    if (!--printing->lines_to_copy)
        finish(tpu, (HpSource)printing->asker, OUTCOME_SUCCESS);
}

void hp_tpu_interrupt_copy(Tpu *tpu)
{
    if (tpu->printing.lines_to_copy)
        finish(tpu, (HpSource)tpu->printing.asker, OUTCOME_INTERRUPTED);
}

/* --- Logging and paging --- */

void hp_tpu_log_line(Tpu *tpu)
{
    if (tpu->printing.logging == LOG_BOTTOM)
        print_line(tpu, hp_display_line(&tpu->display));
    else if (tpu->printing.logging == LOG_TOP && tpu->display.row == HP_LAST_LINE)
        print_line(tpu, &tpu->display.lines[0]);
}

void hp_tpu_set_paging(Tpu *tpu, HpPaging paging)
{
    tpu->printing.paging = (uint8_t)paging;
    tpu->printing.page_lines = 0;
}

static void set_mode(Tpu *tpu, HpSource source, uint16_t number)
{
    bool possible = true;
    switch (number) {
    case LOG_BOTTOM_ON:
    case LOG_TOP_ON:
        possible = has_printer(tpu);
        if (possible)
            tpu->printing.logging = number == LOG_TOP_ON ? LOG_TOP : LOG_BOTTOM;
        break;
    case LOGGING_OFF: tpu->printing.logging = LOG_NOTHING; break;
    case REPORT_ON:
    case METRIC_ON:
        possible = fitted(tpu) & TO_INTERNAL;
        if (possible)
            hp_tpu_set_paging(tpu, number == REPORT_ON ? PAGING_REPORT : PAGING_METRIC);
        break;
    case CONTINUOUS_ON: hp_tpu_set_paging(tpu, PAGING_CONTINUOUS); break;
    default: return;
    }
    finish(tpu, source, possible ? OUTCOME_SUCCESS : OUTCOME_FAILED);
}

static void report_status(Tpu *tpu, HpSource source, uint16_t code)
{
    if (code < HP_FIRST_PRINTER_CODE || code >= HP_FIRST_PRINTER_CODE + HP_PRINTERS)
        return;
    tpu->replies.printer = (uint8_t)(code - HP_FIRST_PRINTER_CODE);
    hp_tpu_reply(tpu, source, REPLY_PRINTER_STATUS);
}

void hp_tpu_control_printer(Tpu *tpu, HpSource source, const HpParser *sequence)
{
    const HpParameter *last = &sequence->parameters[sequence->count - 1];
    switch (last->letter) {
    case '~': report_status(tpu, source, last->value); break;
    case 'b': hp_tpu_start_copy(tpu, source, COPY_LINE); break;
    case 'f': hp_tpu_start_copy(tpu, source, COPY_PAGE); break;
    case 'm': hp_tpu_start_copy(tpu, source, COPY_ALL); break;
    case 'c': set_mode(tpu, source, last->value); break;
    default: break;
    }
}

void hp_printing_state(HpPrinting *printing, State *state)
{
    state_u8_upto(state, &printing->chosen, TO_PRINTERS);
    state_u8_upto(state, &printing->logging, LOG_TOP);
    state_u8_upto(state, &printing->paging, PAGING_METRIC);
    state_u8_upto(state, &printing->outcome, OUTCOME_INTERRUPTED);
    state_u8(state, &printing->page_lines);
    state_u8_upto(state, &printing->lines_to_copy, HP_LINES);
    state_u8_upto(state, &printing->asker, HP_SOURCES);
}
