#include "core/cpm/commands/dump.h"

#include "core/base/ascii.h"

enum { DUMP_LINE = 16 };

typedef struct Dump {
    uint32_t lines_shown;
} Dump;

static void dump_line(Cpm *cpm, uint32_t offset, const uint8_t *bytes)
{
    cpm_print(cpm, "%04X", (unsigned)offset);
    for (size_t i = 0; i < DUMP_LINE; i++)
        cpm_print(cpm, " %02X", bytes[i]);
    cpm_print(cpm, "  ");
    for (size_t i = 0; i < DUMP_LINE; i++)
        cpm_send(cpm, CPM_TO_CONSOLE, bytes[i] >= ' ' && bytes[i] < ASCII_DELETE ? bytes[i] : '.');
    cpm_print(cpm, "\n");
}

CpmStep cpm_dump(Cpm *cpm, bool first)
{
    CpmWork *work = cpm_work(cpm);
    uint8_t *fcb = work->fcbs[0], *record = work->records[0];
    if (first) {
        cpm_parse_file_name(cpm, fcb, "");
        if (!cpm_has_name(fcb))
            return cpm_give_up(cpm, "Name a file, as in DUMP NOTE.TXT");
        if (cpm_open(cpm, fcb) == CPM_NOT_FOUND)
            return cpm_give_up(cpm, "No such file");
    } else if (cpm->console.answer) {
        return CPM_DONE;
    }
    uint32_t offset = CPM_WORK(cpm, Dump)->lines_shown++ * DUMP_LINE;
    if (offset % RECORD_SIZE == 0 && cpm_read_record(cpm, fcb, record) != 0)
        return CPM_DONE;
    dump_line(cpm, offset, record + offset % RECORD_SIZE);
    return cpm_ask(cpm, CPM_ASK_BREAK);
}
