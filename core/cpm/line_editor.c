#include "core/cpm/line_editor.h"

#include "core/base/ascii.h"

enum { BUFFER_CAPACITY, BUFFER_LENGTH, BUFFER_TEXT };

uint8_t cpm_column_after(uint8_t column, uint8_t byte)
{
    if (byte == '\t')
        return (uint8_t)((column | 7) + 1);
    if (byte == '\n')
        return 0;
    if (byte == '\b' && column > 0)
        return (uint8_t)(column - 1);
    return byte >= ' ' && byte != ASCII_DELETE ? (uint8_t)(column + 1) : column;
}

bool cpm_echoes_plainly(uint8_t key)
{
    return key >= ' ' || key == '\r' || key == '\n' || key == '\t' || key == '\b';
}

static uint8_t *line_byte(Cpm *cpm, uint32_t index)
{
    return cpm_byte(cpm, cpm->console.line.buffer, index);
}

static void echo(Cpm *cpm, uint8_t key)
{
    if (!cpm_echoes_plainly(key)) {
        cpm_send(cpm, CPM_TO_CONSOLE, '^');
        key |= '@';
    }
    cpm_send(cpm, CPM_TO_CONSOLE, key);
}

static void rub_out_to(Cpm *cpm, uint8_t column)
{
    for (; cpm->console.column > column; cpm->console.column--)
        cpm_send_text(cpm, "\b \b");
}

static uint8_t column_of_line_end(Cpm *cpm)
{
    const CpmLineEditor *line = &cpm->console.line;
    uint8_t column = line->start_column;
    for (uint32_t i = 0; i < line->length; i++) {
        uint8_t key = *line_byte(cpm, BUFFER_TEXT + i);
        column = cpm_echoes_plainly(key) ? cpm_column_after(column, key) : (uint8_t)(column + 2);
    }
    return column;
}

static void start_fresh_line(Cpm *cpm)
{
    cpm_print(cpm, "#\n%*s", cpm->console.line.start_column, "");
}

static void retype(Cpm *cpm)
{
    start_fresh_line(cpm);
    cpm->console.line.untyped = cpm->console.line.length;
}

/* After ^E the character may lie on an earlier row, out of reach. */
static void back_space(Cpm *cpm)
{
    cpm->console.line.length--;
    uint8_t column = column_of_line_end(cpm);
    if (column < cpm->console.column)
        rub_out_to(cpm, column);
    else
        retype(cpm);
}

static void finish(Cpm *cpm)
{
    *line_byte(cpm, BUFFER_LENGTH) = cpm->console.line.length;
    cpm_send(cpm, CPM_TO_CONSOLE, '\r');
    cpm->console.question = CPM_NO_QUESTION;
}

static void append(Cpm *cpm, uint8_t key)
{
    CpmLineEditor *line = &cpm->console.line;
    *line_byte(cpm, BUFFER_TEXT + line->length++) = key;
    echo(cpm, key);
    if (key == CTRL_C && line->length == 1)
        cpm->console.reboot_when_sent = true;
    else if (line->length >= *line_byte(cpm, BUFFER_CAPACITY))
        finish(cpm);
}

void cpm_edit_line(Cpm *cpm, uint8_t key)
{
    CpmLineEditor *line = &cpm->console.line;
    switch (key) {
    case '\r':
    case '\n': finish(cpm); break;
    case '\b':
        if (line->length > 0)
            back_space(cpm);
        break;
    case ASCII_DELETE:
        if (line->length > 0)
            echo(cpm, *line_byte(cpm, BUFFER_TEXT + --line->length));
        break;
    case CTRL_E:
        cpm_print(cpm, "\n");
        line->start_column = 0;
        break;
    case CTRL_P: cpm->console.copy_to_printer = !cpm->console.copy_to_printer; break;
    case CTRL_X:
        rub_out_to(cpm, line->start_column);
        line->start_column = cpm->console.column;
        line->length = 0;
        break;
    case CTRL_U:
        start_fresh_line(cpm);
        line->length = 0;
        break;
    case CTRL_R: retype(cpm); break;
    default: append(cpm, key);
    }
}

bool cpm_retype_line(Cpm *cpm)
{
    CpmLineEditor *line = &cpm->console.line;
    if (line->untyped == 0)
        return false;
    echo(cpm, *line_byte(cpm, BUFFER_TEXT + (uint8_t)(line->length - line->untyped--)));
    return true;
}
