#include "core/cpm/ed/library.h"

#include "core/base/bytes.h"
#include "core/cpm/ed/display.h"
#include "core/cpm/ed/files.h"
#include "core/cpm/ed/input.h"
#include "core/cpm/ed/text.h"

#include <string.h>

/* --- X --- */

CpmStep ed_begin_transfer(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    uint8_t name[FCB_SIZE];
    cpm_scan_file_name(ED_TRANSFER_NAME, name, "");
    if (editor->command.count == 0) {
        if (editor->transfer.slot)
            cpm_stream_discard(cpm, &editor->transfer);
        cpm_delete(cpm, name);
        editor->transfer = (CpmStream){0};
        return ed_done(cpm);
    }
    if (!editor->transfer.slot)
        cpm_stream_make(cpm, &editor->transfer, ED_TRANSFER, name, NULL);
    editor->from = editor->cursor;
    editor->to = ed_lines_ahead(cpm, editor->cursor, editor->command.count);
    return cpm_go_to(cpm, ED_TRANSFER_LINES);
}

/* The file is whole after each X, and can still be added to. */
CpmStep ed_transfer_lines(Cpm *cpm)
{
    CpmStream *transfer = &editor_of(cpm)->transfer;
    if (!transfer->ended && !ed_send_text(cpm, transfer))
        return CPM_AGAIN;
    return cpm_stream_flush(cpm, transfer) ? ed_done(cpm) : ed_disk_is_full(cpm);
}

/* --- R --- */

static CpmStep open_library(Cpm *cpm, uint32_t length)
{
    Editor *editor = editor_of(cpm);
    uint8_t name[FCB_SIZE];
    cpm_scan_file_name(length ? "" : ED_TRANSFER_NAME, name, "");
    memcpy(name + FCB_NAME, cpm_work(cpm)->records[ED_STRINGS], length);
    editor->last_character = ' ';
    if (!cpm_stream_open(cpm, &editor->library, ED_LIBRARY, name, "LIB"))
        return ed_break(cpm, ED_NO_LIBRARY);
    return cpm_go_to(cpm, ED_INSERT_LIBRARY);
}

CpmStep ed_read_library_name(Cpm *cpm)
{
    uint32_t *length = &editor_of(cpm)->command.string_ends[0];
    uint8_t character = 0;
    if (*length > CPM_NAME_SIZE)
        return ed_break(cpm, ED_NO_MORE);
    if (!ed_next_character(cpm, &character))
        return CPM_AGAIN;
    if (character == '\r' || character == CPM_END_OF_FILE)
        return open_library(cpm, *length);
    cpm_work(cpm)->records[ED_STRINGS][(*length)++] = ascii_upper(character);
    return CPM_AGAIN;
}

CpmStep ed_insert_library(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    uint8_t bytes[RECORD_SIZE], byte = 0;
    uint32_t count = 0;
    bool is_named = editor->command.string_ends[0] != 0;
    while (count < sizeof bytes && (byte = cpm_stream_read_text(cpm, &editor->library)) != CPM_END_OF_FILE)
        bytes[count++] = is_named ? ed_translate(cpm, byte) : byte;
    if (count == 0 && is_named)
        editor->last_character = CPM_END_OF_FILE;
    if (count == 0 || cpm_failed(cpm))
        return ed_done(cpm);
    uint32_t inserted = ed_insert(cpm, bytes, count);
    editor->last_character = bytes[inserted < count ? inserted : count - 1];
    return inserted == count ? CPM_AGAIN : ed_break(cpm, ED_NO_ROOM);
}
