#include "machines/p2000c/terminal/drawing.h"

#include "core/base/bytes.h"
#include "machines/p2000c/terminal/outbox.h"

typedef enum Stroke { SET_DOT, CLEAR_DOT, MOVE, DRAW, CLEAR, SET_ORIGIN, UPLOAD, DOWNLOAD } Stroke;

typedef struct GraphicsCommand {
    uint8_t letter;
    bool polar;
    Stroke stroke;
} GraphicsCommand;

static const GraphicsCommand graphics_commands[] = {
    {'D', false, SET_DOT},  {'d', false, CLEAR_DOT}, {'m', false, MOVE},       {'M', false, DRAW},
    {'v', false, CLEAR},    {'F', true, SET_DOT},    {'f', true, CLEAR_DOT},   {'y', true, MOVE},
    {'U', true, DRAW},      {'w', true, CLEAR},      {'z', false, SET_ORIGIN}, {'r', false, UPLOAD},
    {'t', false, DOWNLOAD},
};

/* In the text mode a point has no size, and these letters mean nothing. */
static const GraphicsCommand *graphics_command(const P2cTerminal *terminal, uint8_t letter)
{
    for (size_t i = 0; terminal->graphics.mode != P2C_TEXT_MODE && i < COUNT(graphics_commands); i++)
        if (graphics_commands[i].letter == letter)
            return &graphics_commands[i];
    return NULL;
}

static uint32_t point_size(const P2cTerminal *terminal, const GraphicsCommand *command)
{
    return command->polar ? 4 : terminal->graphics.mode == P2C_MODE_512 ? 3 : 2;
}

static P2cPoint given_point(const P2cTerminal *terminal, const GraphicsCommand *command)
{
    const uint8_t *given = terminal->arguments;
    if (command->polar)
        return p2c_graphics_polar(terminal->graphics.origin, get_le16(given), get_le16(given + 2));
    if (terminal->graphics.mode == P2C_MODE_512)
        return (P2cPoint){get_le16(given), given[2]};
    return (P2cPoint){given[0], given[1]};
}

static P2cInk current_ink(const P2cTerminal *terminal)
{
    if (terminal->graphics.mode == P2C_MODE_512)
        return P2C_INK_NORMAL;
    switch (terminal->text.attribute & P2C_INTENSITY) {
    case P2C_BOLD: return P2C_INK_BOLD;
    case P2C_NORMAL: return P2C_INK_NORMAL;
    case P2C_HALF: return P2C_INK_HALF;
    default: return P2C_INK_NONE;
    }
}

static void transfer_picture(P2cTerminal *terminal, const GraphicsCommand *command, P2cPoint from)
{
    uint16_t address = p2c_graphics_address(&terminal->graphics, from);
    uint16_t count = get_le16(terminal->arguments + point_size(terminal, command));
    if (command->stroke == DOWNLOAD) {
        p2c_send_picture(terminal, address, count);
    } else if (count & UINT8_MAX) {
        /* A real terminal drops an upload whose count has a low byte of 0, and takes its data for text. */
        p2c_start_load(terminal, P2C_PARSE_PICTURE, address, count);
    }
}

bool p2c_drawing_takes(const P2cTerminal *terminal, uint8_t letter)
{
    return graphics_command(terminal, letter) != NULL;
}

uint32_t p2c_drawing_arguments(const P2cTerminal *terminal)
{
    const GraphicsCommand *command = graphics_command(terminal, terminal->letter);
    return command ? point_size(terminal, command) + (command->stroke >= UPLOAD ? 2 : 0) : 0;
}

bool p2c_drawing_run(P2cTerminal *terminal)
{
    const GraphicsCommand *command = graphics_command(terminal, terminal->letter);
    if (!command)
        return false;
    P2cGraphics *graphics = &terminal->graphics;
    P2cPoint point = given_point(terminal, command);
    switch (command->stroke) {
    case SET_DOT: p2c_graphics_dot(graphics, point, current_ink(terminal)); break;
    case CLEAR_DOT: p2c_graphics_dot(graphics, point, P2C_INK_NONE); break;
    case MOVE: graphics->pen = point; break;
    case DRAW: p2c_graphics_line_to(graphics, point, current_ink(terminal)); break;
    case CLEAR: p2c_graphics_line_to(graphics, point, P2C_INK_NONE); break;
    case SET_ORIGIN: graphics->origin = point; break;
    case UPLOAD:
    case DOWNLOAD: transfer_picture(terminal, command, point); break;
    }
    return true;
}
