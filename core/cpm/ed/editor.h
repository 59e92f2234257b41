/* What ED keeps between its steps. A step reads one character of a command, or does a small part of its work.
 * Where the manual is silent, each part does what Digital Research's ED was seen to do. */
#ifndef CORE_CPM_ED_EDITOR_H
#define CORE_CPM_ED_EDITOR_H

#include "core/cpm/stream.h"

/* Places in the work's FCBs and records. */
enum { ED_SOURCE, ED_TARGET, ED_LIBRARY, ED_TRANSFER, ED_COMMAND_LINE, ED_STRINGS };

#define ED_TRANSFER_NAME "X$$$$$$$.LIB"

typedef enum EdPhase {
    ED_TAKE_LINE,
    ED_READ_COMMAND,
    ED_READ_STRINGS,
    ED_READ_LIBRARY_NAME,
    ED_READ_INSERTION,
    ED_ASK_INSERTED_KEY,
    ED_TAKE_INSERTED_KEY,
    ED_TAKE_CONSENT,
    ED_TYPE,
    ED_PAGE,
    ED_SLEEP,
    ED_SEARCH,
    ED_APPEND,
    ED_WRITE,
    ED_TRANSFER_LINES,
    ED_INSERT_LIBRARY,
    ED_COPY_REST,
    ED_AFTER_SAVE,
    ED_PHASES
} EdPhase;

/* As in BREAK "#" AT F. */
typedef enum EdError { ED_UNKNOWN = '?', ED_NO_ROOM = '>', ED_NO_MORE = '#', ED_NO_LIBRARY = 'O' } EdError;

/* What has been read of the command in hand. */
typedef struct EdCommand {
    uint32_t stage, letter;
    uint32_t is_first; /* of its line */
    uint32_t count, backward;
    uint32_t upper_case; /* its letter was, so its text is to be */
    uint32_t string_count, string_ends[3];
} EdCommand;

typedef struct Editor {
    CpmStream source, target, library, transfer;

    uint32_t size, cursor; /* of the text */
    uint32_t line;         /* the number that the cursor's line goes by */

    uint32_t hides_numbers, upper_case;
    uint32_t column; /* as ED counts it, which includes what a command inserts unseen */

    uint32_t line_length, line_read;  /* of the command line, with its CR */
    uint32_t line_is_for;             /* the phase that has asked for it */
    uint32_t macro_start, macro_runs; /* each is 0 for none, or for no limit */
    uint32_t last_character;          /* for BREAK */
    uint32_t asked_for_break;

    EdCommand command;
    uint32_t from, to; /* what is being typed or written */
    uint32_t typed_line, margin_is_typed;
    uint32_t then; /* the phase that follows typing, writing or appending */
} Editor;

static inline Editor *editor_of(Cpm *cpm)
{
    return CPM_WORK(cpm, Editor);
}

#endif
