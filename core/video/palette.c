#include "core/video/palette.h"

#include "core/base/bytes.h"
#include "core/video/screen.h"

/* The levels are in the order of the colours' own brightness. */
static const struct {
    uint32_t rgb;
    uint8_t as_ink, as_paper;
} palette[COLOURS] = {
    {0x000000, 110, 0},  {0xCC2828, 150, 60},  {0x28B828, 190, 120}, {0xC8A020, 205, 150},
    {0x3048D8, 130, 45}, {0xC038C0, 170, 80},  {0x28B8C0, 198, 135}, {0xD0D4DA, 218, 190},
    {0x707478, 120, 70}, {0xFF6060, 205, 130}, {0x60FF60, 240, 200}, {0xFFFF60, 250, 225},
    {0x7888FF, 190, 90}, {0xFF70FF, 220, 160}, {0x60FFFF, 245, 210}, {0xF4F8FF, 255, 240},
};

static uint32_t ink_of(uint8_t colours, uint8_t style)
{
    return ((colours % COLOURS) ^ COLOUR_WHITE) |
           ((style & STYLE_BRIGHTNESS) == STYLE_BOLD ? COLOUR_BRIGHT : 0);
}

static bool is_dim(uint8_t style)
{
    return (style & STYLE_BRIGHTNESS) == STYLE_HALF;
}

ColourPair palette_colours(uint8_t colours, uint8_t style)
{
    enum { HALF_OF_EACH = 0x7F7F7F, EIGHTH_OF_EACH = 0x1F1F1F };
    uint32_t ink = palette[ink_of(colours, style)].rgb;
    if (is_dim(style))
        ink = (ink >> 1 & HALF_OF_EACH) + (ink >> 3 & EIGHTH_OF_EACH);
    return (ColourPair){ink, palette[colours / COLOURS].rgb};
}

/* The paper's level depends on its colour alone, so that an area stays even under any text. */
ColourPair palette_levels(uint8_t colours, uint8_t style)
{
    enum { CONTRAST = 110, DIMMER = 60, FULL = 255 };
    int32_t ink = palette[ink_of(colours, style)].as_ink - (is_dim(style) ? DIMMER : 0);
    int32_t paper = palette[colours / COLOURS].as_paper;
    bool is_darker = palette[ink_of(colours, style)].as_paper < paper;
    if (paper > FULL - CONTRAST || (paper >= CONTRAST && is_darker))
        return (ColourPair){0, (uint32_t)paper};
    return (ColourPair){clamp(ink, paper + CONTRAST, FULL), (uint32_t)paper};
}
