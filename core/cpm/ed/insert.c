#include "core/cpm/ed/insert.h"

#include "core/base/ascii.h"
#include "core/cpm/ed/display.h"
#include "core/cpm/ed/input.h"
#include "core/cpm/ed/text.h"

static bool insert(Cpm *cpm, uint8_t character)
{
    editor_of(cpm)->last_character = character;
    return ed_insert(cpm, &character, 1) == 1;
}

/* The BDOS has echoed all but a control character. */
static void echo(Cpm *cpm, uint8_t character)
{
    Editor *editor = editor_of(cpm);
    if (character < ' ' && character != '\t' && character != '\r' && character != '\n')
        ed_print(cpm, character);
    else if (character != '\n')
        editor->column = ed_column_after(editor->column, character);
}

/* Ctrl-L stands for a line's end. */
static bool insert_as_typed(Cpm *cpm, uint8_t character)
{
    if (!ed_is_in_macro(cpm))
        echo(cpm, character);
    if (character == '\f' || character == '\r')
        return insert(cpm, '\r') && insert(cpm, '\n');
    return insert(cpm, ed_translate(cpm, character));
}

/* --- Text in the command --- */

CpmStep ed_read_insertion(Cpm *cpm)
{
    uint8_t character = 0;
    editor_of(cpm)->last_character = 0;
    if (!ed_next_character(cpm, &character))
        return CPM_AGAIN;
    if (character == CPM_END_OF_FILE)
        return ed_done(cpm);
    if (!insert_as_typed(cpm, character))
        return ed_break(cpm, ED_NO_ROOM);
    if (character == '\f' && !ed_is_in_macro(cpm))
        ed_print_margin(cpm, editor_of(cpm)->line, '*');
    return character == '\r' ? ed_done(cpm) : CPM_AGAIN;
}

/* --- Text from the keyboard --- */

CpmStep ed_ask_inserted_key(Cpm *cpm)
{
    cpm_go_to(cpm, ED_TAKE_INSERTED_KEY);
    return cpm_ask(cpm, CPM_ASK_ECHOED_KEY);
}

static void print_margin(Cpm *cpm)
{
    ed_print_margin(cpm, editor_of(cpm)->line, ' ');
}

CpmStep ed_begin_insertion(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    if (ed_is_in_macro(cpm) || !ed_is_at_line_end(cpm))
        return cpm_go_to(cpm, ED_READ_INSERTION);
    editor->line_read = editor->line_length;
    print_margin(cpm);
    return ed_ask_inserted_key(cpm);
}

static uint32_t column_of_cursor(Cpm *cpm)
{
    const Editor *editor = editor_of(cpm);
    const uint8_t *bytes = ed_text(cpm).bytes;
    uint32_t column = ed_margin_width(cpm);
    for (uint32_t place = ed_lines_back(cpm, 0); place < editor->cursor; place++)
        column = ed_column_after(column, bytes[place]);
    return column;
}

static void rub_out_to_cursor(Cpm *cpm)
{
    for (uint32_t column = column_of_cursor(cpm), *shown = &editor_of(cpm)->column; (uint8_t)*shown > column;
         --*shown)
        cpm_print(cpm, "\b \b");
}

/* The key's echo has moved the screen's cursor back already. It stops at the margin, and at the line's start.
 */
static void back_space(Cpm *cpm)
{
    const Editor *editor = editor_of(cpm);
    if (editor->column > 0)
        cpm_print(cpm, " ");
    if (editor->column <= ed_margin_width(cpm) || ed_begins_line(cpm, editor->cursor))
        return;
    ed_delete_to(cpm, editor->cursor - 1);
    rub_out_to_cursor(cpm);
}

/* As on a teletype, the character is shown again. */
static void rub_out(Cpm *cpm)
{
    uint32_t cursor = editor_of(cpm)->cursor;
    if (cursor == 0)
        return;
    ed_print(cpm, ed_text(cpm).bytes[cursor - 1]);
    ed_delete_to(cpm, cursor - 1);
}

CpmStep ed_take_inserted_key(Cpm *cpm)
{
    uint8_t key = cpm_answer(cpm);
    switch (key) {
    case CPM_END_OF_FILE:
        editor_of(cpm)->last_character = key;
        if (!editor_of(cpm)->hides_numbers)
            ed_new_line(cpm);
        return ed_done(cpm);
    case '\b': back_space(cpm); break;
    case ASCII_DELETE: rub_out(cpm); break;
    case CTRL_R: ed_new_line(cpm); return ed_begin_typing(cpm, 0, true, ED_ASK_INSERTED_KEY);
    case CTRL_U:
        ed_delete_to(cpm, ed_lines_back(cpm, 0));
        ed_new_line(cpm);
        print_margin(cpm);
        break;
    case CTRL_X:
        ed_delete_to(cpm, ed_lines_back(cpm, 0));
        rub_out_to_cursor(cpm);
        break;
    default:
        if (!insert_as_typed(cpm, key))
            return ed_break(cpm, ED_NO_ROOM);
        if (key == '\r')
            ed_print(cpm, '\n');
        if (key == '\r' || key == '\n' || key == '\f')
            print_margin(cpm);
    }
    return ed_ask_inserted_key(cpm);
}
