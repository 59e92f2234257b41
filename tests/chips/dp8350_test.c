#include "core/chips/dp8350.h"
#include "tests/support/test.h"

static Dp8350Event next_event(Dp8350 *crtc)
{
    return dp8350_advance(crtc, dp8350_lines_to_event(crtc), false);
}

TEST(dp8350_gives_24_rows_a_field_however_it_is_stepped)
{
    Random random = {1};
    for (uint32_t hertz = 50; hertz <= 60; hertz += 10) {
        Dp8350 crtc;
        dp8350_reset(&crtc);
        crtc.fifty_hertz = hertz == 50;
        uint32_t counts[3] = {0};
        for (uint32_t lines = 0; lines < DP8350_LINES_PER_SECOND;) {
            uint32_t step = 1 + random_below(&random, dp8350_lines_to_event(&crtc));
            counts[dp8350_advance(&crtc, step, hertz == 50)]++;
            lines += step;
        }
        CHECK_EQ(counts[DP8350_ROW_BEGINS], hertz * DP8350_ROWS);
        CHECK_EQ(counts[DP8350_BLANKING_BEGINS], hertz);
    }
}

TEST(dp8350_row_start_moves_the_page_only_in_blanking)
{
    Dp8350 crtc;
    dp8350_reset(&crtc);
    dp8350_load(&crtc, DP8350_ROW_START, 0xFFF0);
    CHECK_EQ(next_event(&crtc), DP8350_ROW_BEGINS);
    CHECK_EQ(dp8350_fetch_row(&crtc, 0), 0xFF0);
    CHECK_EQ(dp8350_fetch_row(&crtc, 1), 0x040);
    dp8350_load(&crtc, DP8350_ROW_START, 0x300);
    CHECK_EQ(dp8350_fetch_row(&crtc, 2), 0x300);
    CHECK_EQ(dp8350_fetch_row(&crtc, 0), 0xFF0);
}
