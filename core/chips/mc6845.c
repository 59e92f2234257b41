#include "core/chips/mc6845.h"

enum {
    SELECT_MASK = 0x1F,
    LINE_MASK = 0x1F,
    CURSOR_MODE = 0x60,
    FAST_HALF_PERIOD = 8,
    SLOW_HALF_PERIOD = 16
};

/* The bits that each register has. */
static const uint8_t widths[MC6845_REGISTERS] = {0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F,
                                                 0xFF, 0x1F, 0x7F, 0x1F, 0x3F, 0xFF, 0x3F, 0xFF};

void mc6845_select(Mc6845 *crtc, uint8_t value)
{
    crtc->selected = value & SELECT_MASK;
}

void mc6845_write(Mc6845 *crtc, uint8_t value)
{
    if (crtc->selected < MC6845_REGISTERS)
        crtc->registers[crtc->selected] = value & widths[crtc->selected];
}

uint8_t mc6845_read(const Mc6845 *crtc)
{
    bool readable = crtc->selected == MC6845_CURSOR_HIGH || crtc->selected == MC6845_CURSOR_LOW;
    return readable ? crtc->registers[crtc->selected] : 0;
}

void mc6845_program(Mc6845 *crtc, const uint8_t values[MC6845_REGISTERS])
{
    for (size_t i = 0; i < MC6845_REGISTERS; i++)
        crtc->registers[i] = values[i] & widths[i];
}

uint8_t mc6845_status(const Mc6845 *crtc, uint32_t elapsed, uint32_t whole)
{
    const uint8_t *registers = crtc->registers;
    uint64_t per_row = mc6845_lines_per_row(crtc);
    uint64_t total = (registers[MC6845_VERTICAL_TOTAL] + 1U) * per_row + registers[MC6845_VERTICAL_ADJUST];
    uint64_t shown = registers[MC6845_VERTICAL_SHOWN] * per_row;
    return elapsed * total >= shown * whole ? MC6845_STATUS_BLANKING : 0;
}

uint16_t mc6845_start_address(const Mc6845 *crtc)
{
    return (uint16_t)(crtc->registers[MC6845_START_HIGH] << 8 | crtc->registers[MC6845_START_LOW]);
}

uint16_t mc6845_cursor_address(const Mc6845 *crtc)
{
    return (uint16_t)(crtc->registers[MC6845_CURSOR_HIGH] << 8 | crtc->registers[MC6845_CURSOR_LOW]);
}

uint8_t mc6845_lines_per_row(const Mc6845 *crtc)
{
    return (uint8_t)(crtc->registers[MC6845_LAST_LINE] + 1);
}

uint8_t mc6845_cursor_first_line(const Mc6845 *crtc)
{
    return crtc->registers[MC6845_CURSOR_START] & LINE_MASK;
}

uint8_t mc6845_cursor_last_line(const Mc6845 *crtc)
{
    return crtc->registers[MC6845_CURSOR_END];
}

bool mc6845_cursor_lit(const Mc6845 *crtc, uint32_t frame)
{
    /* A first line that the row never reaches is the other usual way to hide the cursor. */
    if (mc6845_cursor_first_line(crtc) >= mc6845_lines_per_row(crtc))
        return false;
    switch (crtc->registers[MC6845_CURSOR_START] & CURSOR_MODE) {
    case MC6845_CURSOR_STEADY: return true;
    case MC6845_CURSOR_FAST: return !(frame & FAST_HALF_PERIOD);
    case MC6845_CURSOR_SLOW: return !(frame & SLOW_HALF_PERIOD);
    default: return false;
    }
}

void mc6845_state(Mc6845 *crtc, State *state)
{
    for (size_t i = 0; i < MC6845_REGISTERS; i++)
        state_u8_upto(state, &crtc->registers[i], widths[i]);
    state_u8_upto(state, &crtc->selected, SELECT_MASK);
}
