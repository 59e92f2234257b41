#include "core/cpm/ed/commands.h"

#include "core/base/bytes.h"
#include "core/cpm/ed/display.h"
#include "core/cpm/ed/files.h"
#include "core/cpm/ed/input.h"
#include "core/cpm/ed/insert.h"
#include "core/cpm/ed/library.h"
#include "core/cpm/ed/text.h"

/* How far a command's prefix has been read: a minus sign, and then #, a count or a colon and a line's number.
 */
typedef enum Stage { FRESH, AFTER_SIGN, IN_COUNT, IN_LINE_NUMBER, AFTER_COUNT } Stage;

enum { ALL = 0xFFFF, PAGE_LINES = 23, SLEEP_CYCLES = 950000 };

static EdCommand *command_of(Cpm *cpm)
{
    return &editor_of(cpm)->command;
}

/* --- Commands that go either way --- */

static uint32_t place_by_lines(Cpm *cpm, uint32_t count)
{
    return command_of(cpm)->backward ? ed_lines_back(cpm, count)
                                     : ed_lines_ahead(cpm, editor_of(cpm)->cursor, count);
}

static uint32_t place_by_characters(Cpm *cpm)
{
    uint32_t cursor = editor_of(cpm)->cursor, count = command_of(cpm)->count;
    return !command_of(cpm)->backward ? cursor + count : cursor > count ? cursor - count : 0;
}

CpmStep ed_page(Cpm *cpm)
{
    EdCommand *command = command_of(cpm);
    if (!(uint16_t)command->count)
        return ed_done(cpm);
    ed_move_to(cpm, place_by_lines(cpm, PAGE_LINES));
    CpmStep step = ed_begin_typing(cpm, PAGE_LINES, false, ED_PAGE);
    command->count = editor_of(cpm)->to == editor_of(cpm)->size ? 0 : command->count - 1;
    return step;
}

/* CPM_NOT_MINE for any other letter. */
static CpmStep obey_either_way(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    const EdCommand *command = &editor->command;
    switch (command->letter) {
    case 'B': ed_move_to(cpm, command->backward ? editor->size : 0); break;
    case 'C': ed_move_to(cpm, place_by_characters(cpm)); break;
    case 'D': ed_delete_to(cpm, place_by_characters(cpm)); break;
    case 'K': ed_delete_to(cpm, place_by_lines(cpm, command->count)); break;
    case 'L': ed_move_to(cpm, place_by_lines(cpm, command->count)); break;
    case 'P':
        return command->count ? cpm_go_to(cpm, ED_PAGE)
                              : ed_begin_typing(cpm, PAGE_LINES, false, ED_READ_COMMAND);
    case 'T': return ed_begin_typing(cpm, command->count, command->backward, ED_READ_COMMAND);
    case 'U': editor->upper_case = !command->backward; break;
    case 'V':
        if (command->count == 0)
            ed_print_free_space(cpm);
        else
            editor->hides_numbers = command->backward;
        break;
    case '\r':
        if (!command->is_first)
            break;
        ed_move_to(cpm, place_by_lines(cpm, command->count));
        return ed_begin_typing(cpm, 1, false, ED_READ_COMMAND);
    default: return CPM_NOT_MINE;
    }
    return CPM_AGAIN;
}

/* --- Commands that go forward --- */

CpmStep ed_sleep(Cpm *cpm)
{
    if (!(uint16_t)command_of(cpm)->count--)
        return ed_done(cpm);
    cpm_spend(cpm, SLEEP_CYCLES);
    return ed_watch_for_key(cpm);
}

static CpmStep obey_forward(Cpm *cpm)
{
    const EdCommand *command = command_of(cpm);
    switch (command->letter) {
    case 'A': return ed_begin_append(cpm);
    case 'W': return ed_begin_write(cpm);
    case 'X': return ed_begin_transfer(cpm);
    case 'Z': return cpm_go_to(cpm, ED_SLEEP);
    case 'F':
    case 'J':
    case 'N':
    case 'S': return cpm_go_to(cpm, ED_READ_STRINGS);
    case 'M':
        if (ed_is_in_macro(cpm))
            return CPM_NOT_MINE;
        ed_begin_macro(cpm, command->count);
        return CPM_AGAIN;
    default: return CPM_NOT_MINE;
    }
}

/* --- Commands that take no prefix --- */

CpmStep ed_take_consent(Cpm *cpm)
{
    ed_new_line(cpm);
    if (ascii_upper(cpm_answer(cpm)) != 'Y')
        return ed_done(cpm);
    return command_of(cpm)->letter == 'Q' ? ed_quit(cpm) : ed_start_again(cpm);
}

/* Those that end or restart the edit must stand alone in their line. */
static CpmStep obey_plain(Cpm *cpm)
{
    const EdCommand *command = command_of(cpm);
    bool is_alone = command->is_first && ed_is_at_line_end(cpm);
    switch (command->letter) {
    case 'I': return ed_begin_insertion(cpm);
    case 'R': return cpm_go_to(cpm, ED_READ_LIBRARY_NAME);
    case 'E':
    case 'H': return is_alone ? ed_begin_save(cpm) : CPM_NOT_MINE;
    case 'O':
    case 'Q':
        if (!is_alone)
            return CPM_NOT_MINE;
        cpm_print(cpm, "\n%c-(Y/N)?", (char)command->letter);
        cpm_go_to(cpm, ED_TAKE_CONSENT);
        return cpm_ask(cpm, CPM_ASK_ECHOED_KEY);
    default: return CPM_NOT_MINE;
    }
}

/* --- Reading --- */

static CpmStep obey(Cpm *cpm, uint8_t character)
{
    EdCommand *command = command_of(cpm);
    bool is_plain = command->stage == FRESH;
    command->stage = FRESH;
    command->letter = editor_of(cpm)->last_character = ascii_upper(character);
    command->upper_case = command->letter == character;
    command->backward |= command->count == 0;
    CpmStep step = obey_either_way(cpm);
    if (step == CPM_NOT_MINE && (!command->backward || command->count == 0))
        step = obey_forward(cpm);
    if (step == CPM_NOT_MINE && is_plain)
        step = obey_plain(cpm);
    return step == CPM_NOT_MINE ? ed_break(cpm, ED_UNKNOWN) : step;
}

/* Makes a count of lines from the cursor's out of a line's number. */
static void count_from_cursor(Cpm *cpm)
{
    EdCommand *command = command_of(cpm);
    uint16_t line = (uint16_t)editor_of(cpm)->line;
    command->backward = command->count <= line;
    command->count = command->backward ? line - command->count : command->count - line;
}

CpmStep ed_read_command(Cpm *cpm)
{
    EdCommand *command = command_of(cpm);
    uint8_t character = 0;
    if (!ed_next_character(cpm, &character))
        return CPM_AGAIN;
    if (command->stage == FRESH)
        *command = (EdCommand){.count = 1, .is_first = editor_of(cpm)->line_read == 1};
    Stage stage = (Stage)command->stage;
    bool is_digit = character >= '0' && character <= '9';
    if (stage == FRESH && character == '-') {
        command->backward = true;
        command->stage = AFTER_SIGN;
    } else if (stage <= AFTER_SIGN && (character == '#' || character == ':')) {
        command->count = character == '#' ? ALL : 0;
        command->stage = character == '#' ? AFTER_COUNT : IN_LINE_NUMBER;
    } else if (is_digit && stage != AFTER_COUNT) {
        command->count = (uint16_t)((stage <= AFTER_SIGN ? 0 : command->count * 10) + character - '0');
        command->stage = stage <= AFTER_SIGN ? IN_COUNT : stage;
    } else if (stage == IN_COUNT && character == ':') {
        count_from_cursor(cpm);
        return obey(cpm, 'L');
    } else {
        if (stage == IN_LINE_NUMBER) {
            count_from_cursor(cpm);
            command->count += !command->backward;
        }
        return obey(cpm, character);
    }
    return CPM_AGAIN;
}
