#include "core/media/content/hex_program.h"

#include <string.h>

#include "core/base/intel_hex.h"
#include "core/media/directory/directory.h"

enum { DATA_RECORD = 0, ORIGIN = 0x100, MEMORY_SIZE = 0x10000 };

static int32_t next_character(void *text)
{
    const uint8_t *c = reader_take(text, 1);
    return c ? *c : END_OF_TEXT;
}

static bool load(const HexRecord *record, Buffer *program)
{
    size_t start = (size_t)(record->address - ORIGIN), end = start + record->count, size = program->size;
    if (!buffer_extend(program, end > size ? end - size : 0))
        return false;
    memset(program->bytes + size, 0, program->size - size);
    memcpy(program->bytes + start, record->data, record->count);
    return true;
}

bool hex_program_load(Reader text, Buffer *program, Fault *fault)
{
    unsigned line = 1, lowest = MEMORY_SIZE;
    bool ended = false;
    program->size = 0;
    for (int32_t c; (c = next_character(&text)) != END_OF_TEXT; line += c == '\n') {
        HexRecord record;
        if (c != HEX_RECORD_MARK)
            continue;
        /* Some assemblers give the last record no checksum. */
        ended = text.left >= 2 && memcmp(text.at, "00", 2) == 0;
        if (ended)
            break;
        if (hex_read_record(next_character, &text, &record) != HEX_VALID)
            return fault_set(fault, "line %u is not valid Intel HEX, or its checksum is wrong", line);
        if (record.type != DATA_RECORD)
            continue;
        if (record.address + record.count > MEMORY_SIZE)
            return fault_set(fault, "line %u loads beyond the end of memory", line);
        lowest = record.address < lowest ? record.address : lowest;
        if (record.address >= ORIGIN && !load(&record, program))
            return fault_no_memory(fault);
    }
    if (lowest == MEMORY_SIZE)
        return fault_set(fault, "it holds no Intel HEX data");
    if (lowest != ORIGIN)
        return fault_set(fault, "it loads at %04Xh, and a program starts at 0100h", lowest);
    return ended || fault_set(fault, "it is cut short");
}
