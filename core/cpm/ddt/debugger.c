#include "core/cpm/ddt/debugger.h"

#include "core/base/intel_hex.h"
#include "core/cpm/batch.h"

enum { LONGEST_LINE = 32 };

static bool is_separator(char character)
{
    return character == ',' || character == ' ';
}

bool ddt_parse_numbers(const char *text, DdtNumbers *numbers)
{
    *numbers = (DdtNumbers){.lacks_first = *text == ','};
    numbers->count = numbers->lacks_first;
    while (*text) {
        if (numbers->count == DDT_MAX_NUMBERS || (numbers->count && !is_separator(*text++)) ||
            hex_digit(*text) < 0)
            return false;
        for (uint16_t *value = &numbers->values[numbers->count++]; hex_digit(*text) >= 0; text++)
            *value = (uint16_t)(*value << 4 | hex_digit(*text));
    }
    return true;
}

uint8_t *ddt_byte(Cpm *cpm, uint32_t address)
{
    return cpm_byte(cpm, (CpmAddress){cpm_z80(cpm).segment, 0}, address);
}

uint16_t ddt_word(Cpm *cpm, uint32_t address)
{
    return (uint16_t)(*ddt_byte(cpm, address) | *ddt_byte(cpm, address + 1) << 8);
}

void ddt_set_word(Cpm *cpm, uint32_t address, uint32_t value)
{
    *ddt_byte(cpm, address) = (uint8_t)value;
    *ddt_byte(cpm, address + 1) = (uint8_t)(value >> 8);
}

/* The line comes through address 0005, which the user may have spoilt, only if a program had hooked that
 * before. */
CpmStep ddt_ask_line(Cpm *cpm, DdtPhase then)
{
    cpm_go_to(cpm, (uint8_t)then);
    if (debugger_of(cpm)->bdos != cpm_z80(cpm).bdos)
        return cpm_ask_line_of(cpm, LONGEST_LINE);
    *cpm_system_byte(cpm, cpm->line_address) = LONGEST_LINE;
    return cpm_read_line(cpm, cpm_system_address(cpm, cpm->line_address));
}

CpmStep ddt_watch_for_key(Cpm *cpm, DdtPhase then)
{
    debugger_of(cpm)->watches_keys = true;
    cpm_go_to(cpm, (uint8_t)then);
    return cpm_ask(cpm, CPM_ASK_BREAK);
}

bool ddt_is_stopped(Cpm *cpm)
{
    bool is_stopped = debugger_of(cpm)->watches_keys && cpm_answer(cpm);
    debugger_of(cpm)->watches_keys = false;
    return is_stopped;
}

CpmStep ddt_done(Cpm *cpm)
{
    return cpm_go_to(cpm, DDT_PROMPT);
}

CpmStep ddt_refuse(Cpm *cpm)
{
    cpm_print(cpm, "\n?");
    return ddt_done(cpm);
}
