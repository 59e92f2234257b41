#include "core/chips/mc6845.h"
#include "tests/support/test.h"

static void set(Mc6845 *crtc, uint8_t index, uint8_t value)
{
    mc6845_select(crtc, index);
    mc6845_write(crtc, value);
}

TEST(mc6845_keeps_only_the_bits_it_has)
{
    Mc6845 crtc = {0};
    set(&crtc, MC6845_START_HIGH, 0xFF);
    set(&crtc, MC6845_START_LOW, 0x34);
    CHECK_EQ(mc6845_start_address(&crtc), 0x3F34);
    CHECK_EQ(mc6845_read(&crtc), 0);
    set(&crtc, MC6845_CURSOR_HIGH, 0x47);
    CHECK_EQ(mc6845_read(&crtc), 0x07);
    Mc6845 before = crtc;
    set(&crtc, 0x1F, 0xFF);
    CHECK(!memcmp(before.registers, crtc.registers, sizeof crtc.registers));
}

static uint32_t lit_frames(uint8_t cursor_start, uint32_t frames)
{
    Mc6845 crtc = {0};
    set(&crtc, MC6845_LAST_LINE, 11);
    set(&crtc, MC6845_CURSOR_START, cursor_start);
    uint32_t lit = 0;
    for (uint32_t frame = 0; frame < frames; frame++)
        lit += mc6845_cursor_lit(&crtc, frame);
    return lit;
}

TEST(mc6845_cursor_modes)
{
    CHECK_EQ(lit_frames(MC6845_CURSOR_STEADY, 32), 32);
    CHECK_EQ(lit_frames(MC6845_CURSOR_OFF, 32), 0);
    CHECK_EQ(lit_frames(MC6845_CURSOR_FAST, 16), 8);
    CHECK_EQ(lit_frames(MC6845_CURSOR_SLOW, 16), 16);
    CHECK_EQ(lit_frames(MC6845_CURSOR_SLOW, 32), 16);
    CHECK_EQ(lit_frames(MC6845_CURSOR_STEADY | 12, 32), 0);
}

TEST(mc6845_blanks_after_the_last_row)
{
    Mc6845 crtc = {0};
    set(&crtc, MC6845_LAST_LINE, 12);
    set(&crtc, MC6845_VERTICAL_TOTAL, 25);
    set(&crtc, MC6845_VERTICAL_ADJUST, 2);
    set(&crtc, MC6845_VERTICAL_SHOWN, 24);
    CHECK_EQ(mc6845_status(&crtc, 311, 340), 0);
    CHECK_EQ(mc6845_status(&crtc, 312, 340), MC6845_STATUS_BLANKING);
}
