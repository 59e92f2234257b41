#include "core/cpm/ddt/loader.h"

#include "core/base/intel_hex.h"

#include <string.h>

enum { DEFAULT_FCB = 0x5C };

bool ddt_has_file_name(Cpm *cpm)
{
    return *ddt_byte(cpm, DEFAULT_FCB + FCB_NAME) != ' ';
}

CpmStep ddt_name_file(Cpm *cpm, const char *text)
{
    uint8_t fcb[FCB_SIZE];
    if (text[cpm_scan_file_name(text, fcb, "")])
        return ddt_refuse(cpm);
    for (uint32_t i = 0; i < FCB_MAP; i++)
        *ddt_byte(cpm, DEFAULT_FCB + i) = fcb[i];
    *ddt_byte(cpm, DEFAULT_FCB + FCB_CR) = 0;
    return ddt_done(cpm);
}

CpmStep ddt_begin_reading(Cpm *cpm, const DdtNumbers *numbers)
{
    Debugger *debugger = debugger_of(cpm);
    uint8_t name[FCB_SIZE] = {0};
    for (uint32_t i = 0; i < FCB_EX; i++)
        name[i] = *ddt_byte(cpm, DEFAULT_FCB + i);
    if (name[FCB_DRIVE] > cpm_drive_count(cpm) || !cpm_stream_open(cpm, &debugger->file, 0, name, NULL))
        return ddt_refuse(cpm);
    debugger->file_is_hex = memcmp(name + FCB_TYPE, "HEX", CPM_TYPE_SIZE) == 0;
    debugger->address = numbers->values[0];
    return cpm_go_to(cpm, DDT_READ);
}

static CpmStep finish(Cpm *cpm)
{
    const Debugger *debugger = debugger_of(cpm);
    cpm_print(cpm, "\nNEXT  PC\n%04X %04X", (uint16_t)debugger->loaded_end,
              (uint16_t)debugger->registers[DDT_PC]);
    return ddt_done(cpm);
}

/* Adds the bias. Loading over DDT or the system would leave nothing to report the fault. */
static CpmStep store(Cpm *cpm, uint32_t start, const uint8_t *bytes, uint32_t count)
{
    Debugger *debugger = debugger_of(cpm);
    uint32_t address = (uint16_t)(start + debugger->address);
    if (address + count > debugger->base) {
        cpm_print(cpm, "\nThe file does not fit below %04X, where DDT lies", (uint16_t)debugger->base);
        return ddt_refuse(cpm);
    }
    for (uint32_t i = 0; i < count; i++)
        *ddt_byte(cpm, address++) = bytes[i];
    debugger->loaded_end = address > debugger->loaded_end ? address : debugger->loaded_end;
    return CPM_AGAIN;
}

static CpmStep read_binary(Cpm *cpm)
{
    CpmStream *file = &debugger_of(cpm)->file;
    uint8_t record[RECORD_SIZE];
    uint32_t start = CPM_Z80_TPA + file->place;
    for (uint32_t i = 0; i < sizeof record; i++)
        record[i] = (uint8_t)cpm_stream_read(cpm, file);
    return file->ended ? finish(cpm) : store(cpm, start, record, sizeof record);
}

static int32_t next_character(void *cpm)
{
    return cpm_stream_read_text(cpm, &debugger_of(cpm)->file);
}

static CpmStep read_hex(Cpm *cpm)
{
    int32_t character = next_character(cpm);
    if (character != HEX_RECORD_MARK)
        return character == CPM_END_OF_FILE ? ddt_refuse(cpm) : CPM_AGAIN;
    HexRecord record;
    HexResult result = hex_read_record(next_character, cpm, &record);
    if (record.is_empty) {
        debugger_of(cpm)->registers[DDT_PC] = record.address;
        return finish(cpm);
    }
    return result == HEX_VALID ? store(cpm, record.address, record.data, record.count) : ddt_refuse(cpm);
}

CpmStep ddt_read(Cpm *cpm)
{
    return debugger_of(cpm)->file_is_hex ? read_hex(cpm) : read_binary(cpm);
}
