#include "machines/p2000c/terminal/outbox.h"

#include "core/base/bytes.h"

enum { TYPE_AHEAD = 16, STATUS_SIZE = 12 };

void p2c_send(P2cTerminal *terminal, uint8_t byte)
{
    if (terminal->outbox_count < P2C_OUTBOX_SIZE)
        terminal->outbox[(terminal->outbox_first + terminal->outbox_count++) % P2C_OUTBOX_SIZE] = byte;
}

int32_t p2c_terminal_take(P2cTerminal *terminal)
{
    if (!terminal->outbox_count)
        return -1;
    uint8_t byte = terminal->outbox[terminal->outbox_first];
    terminal->outbox_count--;
    terminal->outbox_first = (uint16_t)((terminal->outbox_first + 1) % P2C_OUTBOX_SIZE);
    return byte;
}

uint8_t p2c_terminal_untranslate(const P2cTerminal *terminal, uint8_t code)
{
    for (uint32_t byte = ' '; byte < P2C_CODES; byte++)
        if (terminal->screen_table[byte] == code)
            return (uint8_t)byte;
    return code;
}

bool p2c_terminal_press(P2cTerminal *terminal, Key key, bool by_place)
{
    if (terminal->outbox_count >= TYPE_AHEAD || terminal->parse >= P2C_PARSE_FIRST_ECHO)
        return false;
    if (key.code >= ' ' && key.code < KEY_UP) {
        int32_t shown = p2c_charset_code(key.code);
        if (shown < 0)
            return true;
        key.code = key.code > INT8_MAX ? p2c_terminal_untranslate(terminal, (uint8_t)shown) : key.code;
    }
    if (!terminal->keyboard.locked)
        mixer_key_click(terminal->mixer);
    int32_t code = p2c_keyboard_press(&terminal->keyboard, key, by_place);
    if (code >= 0)
        p2c_send(terminal, (uint8_t)code);
    return true;
}

/* The IPL ROM's print screen adds 20 to the first two bytes and sends them back, so they count from 0. */
void p2c_send_status(P2cTerminal *terminal)
{
    const P2cText *text = &terminal->text;
    const P2cGraphics *graphics = &terminal->graphics;
    const bool flags[] = {
        graphics->mode != P2C_TEXT_MODE,    graphics->mode == P2C_MODE_512,      terminal->teletext,
        text->insert == P2C_INSERT_IN_LINE, text->insert == P2C_INSERT_WRAPPING, terminal->keyboard.locked};
    uint8_t status[STATUS_SIZE] = {text->column, text->row,
                                   p2c_terminal_untranslate(terminal, text->codes[p2c_text_cursor(text)])};
    for (uint32_t bit = 0; bit < COUNT(flags); bit++)
        status[3] |= (uint8_t)(flags[bit] << bit);
    put_le16(&status[4], (uint16_t)graphics->pen.x);
    status[6] = (uint8_t)graphics->pen.y;
    for (uint32_t i = 0; i < STATUS_SIZE; i++)
        p2c_send(terminal, status[i]);
}

static uint32_t fitting_in_outbox(const P2cTerminal *terminal, uint32_t count)
{
    uint32_t room = (uint32_t)(P2C_OUTBOX_SIZE - terminal->outbox_count);
    return count < room ? count : room;
}

static uint8_t reported_attribute(const P2cTerminal *terminal, uint8_t attribute)
{
    enum { NOT_UNDERLINED = 0x01, BLINKING = 0x02, NOT_INVERTED = 0x04 };
    static const uint8_t intensities[P2C_INTENSITY + 1] = {
        [P2C_HALF] = 0x08, [P2C_NORMAL] = 0x10, [P2C_BOLD] = 0x18};
    if (!terminal->raw_attributes)
        return attribute;
    return (uint8_t)(intensities[attribute & P2C_INTENSITY] |
                     (attribute & P2C_UNDERLINE ? 0 : NOT_UNDERLINED) |
                     (attribute & P2C_BLINK ? BLINKING : 0) | (attribute & P2C_INVERT ? 0 : NOT_INVERTED));
}

void p2c_send_cells(P2cTerminal *terminal, bool attributes)
{
    const P2cText *text = &terminal->text;
    uint32_t count = fitting_in_outbox(terminal, get_le16(terminal->arguments));
    for (uint32_t i = 0; i < count; i++) {
        uint32_t cell = (p2c_text_cursor(text) + i) % P2C_CELLS;
        p2c_send(terminal, attributes ? reported_attribute(terminal, text->attributes[cell])
                                      : p2c_terminal_untranslate(terminal, text->codes[cell]));
    }
}

void p2c_send_picture(P2cTerminal *terminal, uint16_t address, uint16_t count)
{
    for (uint32_t i = 0, end = fitting_in_outbox(terminal, count); i < end; i++)
        p2c_send(terminal, terminal->graphics.picture[(address + i) % P2C_PICTURE_SIZE]);
}
