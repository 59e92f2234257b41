#include "core/chips/dp8350.h"

enum { SHOWN_LINES = DP8350_ROWS * DP8350_ROW_LINES };

static uint32_t field_lines(const Dp8350 *crtc)
{
    return crtc->fifty_hertz ? DP8350_LINES_PER_SECOND / 50 : DP8350_LINES_PER_SECOND / 60;
}

void dp8350_reset(Dp8350 *crtc)
{
    *crtc = (Dp8350){.line = SHOWN_LINES};
}

void dp8350_load(Dp8350 *crtc, uint32_t select, uint16_t address)
{
    address &= DP8350_ADDRESS_MASK;
    switch (select & 3) {
    case DP8350_ROW_START:
        crtc->row_start = address;
        if (dp8350_blanking(crtc))
            crtc->top_of_page = address;
        break;
    case DP8350_TOP_OF_PAGE: crtc->top_of_page = address; break;
    case DP8350_CURSOR: crtc->cursor = address; break;
    default: break;
    }
}

uint32_t dp8350_lines_to_event(const Dp8350 *crtc)
{
    if (dp8350_blanking(crtc))
        return field_lines(crtc) - crtc->line;
    return DP8350_ROW_LINES - crtc->line % (uint32_t)DP8350_ROW_LINES;
}

Dp8350Event dp8350_advance(Dp8350 *crtc, uint32_t lines, bool fifty_hertz)
{
    crtc->line = (uint16_t)(crtc->line + lines);
    if (crtc->line >= field_lines(crtc))
        crtc->line = 0;
    if (crtc->line == SHOWN_LINES) {
        crtc->fifty_hertz = fifty_hertz;
        return DP8350_BLANKING_BEGINS;
    }
    return dp8350_blanking(crtc) || crtc->line % DP8350_ROW_LINES ? DP8350_NOTHING : DP8350_ROW_BEGINS;
}

uint16_t dp8350_fetch_row(Dp8350 *crtc, uint32_t row)
{
    uint16_t address = row ? crtc->row_start : crtc->top_of_page;
    crtc->row_start = (address + DP8350_COLUMNS) & DP8350_ADDRESS_MASK;
    return address;
}

void dp8350_state(Dp8350 *crtc, State *state)
{
    state_u16_upto(state, &crtc->top_of_page, DP8350_ADDRESS_MASK);
    state_u16_upto(state, &crtc->row_start, DP8350_ADDRESS_MASK);
    state_u16_upto(state, &crtc->cursor, DP8350_ADDRESS_MASK);
    state_u16(state, &crtc->line);
    state_bool(state, &crtc->fifty_hertz);
    state_require(state, crtc->line < field_lines(crtc), "the raster is past the end of its field");
}
