#include "core/cpm/ed/display.h"

#include "core/cpm/ed/text.h"

enum { TAB_WIDTH = 8, MARGIN_WIDTH = 8, CHARACTERS_IN_A_STEP = 64 };

static bool is_shown_as_letter(uint8_t character)
{
    return character < ' ' && character != '\r' && character != '\n' && character != '\t';
}

uint32_t ed_column_after(uint32_t column, uint8_t character)
{
    if (character == '\n')
        return 0;
    if (character == '\t')
        return (uint8_t)((column | (TAB_WIDTH - 1)) + 1);
    return (uint8_t)(column + (is_shown_as_letter(character) ? 2 : character >= ' '));
}

void ed_print(Cpm *cpm, uint8_t character)
{
    uint32_t *column = &editor_of(cpm)->column;
    if (is_shown_as_letter(character))
        cpm_print(cpm, "^%c", character + '@');
    else if (character == '\t')
        cpm_print(cpm, "%*s", (int)(TAB_WIDTH - *column % TAB_WIDTH), "");
    else
        cpm_send(cpm, CPM_TO_CONSOLE, character);
    *column = ed_column_after(*column, character);
}

void ed_new_line(Cpm *cpm)
{
    ed_print(cpm, '\r');
    ed_print(cpm, '\n');
}

/* 0 is left blank. */
static void print_number(Cpm *cpm, uint32_t number)
{
    cpm_print(cpm, "%5.0u", (unsigned)(uint16_t)number);
}

void ed_print_margin(Cpm *cpm, uint32_t line, char last)
{
    if (editor_of(cpm)->hides_numbers)
        return;
    print_number(cpm, line);
    cpm_print(cpm, ": %c", last);
    editor_of(cpm)->column += MARGIN_WIDTH;
}

uint32_t ed_margin_width(Cpm *cpm)
{
    return editor_of(cpm)->hides_numbers ? 0 : MARGIN_WIDTH;
}

void ed_print_free_space(Cpm *cpm)
{
    print_number(cpm, ed_free_space(cpm));
    cpm_print(cpm, "/");
    print_number(cpm, ed_text(cpm).capacity + 1);
    ed_new_line(cpm);
}

CpmStep ed_break(Cpm *cpm, EdError error)
{
    Editor *editor = editor_of(cpm);
    cpm_print(cpm, "\nBREAK \"%c\" AT ", error);
    editor->column = 1; /* a tab here is 7 columns wide */
    ed_print(cpm, (uint8_t)editor->last_character);
    ed_new_line(cpm);
    editor->line_read = editor->line_length;
    editor->macro_start = 0;
    editor->command = (EdCommand){0};
    return cpm_go_to(cpm, ED_READ_COMMAND);
}

CpmStep ed_watch_for_key(Cpm *cpm)
{
    editor_of(cpm)->asked_for_break = true;
    return cpm_ask(cpm, CPM_ASK_BREAK);
}

/* Typing back past the first line numbers it one too low. */
CpmStep ed_begin_typing(Cpm *cpm, uint32_t count, bool backward, EdPhase then)
{
    Editor *editor = editor_of(cpm);
    editor->from = backward ? ed_lines_back(cpm, count) : editor->cursor;
    editor->to = backward ? editor->cursor : ed_lines_ahead(cpm, editor->cursor, count);
    uint32_t lines_before = ed_count_lines(cpm, editor->from, editor->cursor);
    editor->typed_line = editor->line - lines_before - (backward && lines_before < count);
    editor->then = then;
    if (editor->column != 0 && ed_begins_line(cpm, editor->from))
        ed_new_line(cpm);
    editor->margin_is_typed = false;
    return cpm_go_to(cpm, ED_TYPE);
}

CpmStep ed_type(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    const uint8_t *bytes = ed_text(cpm).bytes;
    for (uint32_t i = 0; i < CHARACTERS_IN_A_STEP; i++) {
        if (editor->from >= editor->to || editor->from >= editor->size)
            return cpm_go_to(cpm, (uint8_t)editor->then);
        if (!editor->margin_is_typed && ed_begins_line(cpm, editor->from)) {
            ed_print_margin(cpm, editor->typed_line++, ' ');
            editor->margin_is_typed = true;
            return ed_watch_for_key(cpm);
        }
        editor->margin_is_typed = false;
        ed_print(cpm, bytes[editor->from++]);
    }
    return CPM_AGAIN;
}
