#include "core/video/palette.h"
#include "core/video/screen.h"
#include "tests/support/test.h"

#include <stdlib.h>

TEST(palette_keeps_every_ink_readable_on_every_paper)
{
    static const uint8_t styles[] = {0, STYLE_HALF, STYLE_BOLD};
    for (uint32_t paper = 0; paper < COLOURS; paper++) {
        uint32_t level = palette_levels(screen_colours(0, paper), 0).paper;
        for (uint32_t ink = 0; ink < COLOURS; ink++) {
            for (size_t i = 0; i < sizeof styles; i++) {
                ColourPair pair = palette_levels(screen_colours(ink, paper), styles[i]);
                CHECK_EQ(pair.paper, level);
                CHECK(abs((int)pair.ink - (int)pair.paper) >= 100);
            }
        }
    }
}
