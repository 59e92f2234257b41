#include "core/cpm/ddt/memory.h"

#include "core/base/ascii.h"

enum { BYTES_IN_ROW = 16, USUAL_ROWS = 12, BYTE_CYCLES = 30 };

CpmStep ddt_begin_display(Cpm *cpm, const DdtNumbers *numbers)
{
    Debugger *debugger = debugger_of(cpm);
    if (numbers->count && !numbers->lacks_first)
        debugger->display_at = numbers->values[0];
    uint32_t row = debugger->display_at / BYTES_IN_ROW;
    debugger->last_address =
        numbers->count > 1 ? numbers->values[1] : (uint16_t)((row + USUAL_ROWS) * BYTES_IN_ROW - 1);
    return cpm_go_to(cpm, DDT_DISPLAY);
}

/* A range that runs backwards is its first byte. */
CpmStep ddt_display(Cpm *cpm)
{
    Debugger *debugger = debugger_of(cpm);
    char text[BYTES_IN_ROW + 1] = "";
    uint32_t address = (uint16_t)debugger->display_at, last = (uint16_t)debugger->last_address, count = 0;
    if (ddt_is_stopped(cpm))
        return ddt_done(cpm);
    cpm_print(cpm, "\n%04X", (unsigned)address);
    do {
        uint8_t byte = *ddt_byte(cpm, address++);
        cpm_print(cpm, " %02X", byte);
        text[count++] = (char)(byte >= ' ' && byte < ASCII_DELETE ? byte : '.');
    } while (address <= last && address % BYTES_IN_ROW != 0);
    cpm_print(cpm, " %s", text);
    debugger->display_at = (uint16_t)address;
    return address > last ? ddt_done(cpm) : ddt_watch_for_key(cpm, DDT_DISPLAY);
}

CpmStep ddt_fill(Cpm *cpm, const DdtNumbers *numbers)
{
    if (numbers->values[2] > UINT8_MAX)
        return ddt_refuse(cpm);
    for (uint32_t address = numbers->values[0]; address <= numbers->values[1]; address++) {
        *ddt_byte(cpm, address) = (uint8_t)numbers->values[2];
        cpm_spend(cpm, BYTE_CYCLES);
    }
    return ddt_done(cpm);
}

/* From the lowest byte up, even where the ranges overlap. */
CpmStep ddt_move(Cpm *cpm, const DdtNumbers *numbers)
{
    for (uint32_t from = numbers->values[0], to = numbers->values[2]; from <= numbers->values[1];
         from++, to++) {
        *ddt_byte(cpm, to) = *ddt_byte(cpm, from);
        cpm_spend(cpm, BYTE_CYCLES);
    }
    return ddt_done(cpm);
}

static CpmStep ask_byte(Cpm *cpm, uint32_t address)
{
    debugger_of(cpm)->address = (uint16_t)address;
    cpm_print(cpm, "\n%04X %02X ", (uint16_t)address, *ddt_byte(cpm, address));
    return ddt_ask_line(cpm, DDT_TAKE_BYTE);
}

CpmStep ddt_begin_setting(Cpm *cpm, const DdtNumbers *numbers)
{
    return ask_byte(cpm, numbers->values[0]);
}

CpmStep ddt_take_byte(Cpm *cpm)
{
    uint32_t address = debugger_of(cpm)->address;
    DdtNumbers numbers;
    cpm_take_line(cpm);
    if (*cpm_line(cpm) == '.')
        return ddt_done(cpm);
    if (!ddt_parse_numbers(cpm_line(cpm), &numbers) || numbers.count > 1 || numbers.values[0] > UINT8_MAX)
        return ddt_refuse(cpm);
    if (numbers.count)
        *ddt_byte(cpm, address) = (uint8_t)numbers.values[0];
    return ask_byte(cpm, address + 1);
}

CpmStep ddt_add_and_subtract(Cpm *cpm, const DdtNumbers *numbers)
{
    cpm_print(cpm, "\n%04X %04X", (uint16_t)(numbers->values[0] + numbers->values[1]),
              (uint16_t)(numbers->values[0] - numbers->values[1]));
    return ddt_done(cpm);
}
