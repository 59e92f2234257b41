#include "machines/p2000c/printing.h"

#include "core/base/ascii.h"
#include "core/terminal/characters.h"
#include "machines/p2000c/terminal/outbox.h"

enum { NO_SEPARATOR = -1, FIRST_NATIONAL = 0xA0 };

static void send(const P2000c *m, uint8_t byte)
{
    m->world->print(m->world->context, byte);
}

/* A level is a length, and then entries: a code, and the `count` bytes that stand for it. Moves past the
 * level if the code is not in it. */
static bool print_from_level(const P2000c *m, uint16_t *at, uint8_t code, uint32_t count, int32_t separator)
{
    uint8_t length = m->ram[(*at)++];
    for (uint32_t entry = 0; entry < length; entry += count + 1) {
        if (m->ram[(uint16_t)(*at + entry)] != code)
            continue;
        for (uint32_t i = 1; i <= count; i++) {
            if (i > 1 && separator != NO_SEPARATOR)
                send(m, (uint8_t)separator);
            send(m, m->ram[(uint16_t)(*at + entry + i)]);
        }
        return true;
    }
    *at = (uint16_t)(*at + length);
    return false;
}

/* A table is the highest transparent level, and the levels from 1; then the highest of the others, the byte
 * that goes between their characters, and the levels from 2. */
static bool print_from_table(const P2000c *m, uint16_t at, uint8_t code)
{
    for (uint32_t level = 1, highest = m->ram[at++]; level <= highest; level++)
        if (print_from_level(m, &at, code, level, NO_SEPARATOR))
            return true;
    uint8_t highest = m->ram[at++], separator = m->ram[at++];
    for (uint32_t level = 2; level <= highest; level++)
        if (print_from_level(m, &at, code, level, separator))
            return true;
    return false;
}

void p2c_print(const P2000c *m, uint16_t table, uint8_t byte)
{
    if (!table || !print_from_table(m, table, byte))
        send(m, table && byte >= FIRST_NATIONAL ? ' ' : byte);
}

static void print_new_line(const P2000c *m, uint16_t table)
{
    p2c_print(m, table, '\r');
    p2c_print(m, table, '\n');
}

void p2c_print_grid(const P2000c *m, const Grid *grid)
{
    for (uint32_t row = 0; row < GRID_ROWS; row++) {
        print_new_line(m, 0);
        for (uint32_t column = 0; column < GRID_COLUMNS; column++)
            p2c_print(m, 0, characters_nearest_ascii(grid->cells[row][column].glyph));
    }
    print_new_line(m, 0);
}

void p2c_print_screen(const P2000c *m, uint16_t table, uint32_t first_cell, uint32_t rows)
{
    for (uint32_t i = 0; i < rows * P2C_COLUMNS; i++) {
        uint8_t byte =
            p2c_terminal_untranslate(&m->terminal, m->terminal.text.codes[(first_cell + i) % P2C_CELLS]);
        if (i % P2C_COLUMNS == 0)
            print_new_line(m, table);
        uint8_t code = byte & ASCII_BITS;
        p2c_print(m, table, code < ' ' || code == ASCII_DELETE ? ' ' : byte);
    }
    print_new_line(m, table);
}
