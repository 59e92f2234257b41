#include "core/cpm/ed/text.h"

#include "core/base/bytes.h"
#include "core/cpm/z80_side.h"

#include <string.h>

enum { BYTES_MOVED_IN_A_CYCLE = 8 };

/* Commands such as 0A and N go by the buffer's size, so it is that of Digital Research's ED in the same
 * memory. */
static uint32_t capacity_below(uint32_t ceiling)
{
    enum { LEAST_PAGES = 40, PROGRAM_PAGES = 23, ODD_BYTES = 0xB6 };
    uint32_t pages = ceiling >> 8;
    return pages < LEAST_PAGES ? 0 : (pages - (pages - 2) / 4 - PROGRAM_PAGES) << 8 | ODD_BYTES;
}

EdText ed_text(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    CpmZ80 z80 = cpm_z80(cpm);
    CpmAddress start = {z80.segment, CPM_Z80_TPA};
    EdText text = {cpm_byte(cpm, start, 0), capacity_below(z80.ceiling)};
    if (CPM_Z80_TPA + text.capacity > z80.end || cpm_byte(cpm, start, text.capacity) < text.bytes)
        text.capacity = 0;
    editor->size = editor->size < text.capacity ? editor->size : text.capacity;
    editor->cursor = editor->cursor < editor->size ? editor->cursor : editor->size;
    return text;
}

uint32_t ed_free_space(Cpm *cpm)
{
    uint32_t capacity = ed_text(cpm).capacity;
    return capacity - editor_of(cpm)->size;
}

bool ed_is_half_full(Cpm *cpm)
{
    return ed_free_space(cpm) < ed_text(cpm).capacity / 2;
}

uint32_t ed_lines_ahead(Cpm *cpm, uint32_t place, uint32_t count)
{
    const uint8_t *bytes = ed_text(cpm).bytes;
    uint32_t end = place;
    for (; end < editor_of(cpm)->size && count; end++)
        count -= bytes[end] == '\n';
    cpm_spend(cpm, end - place);
    return end;
}

uint32_t ed_lines_back(Cpm *cpm, uint32_t count)
{
    const uint8_t *bytes = ed_text(cpm).bytes;
    uint32_t place = editor_of(cpm)->cursor;
    while (place > 0 && (bytes[place - 1] != '\n' || count-- > 0))
        place--;
    cpm_spend(cpm, editor_of(cpm)->cursor - place);
    return place;
}

uint32_t ed_count_lines(Cpm *cpm, uint32_t from, uint32_t to)
{
    const uint8_t *bytes = ed_text(cpm).bytes;
    uint32_t count = 0, place = from;
    for (; place < to && place < editor_of(cpm)->size; place++)
        count += bytes[place] == '\n';
    cpm_spend(cpm, place - from);
    return count;
}

bool ed_begins_line(Cpm *cpm, uint32_t place)
{
    return place == 0 || ed_count_lines(cpm, place - 1, place) != 0;
}

void ed_move_to(Cpm *cpm, uint32_t place)
{
    Editor *editor = editor_of(cpm);
    editor->line += ed_count_lines(cpm, editor->cursor, place) - ed_count_lines(cpm, place, editor->cursor);
    editor->cursor = place < editor->size ? place : editor->size;
}

static void cut(Cpm *cpm, uint32_t from, uint32_t to)
{
    Editor *editor = editor_of(cpm);
    uint8_t *bytes = ed_text(cpm).bytes;
    to = to < editor->size ? to : editor->size;
    if (from >= to)
        return;
    memmove(bytes + from, bytes + to, editor->size - to);
    cpm_spend(cpm, (editor->size - to) / BYTES_MOVED_IN_A_CYCLE);
    editor->size -= to - from;
}

void ed_delete_to(Cpm *cpm, uint32_t place)
{
    uint32_t cursor = editor_of(cpm)->cursor;
    if (place < cursor)
        ed_move_to(cpm, place);
    cut(cpm, editor_of(cpm)->cursor, place < cursor ? cursor : place);
}

void ed_drop_start(Cpm *cpm, uint32_t count)
{
    Editor *editor = editor_of(cpm);
    if (editor->cursor < count)
        ed_move_to(cpm, count);
    editor->cursor -= count < editor->cursor ? count : editor->cursor;
    cut(cpm, 0, count);
}

uint32_t ed_insert(Cpm *cpm, const uint8_t *bytes, uint32_t count)
{
    Editor *editor = editor_of(cpm);
    uint32_t room = ed_free_space(cpm), after = editor->size - editor->cursor;
    uint8_t *place = ed_text(cpm).bytes + editor->cursor;
    count = count < room ? count : room;
    memmove(place + count, place, after);
    memcpy(place, bytes, count);
    cpm_spend(cpm, after / BYTES_MOVED_IN_A_CYCLE);
    editor->size += count;
    ed_move_to(cpm, editor->cursor + count);
    return count;
}

bool ed_find(Cpm *cpm, const uint8_t *string, uint32_t length, uint32_t *place)
{
    const Editor *editor = editor_of(cpm);
    const uint8_t *bytes = ed_text(cpm).bytes;
    bool found = false;
    for (*place = editor->cursor; *place < editor->size && *place + length <= editor->size; ++*place)
        if ((found = memcmp(bytes + *place, string, length) == 0))
            break;
    cpm_spend(cpm, 4 * (*place - editor->cursor));
    return found;
}

uint8_t ed_translate(Cpm *cpm, uint8_t character)
{
    const Editor *editor = editor_of(cpm);
    return editor->upper_case || editor->command.upper_case ? ascii_upper(character) : character;
}
