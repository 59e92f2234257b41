#include "machines/p2000c/demo_command.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/command.h"
#include "machines/p2000c/board.h"

static void send(Cpm *cpm, uint32_t byte)
{
    cpm_send(cpm, CPM_TO_RAW_CONSOLE, (uint8_t)byte);
}

static void send_sequence(Cpm *cpm, char letter, const uint8_t *arguments, size_t count)
{
    send(cpm, ASCII_ESCAPE);
    send(cpm, (uint8_t)letter);
    for (size_t i = 0; i < count; i++)
        send(cpm, arguments[i]);
}

static void set_attribute(Cpm *cpm, uint8_t attribute)
{
    send_sequence(cpm, '0', &attribute, 1);
}

static void write_at(Cpm *cpm, uint32_t row, uint32_t column, uint8_t attribute, const char *text)
{
    send_sequence(cpm, 'Y', (uint8_t[]){(uint8_t)(' ' + row), (uint8_t)(' ' + column)}, 2);
    set_attribute(cpm, attribute);
    cpm_send_text(cpm, text);
    set_attribute(cpm, P2C_NORMAL);
}

static void send_polar(Cpm *cpm, char letter, uint32_t degrees, uint32_t distance)
{
    uint8_t arguments[4];
    put_le16(arguments, (uint16_t)(degrees % 360));
    put_le16(arguments + 2, (uint16_t)distance);
    send_sequence(cpm, letter, arguments, sizeof arguments);
}

static void show_attributes(Cpm *cpm)
{
    static const struct {
        uint8_t attribute;
        const char *name;
    } looks[] = {{P2C_QUARTER, "Quarter"},
                 {P2C_HALF, "Half"},
                 {P2C_NORMAL, "Normal"},
                 {P2C_BOLD, "Bold"},
                 {P2C_NORMAL | P2C_UNDERLINE, "Underline"},
                 {P2C_NORMAL | P2C_BLINK, "Blink"},
                 {P2C_NORMAL | P2C_INVERT, " Invert "}};
    cpm_send_text(cpm, "\f\a\033c");
    write_at(cpm, 1, 31, P2C_BOLD | P2C_INVERT, "  Philips P2000C  ");
    write_at(cpm, 4, 2, P2C_BOLD, "Attributes");
    for (uint32_t i = 0; i < COUNT(looks); i++)
        write_at(cpm, 6, 4 + 11 * i, looks[i].attribute, looks[i].name);
}

static void send_spaced(Cpm *cpm, uint32_t row, uint32_t first, bool teletext)
{
    write_at(cpm, row, 8, P2C_NORMAL, teletext ? "\0331" : "");
    for (uint32_t code = first; code < first + 32; code++) {
        send(cpm, code);
        send(cpm, ' ');
    }
    cpm_send_text(cpm, "\0332");
}

static void show_characters(Cpm *cpm)
{
    static const uint8_t firsts[] = {0x20, 0x40, 0x60, 0xA0, 0xC0, 0xE0};
    write_at(cpm, 8, 2, P2C_BOLD, "Characters");
    for (uint32_t i = 0; i < COUNT(firsts); i++)
        send_spaced(cpm, 10 + i, firsts[i], false);
    write_at(cpm, 17, 2, P2C_BOLD, "Teletext");
    send_spaced(cpm, 18, 0x20, true);
    send_spaced(cpm, 20, 0x60, true);
    write_at(cpm, 22, 2, P2C_HALF, "Press a key for the graphics");
}

/* The dots of this mode are narrow, so a circle is half as many again across. */
static void send_corner(Cpm *cpm, char letter, uint32_t degrees)
{
    enum { RADIUS = 108, MIDDLE = 256 };
    P2cPoint corner = p2c_graphics_polar((P2cPoint){0, P2C_LINES / 2}, (uint16_t)degrees, RADIUS);
    uint8_t arguments[3] = {[2] = (uint8_t)corner.y};
    put_le16(arguments, (uint16_t)(MIDDLE + corner.x * 3 / 2));
    send_sequence(cpm, letter, arguments, sizeof arguments);
}

static void show_fine_graphics(Cpm *cpm)
{
    enum { CORNERS = 17 }; /* a prime, so that any stride visits them all */
    cpm_send_text(cpm, "\f\0333");
    write_at(cpm, 0, 0, P2C_NORMAL, "512 x 252 dots");
    write_at(cpm, 20, 0, P2C_NORMAL, "Press a key");
    send_corner(cpm, 'm', 90);
    for (uint32_t stride = 1; stride <= CORNERS / 2; stride++)
        for (uint32_t side = 1; side <= CORNERS; side++)
            send_corner(cpm, 'M', 90 + side * stride % CORNERS * 360 / CORNERS);
}

static void show_shaded_graphics(Cpm *cpm)
{
    static const uint8_t shades[] = {P2C_HALF, P2C_NORMAL, P2C_BOLD};
    enum { SQUARES = 27 };
    cpm_send_text(cpm, "\f\0335");
    write_at(cpm, 0, 0, P2C_NORMAL, "256 x 252 dots in three shades, by angle and distance");
    write_at(cpm, 20, 0, P2C_NORMAL, "Press a key to end");
    send_sequence(cpm, 'z', (uint8_t[]){128, P2C_LINES / 2}, 2);
    for (uint32_t square = 0, radius = 110; square < SQUARES; square++, radius = radius * 93 / 100) {
        set_attribute(cpm, shades[square * COUNT(shades) / SQUARES]);
        for (uint32_t corner = 0; corner <= 4; corner++)
            send_polar(cpm, corner ? 'U' : 'y', 5 * square + 90 * corner, radius);
    }
    set_attribute(cpm, P2C_NORMAL);
}

CpmStep p2c_demo_command(Cpm *cpm, bool first)
{
    static void (*const parts[])(Cpm *) = {show_attributes, show_characters, show_fine_graphics,
                                           show_shaded_graphics};
    uint8_t part = cpm_work(cpm)->phase++;
    if (part >= COUNT(parts) || (part > 1 && cpm_answer(cpm) == CTRL_C)) {
        cpm_send_text(cpm, "\0334\033C");
        return CPM_DONE;
    }
    parts[part](cpm);
    return first ? CPM_AGAIN : cpm_ask(cpm, CPM_ASK_RAW_KEY);
}
