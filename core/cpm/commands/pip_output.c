#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/commands/pip.h"

#include <string.h>

enum { USUAL_PAGE_LINES = 60, USUAL_TAB_WIDTH = 8, MAX_TAB_WIDTH = 80, ZEROS_AND_TAB = 2 };

static const struct {
    char letter;
    uint8_t place;
} numbered_options[] = {{'D', PIP_LAST_COLUMN},
                        {'G', PIP_SOURCE_USER},
                        {'N', PIP_NUMBER_STYLE},
                        {'P', PIP_PAGE_LINES},
                        {'T', PIP_TAB_WIDTH}};

static uint32_t bit_of(char letter)
{
    return 1u << (letter - 'A');
}

bool pip_has_option(const Cpm *cpm, char letter)
{
    return cpm->shell.work.numbers[PIP_OPTIONS] & bit_of(letter);
}

/* B and V need no work: nothing here overruns, and a write that fails says so. */
bool pip_parse_options(Cpm *cpm)
{
    uint32_t *numbers = cpm->shell.work.numbers;
    numbers[PIP_OPTIONS] = numbers[PIP_TARGET] == TO_PAGED_LIST ? bit_of('N') | bit_of('P') | bit_of('T') : 0;
    for (size_t i = 0; i < COUNT(numbered_options); i++)
        numbers[numbered_options[i].place] = 0;
    if (!cpm_accept(cpm, "["))
        return true;
    while (*cpm_arguments(cpm) && !cpm_accept(cpm, "]")) {
        char letter = cpm->shell.line[cpm->shell.at++];
        if (!strchr("BDEFGLNOPRTUVWZ", letter))
            return false;
        numbers[PIP_OPTIONS] |= bit_of(letter);
        for (size_t i = 0; i < COUNT(numbered_options); i++)
            if (numbered_options[i].letter == letter)
                cpm_parse_number(cpm, &numbers[numbered_options[i].place]);
    }
    return true;
}

bool pip_filters(const Cpm *cpm)
{
    for (const char *letter = "DEFLNPTUZ"; *letter; letter++)
        if (pip_has_option(cpm, *letter))
            return true;
    return false;
}

static void write_byte(Cpm *cpm, uint8_t byte)
{
    CpmWork *work = &cpm->shell.work;
    uint8_t *record = work->records[PIP_TARGET_RECORD];
    switch (work->numbers[PIP_TARGET]) {
    case TO_FILE:
        record[work->numbers[PIP_BYTES_WRITTEN]++ % RECORD_SIZE] = byte;
        if (work->numbers[PIP_BYTES_WRITTEN] % RECORD_SIZE == 0 &&
            cpm_write_record(cpm, work->fcbs[PIP_TARGET_FCB], record) != 0)
            work->numbers[PIP_DISK_FULL] = true;
        break;
    case TO_CONSOLE: cpm_send(cpm, CPM_TO_CONSOLE, byte); break;
    case TO_PUNCH: cpm_send(cpm, CPM_TO_PUNCH, byte); break;
    default: cpm_send(cpm, CPM_TO_LIST, byte);
    }
}

static void write_in_column(Cpm *cpm, uint8_t byte)
{
    uint32_t *numbers = cpm->shell.work.numbers;
    numbers[PIP_COLUMN] = byte == '\r' || byte == '\n' ? 0 : numbers[PIP_COLUMN] + (byte >= ' ');
    if (byte >= ' ' && numbers[PIP_LAST_COLUMN] && numbers[PIP_COLUMN] > numbers[PIP_LAST_COLUMN])
        return;
    write_byte(cpm, byte);
    if (pip_has_option(cpm, 'E'))
        cpm_send(cpm, CPM_TO_CONSOLE, byte);
}

static void write_expanded(Cpm *cpm, uint8_t byte)
{
    const uint32_t *numbers = cpm->shell.work.numbers;
    if (byte != '\t' || !pip_has_option(cpm, 'T')) {
        write_in_column(cpm, byte);
        return;
    }
    uint32_t width = numbers[PIP_TAB_WIDTH];
    width = width > 0 && width <= MAX_TAB_WIDTH ? width : USUAL_TAB_WIDTH;
    do
        write_in_column(cpm, ' ');
    while (numbers[PIP_COLUMN] % width != 0);
}

static void begin_line(Cpm *cpm)
{
    uint32_t *numbers = cpm->shell.work.numbers, line = numbers[PIP_LINES]++;
    uint32_t page_lines = numbers[PIP_PAGE_LINES] > 1 ? numbers[PIP_PAGE_LINES] : USUAL_PAGE_LINES;
    if (pip_has_option(cpm, 'P') && line % page_lines == 0)
        write_in_column(cpm, '\f');
    if (!pip_has_option(cpm, 'N'))
        return;
    bool zeros = numbers[PIP_NUMBER_STYLE] == ZEROS_AND_TAB;
    for (uint32_t unit = 100000; unit > 0; unit /= 10)
        write_in_column(cpm, (uint8_t)(zeros || line + 1 >= unit ? '0' + (line + 1) / unit % 10 : ' '));
    for (const char *c = zeros ? "\t" : ": "; *c; c++)
        write_expanded(cpm, (uint8_t)*c);
}

void pip_output(Cpm *cpm, uint8_t byte)
{
    uint32_t *numbers = cpm->shell.work.numbers;
    if (numbers[PIP_OPTIONS] == 0) {
        write_byte(cpm, byte);
        return;
    }
    if (pip_has_option(cpm, 'Z'))
        byte &= ASCII_BITS;
    if (pip_has_option(cpm, 'U'))
        byte = ascii_upper(byte);
    if (pip_has_option(cpm, 'L') && byte >= 'A' && byte <= 'Z')
        byte = (uint8_t)(byte - 'A' + 'a');
    if (byte == '\f' && pip_has_option(cpm, 'F'))
        return;
    if (!numbers[PIP_IN_LINE])
        begin_line(cpm);
    numbers[PIP_IN_LINE] = byte != '\n';
    write_expanded(cpm, byte);
}

void pip_flush(Cpm *cpm)
{
    while (cpm->shell.work.numbers[PIP_BYTES_WRITTEN] % RECORD_SIZE != 0)
        write_byte(cpm, CPM_END_OF_FILE);
}
