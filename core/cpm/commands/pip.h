/* What PIP's two halves share: pip.c finds the sources, and pip_output.c filters and writes their bytes. */
#ifndef CORE_CPM_COMMANDS_PIP_H
#define CORE_CPM_COMMANDS_PIP_H

#include "core/cpm/commands/commands.h"

/* Places in CpmWork. */
enum {
    PIP_INTERACTIVE,
    PIP_IOBYTE, /* to put back after a physical device */
    PIP_TARGET,
    PIP_SOURCE,
    PIP_MANY_FILES,
    PIP_FILES_COPIED,
    PIP_AS_TEXT,
    PIP_BEGUN,
    PIP_OPTIONS, /* a bit for each letter */
    PIP_LAST_COLUMN,
    PIP_SOURCE_USER,
    PIP_NUMBER_STYLE,
    PIP_PAGE_LINES,
    PIP_TAB_WIDTH,
    PIP_BYTES_READ,
    PIP_BYTES_WRITTEN,
    PIP_COLUMN,
    PIP_LINES,
    PIP_IN_LINE,
    PIP_DISK_FULL
};
enum { PIP_TARGET_FCB, PIP_SOURCE_FCB, PIP_PATTERN_FCB };
enum { PIP_SOURCE_RECORD, PIP_TARGET_RECORD };

typedef enum PipTarget { TO_FILE, TO_CONSOLE, TO_PUNCH, TO_LIST, TO_PAGED_LIST } PipTarget;

bool pip_has_option(const Cpm *cpm, char letter);

/* Reads a list in square brackets, if one comes next. False if it holds what PIP does not know. */
bool pip_parse_options(Cpm *cpm);

/* Whether the options treat the bytes as characters. */
bool pip_filters(const Cpm *cpm);

/* These set PIP_DISK_FULL when there is no room. */
void pip_output(Cpm *cpm, uint8_t byte);
void pip_flush(Cpm *cpm);

#endif
