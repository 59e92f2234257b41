#include "core/terminal/hazeltine.h"

#include "core/terminal/actions.h"

/* The column comes first. Each number may be sent in several ranges, so that no control code is needed. */
static void address(Turn *turn)
{
    enum { COLUMN_PERIOD = 96, ROW_PERIOD = 32 };
    int32_t column = (turn->parameters[0] & ASCII_BITS) % COLUMN_PERIOD,
            row = turn->parameters[1] % ROW_PERIOD;
    turn->reaction.cost += row > GRID_ROWS ? NONSENSE : 0;
    turn_place(turn, row, column);
}

/* Its background text is dim, and its foreground text bright. */
const TerminalCode hazeltine_codes[] = {
    {0x10, 0, USUAL, act_right, 0},
    {ESC(0x11), 2, COMMON, address, 0},
    {ESC(0x1C), 0, COMMON, act_clear, 0},
    {ESC(0x1D), 0, UNUSUAL, act_clear, 0},
    {ESC(0x12), 0, USUAL, act_home, 0},
    {ESC(0x0B), 0, USUAL, act_down, 0},
    {ESC(0x0C), 0, USUAL, act_up, 0},
    {ESC(0x0F), 0, USUAL, act_erase_line, FROM_CURSOR},
    {ESC(0x17), 0, UNUSUAL, act_erase_screen, FROM_CURSOR},
    {ESC(0x18), 0, USUAL, act_erase_screen, FROM_CURSOR},
    {ESC(0x1A), 0, USUAL, act_insert_line, true},
    {ESC(0x13), 0, USUAL, act_delete_line, true},
    {ESC(0x19), 0, USUAL, act_attributes_on, GRID_DIM},
    {ESC(0x1F), 0, USUAL, act_attributes_off, GRID_DIM},
    {ESC(0x06), 0, RARE, act_nothing, 0}, /* the keyboard's lock */
    {ESC(0x15), 0, RARE, act_nothing, 0},
    {0},
};
