#include "core/cpm/commands/pip_output.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"

#include <string.h>

enum { USUAL_PAGE_LINES = 60, USUAL_TAB_WIDTH = 8, MAX_TAB_WIDTH = 80, ZEROS_AND_TAB = 2 };

static uint32_t bit_of(char letter)
{
    return 1u << (letter - 'A');
}

bool pip_has_option(Cpm *cpm, char letter)
{
    return pip_of(cpm)->options & bit_of(letter);
}

/* Where the number after an option's letter goes, or NULL if it takes none. */
static uint32_t *number_of(Pip *pip, char letter)
{
    switch (letter) {
    case 'D': return &pip->last_column;
    case 'G': return &pip->source_user;
    case 'N': return &pip->number_style;
    case 'P': return &pip->page_lines;
    case 'T': return &pip->tab_width;
    default: return NULL;
    }
}

/* At PIP's own prompt the string keeps its case, which the line's buffer still has. */
static void parse_string(Cpm *cpm, PipString *string)
{
    CpmShell *shell = &cpm->shell;
    *string = (PipString){.start = shell->at};
    for (; shell->line[shell->at] && shell->line[shell->at] != CPM_END_OF_FILE;
         shell->at++, string->length++) {
        uint8_t typed = *cpm_system_byte(cpm, cpm->line_address + 2u + shell->at);
        if (pip_of(cpm)->interactive && ascii_upper(typed) == (uint8_t)shell->line[shell->at])
            shell->line[shell->at] = (char)typed;
    }
    cpm_accept(cpm, "\32");
}

/* B and V need no work: nothing here overruns, and a write that fails says so. */
bool pip_parse_options(Cpm *cpm)
{
    Pip *pip = pip_of(cpm);
    pip->options = pip->target == TO_PAGED_LIST ? bit_of('N') | bit_of('P') | bit_of('T') : 0;
    pip->last_column = pip->source_user = pip->number_style = pip->page_lines = pip->tab_width = 0;
    pip->start = pip->quit = (PipString){0};
    if (!cpm_accept(cpm, "["))
        return true;
    while (*cpm_arguments(cpm) && !cpm_accept(cpm, "]")) {
        char letter = cpm->shell.line[cpm->shell.at++];
        if (!strchr("BDEFGHILNOPQRSTUVWZ", letter))
            return false;
        pip->options |= bit_of(letter);
        uint32_t *number = number_of(pip, letter);
        if (number)
            cpm_parse_number(cpm, number);
        if (letter == 'S' || letter == 'Q')
            parse_string(cpm, letter == 'S' ? &pip->start : &pip->quit);
    }
    return true;
}

bool pip_filters(Cpm *cpm)
{
    for (const char *letter = "DEFHILNPQSTUZ"; *letter; letter++)
        if (pip_has_option(cpm, *letter))
            return true;
    return false;
}

static void write_byte(Cpm *cpm, uint8_t byte)
{
    CpmWork *work = cpm_work(cpm);
    Pip *pip = pip_of(cpm);
    uint8_t *record = work->records[PIP_TARGET_RECORD];
    switch (pip->target) {
    case TO_FILE:
        record[pip->bytes_written++ % RECORD_SIZE] = byte;
        if (pip->bytes_written % RECORD_SIZE == 0 &&
            cpm_write_record(cpm, work->fcbs[PIP_TARGET_FCB], record) != 0)
            pip->disk_full = true;
        break;
    case TO_CONSOLE: cpm_send(cpm, CPM_TO_CONSOLE, byte); break;
    case TO_PORT:
        if (pip->echoes)
            cpm_send(cpm, CPM_TO_CONSOLE, byte);
        cpm_send(cpm, CPM_TO_PUNCH, byte);
        break;
    case TO_PUNCH: cpm_send(cpm, CPM_TO_PUNCH, byte); break;
    default: cpm_send(cpm, CPM_TO_LIST, byte);
    }
}

static void write_in_column(Cpm *cpm, uint8_t byte)
{
    Pip *pip = pip_of(cpm);
    pip->column = byte == '\r' || byte == '\n' ? 0 : pip->column + (byte >= ' ');
    if (byte >= ' ' && pip->last_column && pip->column > pip->last_column)
        return;
    write_byte(cpm, byte);
    if (pip_has_option(cpm, 'E'))
        cpm_send(cpm, CPM_TO_CONSOLE, byte);
}

static void write_expanded(Cpm *cpm, uint8_t byte)
{
    const Pip *pip = pip_of(cpm);
    if (byte != '\t' || !pip_has_option(cpm, 'T')) {
        write_in_column(cpm, byte);
        return;
    }
    uint32_t width = pip->tab_width;
    width = width > 0 && width <= MAX_TAB_WIDTH ? width : USUAL_TAB_WIDTH;
    do
        write_in_column(cpm, ' ');
    while (pip->column % width != 0);
}

static void begin_line(Cpm *cpm)
{
    Pip *pip = pip_of(cpm);
    uint32_t line = pip->lines++;
    uint32_t page_lines = pip->page_lines > 1 ? pip->page_lines : USUAL_PAGE_LINES;
    if (pip_has_option(cpm, 'P') && line % page_lines == 0)
        write_in_column(cpm, '\f');
    if (!pip_has_option(cpm, 'N'))
        return;
    bool zeros = pip->number_style == ZEROS_AND_TAB;
    for (uint32_t unit = 100000; unit > 0; unit /= 10)
        write_in_column(cpm, (uint8_t)(zeros || line + 1 >= unit ? '0' + (line + 1) / unit % 10 : ' '));
    for (const char *c = zeros ? "\t" : ": "; *c; c++)
        write_expanded(cpm, (uint8_t)*c);
}

uint8_t pip_translate(Cpm *cpm, uint8_t byte)
{
    if (pip_has_option(cpm, 'Z'))
        byte &= ASCII_BITS;
    if (pip_has_option(cpm, 'U'))
        byte = ascii_upper(byte);
    if (pip_has_option(cpm, 'L') && byte >= 'A' && byte <= 'Z')
        byte = (uint8_t)(byte - 'A' + 'a');
    return byte;
}

void pip_output(Cpm *cpm, uint8_t byte)
{
    Pip *pip = pip_of(cpm);
    if (pip->options == 0) {
        write_byte(cpm, byte);
        return;
    }
    if (byte == '\f' && pip_has_option(cpm, 'F'))
        return;
    if (!pip->in_line)
        begin_line(cpm);
    pip->in_line = byte != '\n';
    write_expanded(cpm, byte);
}

void pip_flush(Cpm *cpm)
{
    while (pip_of(cpm)->bytes_written % RECORD_SIZE != 0)
        write_byte(cpm, CPM_END_OF_FILE);
}
