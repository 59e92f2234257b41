#include "core/cpm/ed/search.h"

#include "core/base/bytes.h"
#include "core/cpm/ed/display.h"
#include "core/cpm/ed/files.h"
#include "core/cpm/ed/input.h"
#include "core/cpm/ed/text.h"

/* The strings of a command are together shorter than this. */
enum { ROOM_FOR_STRINGS = 100 };

typedef struct String {
    const uint8_t *bytes;
    uint32_t length;
} String;

static String string_at(Cpm *cpm, uint32_t index)
{
    const uint32_t *ends = editor_of(cpm)->command.string_ends;
    uint32_t start = index ? ends[index - 1] : 0, end = ends[index];
    bool is_valid = start <= end && end <= ROOM_FOR_STRINGS;
    return (String){cpm_work(cpm)->records[ED_STRINGS] + (is_valid ? start : 0), is_valid ? end - start : 0};
}

static bool add_to_string(Cpm *cpm, uint32_t *end, uint8_t character)
{
    editor_of(cpm)->last_character = character;
    cpm_work(cpm)->records[ED_STRINGS][(*end)++ % ROOM_FOR_STRINGS] = character;
    return *end < ROOM_FOR_STRINGS;
}

/* A CR ends a string too, and the next one is then prompted for. */
CpmStep ed_read_strings(Cpm *cpm)
{
    EdCommand *command = &editor_of(cpm)->command;
    uint32_t wanted = command->letter == 'J' ? 3 : command->letter == 'S' ? 2 : 1;
    uint8_t character = 0;
    if (command->string_count >= wanted)
        return cpm_go_to(cpm, ED_SEARCH);
    if (!ed_next_character(cpm, &character))
        return CPM_AGAIN;
    uint32_t *end = &command->string_ends[command->string_count];
    if (character == '\r' || character == CPM_END_OF_FILE) {
        if (++command->string_count < wanted)
            end[1] = end[0];
        return CPM_AGAIN;
    }
    bool fits = character == '\f' ? add_to_string(cpm, end, '\r') && add_to_string(cpm, end, '\n')
                                  : add_to_string(cpm, end, ed_translate(cpm, character));
    return fits ? CPM_AGAIN : ed_break(cpm, ED_NO_ROOM);
}

static bool insert_second_string(Cpm *cpm)
{
    String string = string_at(cpm, 1);
    uint32_t inserted = ed_insert(cpm, string.bytes, string.length);
    if (string.length)
        editor_of(cpm)->last_character = string.bytes[inserted < string.length ? inserted : inserted - 1];
    return inserted == string.length;
}

/* The lines after those that S and J delete keep their numbers. */
static void delete_keeping_numbers(Cpm *cpm, uint32_t place)
{
    Editor *editor = editor_of(cpm);
    uint32_t line = editor->line + ed_count_lines(cpm, editor->cursor, place);
    ed_delete_to(cpm, place);
    editor->line = line;
}

static bool delete_to_third_string(Cpm *cpm)
{
    String string = string_at(cpm, 2);
    uint32_t place = 0;
    if (!ed_find(cpm, string.bytes, string.length, &place))
        return false;
    delete_keeping_numbers(cpm, place);
    return true;
}

CpmStep ed_search(Cpm *cpm)
{
    EdCommand *command = &editor_of(cpm)->command;
    String sought = string_at(cpm, 0);
    uint32_t place = 0;
    if (!(uint16_t)command->count)
        return ed_done(cpm);
    if (!ed_find(cpm, sought.bytes, sought.length, &place))
        return command->letter == 'N' ? ed_begin_refill(cpm) : ed_break(cpm, ED_NO_MORE);
    command->count--;
    ed_move_to(cpm, place + sought.length);
    if (command->letter == 'S')
        delete_keeping_numbers(cpm, place);
    if ((command->letter == 'S' || command->letter == 'J') && !insert_second_string(cpm))
        return ed_break(cpm, ED_NO_ROOM);
    return command->letter != 'J' || delete_to_third_string(cpm) ? CPM_AGAIN : ed_break(cpm, ED_NO_MORE);
}
