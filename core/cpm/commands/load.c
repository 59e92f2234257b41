#include "core/cpm/commands/load.h"

#include "core/base/intel_hex.h"
#include "core/cpm/stream.h"
#include "core/cpm/z80_side.h"

/* Bytes gather in a window of two records that slides up through the addresses. As in Digital Research's
 * LOAD, the window is not cleared, so a gap repeats what lies 256 bytes below it. */
enum { SOURCE, TARGET, WINDOW, WINDOW_SIZE = 2 * RECORD_SIZE };
enum { BYTES_IN_ROW = 16, LAST_ADDRESS = 0xFFFF };

typedef struct Load {
    CpmStream source, target;
    uint32_t window_start;
    uint32_t first, highest, next; /* addresses; `next` follows the latest byte */
    uint32_t bytes;
} Load;

static Load *load_of(Cpm *cpm)
{
    return CPM_WORK(cpm, Load);
}

static uint8_t *window_byte(Cpm *cpm, uint32_t address)
{
    return &cpm_work(cpm)->records[WINDOW + address % WINDOW_SIZE / RECORD_SIZE][address % RECORD_SIZE];
}

static void slide_window(Cpm *cpm)
{
    Load *load = load_of(cpm);
    for (uint32_t i = 0; i < RECORD_SIZE; i++)
        cpm_stream_write(cpm, &load->target, *window_byte(cpm, load->window_start++));
}

static CpmStep fail(Cpm *cpm, const char *cause, uint32_t address)
{
    cpm_print(cpm, "\nERROR: %s, LOAD ADDRESS %04X", cause, (unsigned)address);
    return CPM_DONE;
}

/* Half a program would crash when it is run. */
static CpmStep abandon(Cpm *cpm, const char *cause, uint32_t address)
{
    cpm_stream_discard(cpm, &load_of(cpm)->target);
    return fail(cpm, cause, address);
}

static CpmStep show_bad_record(Cpm *cpm, HexResult result, const HexRecord *record)
{
    uint16_t address = record->address ? record->address : (uint16_t)load_of(cpm)->next;
    cpm_print(cpm, "\n%s\nLOAD  ADDRESS %04X\nERROR ADDRESS %04X\nBYTES READ:\n%04X: ",
              result == HEX_BAD_DIGIT ? "INVALID HEX DIGIT" : "CHECK SUM ERROR ", address,
              (uint16_t)(address + record->data_read), address);
    for (uint32_t i = 0; i < record->data_read; i++, address++) {
        if (address % BYTES_IN_ROW == 0)
            cpm_print(cpm, "\n%04X: ", address);
        cpm_print(cpm, "%02X ", record->data[i]);
    }
    cpm_print(cpm, "\n");
    cpm_stream_discard(cpm, &load_of(cpm)->target);
    return CPM_DONE;
}

static CpmStep finish(Cpm *cpm)
{
    Load *load = load_of(cpm);
    uint32_t end = load->next <= LAST_ADDRESS ? load->next : LAST_ADDRESS + 1;
    for (uint32_t address = end; address % RECORD_SIZE != 0; address++)
        *window_byte(cpm, address) = 0;
    while (load->window_start < end)
        slide_window(cpm);
    if (!cpm_stream_close(cpm, &load->target))
        return abandon(cpm, "DISK WRITE", (uint16_t)end);
    cpm_print(cpm, "\nFIRST ADDRESS %04X\nLAST  ADDRESS %04X\nBYTES READ    %04X\nRECORDS WRITTEN %02X\n\n",
              (uint16_t)load->first, (uint16_t)load->highest, (uint16_t)load->bytes,
              (uint8_t)(load->target.place / RECORD_SIZE));
    if (load->highest >= end)
        cpm_print(cpm, "The records are out of order, and what lies from %04X on is left out.\n",
                  (unsigned)end);
    return CPM_DONE;
}

static CpmStep store(Cpm *cpm, const HexRecord *record)
{
    Load *load = load_of(cpm);
    if (!load->bytes)
        load->first = record->address;
    for (uint32_t i = 0; i < record->count; i++) {
        uint32_t address = (uint16_t)(record->address + i);
        if (address < load->window_start)
            return abandon(cpm, "INVERTED LOAD ADDRESS", address);
        while (address - load->window_start >= WINDOW_SIZE)
            slide_window(cpm);
        if (load->target.ended)
            return abandon(cpm, "DISK WRITE", address);
        *window_byte(cpm, address) = record->data[i];
        load->highest = address > load->highest ? address : load->highest;
        load->next = address + 1;
        load->bytes++;
    }
    return CPM_AGAIN;
}

static CpmStep begin(Cpm *cpm)
{
    Load *load = load_of(cpm);
    uint8_t name[FCB_SIZE];
    load->window_start = load->next = CPM_Z80_TPA;
    if (cpm_parse_file_name(cpm, name, "") != 0 || !cpm_stream_open(cpm, &load->source, SOURCE, name, "HEX"))
        return fail(cpm, "CANNOT OPEN SOURCE", CPM_Z80_TPA);
    if (!cpm_stream_make(cpm, &load->target, TARGET, name, "COM"))
        return fail(cpm, "NO MORE DIRECTORY SPACE", CPM_Z80_TPA);
    return CPM_AGAIN;
}

static int32_t next_character(void *cpm)
{
    return cpm_stream_read(cpm, &load_of(cpm)->source);
}

CpmStep cpm_load(Cpm *cpm, bool first)
{
    if (first)
        return begin(cpm);
    Load *load = load_of(cpm);
    int32_t character = next_character(cpm);
    if (character == CPM_NO_MORE)
        return abandon(cpm, "THE FILE HAS NO END RECORD", (uint16_t)load->next);
    if (character != HEX_RECORD_MARK)
        return CPM_AGAIN;
    HexRecord record;
    HexResult result = hex_read_record(next_character, cpm, &record);
    if (record.is_empty)
        return finish(cpm);
    return result == HEX_VALID ? store(cpm, &record) : show_bad_record(cpm, result, &record);
}
