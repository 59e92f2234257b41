/* PIP's working data and its last stage: pip.c finds the sources, pip_select.c picks their bytes, and this
 * lays them out and writes them. */
#ifndef CORE_CPM_COMMANDS_PIP_OUTPUT_H
#define CORE_CPM_COMMANDS_PIP_OUTPUT_H

#include "core/cpm/command.h"

/* What follows S or Q. It stays in the command line. */
typedef struct PipString {
    uint32_t start, length;
    uint32_t matched; /* how much of it the latest bytes have been */
} PipString;

typedef struct Pip {
    uint32_t interactive;
    uint32_t iobyte; /* to put back after a physical device */
    uint32_t target, source;
    uint32_t many_files, files_copied;
    uint32_t as_text, begun;
    uint32_t options; /* a bit for each letter */
    uint32_t last_column, source_user, number_style, page_lines,
        tab_width; /* what follows D, G, N, P and T */
    uint32_t bytes_read, bytes_written;
    uint32_t column, lines, in_line;
    uint32_t disk_full;
    PipString start, quit;
    uint32_t hex_stage, hex_digits;
    uint32_t port_stage, echoes;
} Pip;

static inline Pip *pip_of(Cpm *cpm)
{
    return CPM_WORK(cpm, Pip);
}

/* Places in the fcbs and the records of CpmWork. */
enum { PIP_TARGET_FCB, PIP_SOURCE_FCB, PIP_PATTERN_FCB };
enum { PIP_SOURCE_RECORD, PIP_TARGET_RECORD, PIP_HEX_RECORDS };

typedef enum PipTarget { TO_FILE, TO_CONSOLE, TO_PUNCH, TO_LIST, TO_PAGED_LIST, TO_PORT } PipTarget;

bool pip_has_option(Cpm *cpm, char letter);

/* Reads a list in square brackets, if one comes next. False if it holds what PIP does not know. */
bool pip_parse_options(Cpm *cpm);

/* Whether the options treat the bytes as characters. */
bool pip_filters(Cpm *cpm);

/* Applies Z, U and L. */
uint8_t pip_translate(Cpm *cpm, uint8_t byte);

/* These set `disk_full` when there is no room. */
void pip_output(Cpm *cpm, uint8_t byte);
void pip_flush(Cpm *cpm);

#endif
