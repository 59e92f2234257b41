#include "core/cpm/ed/input.h"

#include "core/cpm/ed/display.h"
#include "core/cpm/ed/text.h"

bool ed_is_in_macro(Cpm *cpm)
{
    return editor_of(cpm)->macro_start != 0;
}

bool ed_is_at_line_end(Cpm *cpm)
{
    return editor_of(cpm)->line_read + 1 >= editor_of(cpm)->line_length;
}

void ed_begin_macro(Cpm *cpm, uint32_t count)
{
    Editor *editor = editor_of(cpm);
    uint8_t *line = cpm_work(cpm)->records[ED_COMMAND_LINE];
    editor->macro_start = ed_is_at_line_end(cpm) ? 0 : editor->line_read;
    for (uint32_t i = editor->line_read; i < RECORD_SIZE; i++)
        line[i] = ed_translate(cpm, line[i]);
    editor->macro_runs = count > 1 ? count : 0;
}

/* A macro that has run out ends in a BREAK too. */
static void repeat_macro(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    editor->line_read = editor->macro_start;
    if (editor->macro_runs && --editor->macro_runs == 0)
        ed_break(cpm, ED_NO_MORE);
    else
        ed_watch_for_key(cpm);
}

static void prompt(Cpm *cpm)
{
    const Editor *editor = editor_of(cpm);
    if (editor->column == 0 && !editor->hides_numbers)
        ed_print_margin(cpm, editor->cursor == editor->size ? 0 : editor->line, '*');
    else
        cpm_print(cpm, "*");
    cpm_go_to(cpm, ED_TAKE_LINE);
    cpm_ask_line_of(cpm, RECORD_SIZE);
}

bool ed_next_character(Cpm *cpm, uint8_t *character)
{
    Editor *editor = editor_of(cpm);
    if (ed_is_in_macro(cpm) && ed_is_at_line_end(cpm)) {
        repeat_macro(cpm);
        return false;
    }
    if (editor->line_read >= editor->line_length) {
        editor->line_is_for = cpm_work(cpm)->phase;
        prompt(cpm);
        return false;
    }
    *character = ed_is_at_line_end(cpm)
                     ? '\r'
                     : cpm_work(cpm)->records[ED_COMMAND_LINE][editor->line_read % RECORD_SIZE];
    editor->line_read++;
    editor->last_character = *character;
    return true;
}

CpmStep ed_done(Cpm *cpm)
{
    return cpm_go_to(cpm, ED_READ_COMMAND);
}

CpmStep ed_take_line(Cpm *cpm)
{
    Editor *editor = editor_of(cpm);
    uint8_t length = *cpm_system_byte(cpm, cpm->line_address + 1u);
    cpm_copy_from_guest(cpm, cpm_work(cpm)->records[ED_COMMAND_LINE],
                        cpm_system_address(cpm, cpm->line_address + 2u), RECORD_SIZE);
    editor->line_length = (length < RECORD_SIZE ? length : RECORD_SIZE) + 1u;
    editor->line_read = 0;
    ed_print(cpm, '\n');
    return cpm_go_to(cpm, (uint8_t)editor->line_is_for);
}
