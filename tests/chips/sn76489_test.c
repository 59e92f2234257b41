#include "core/chips/sn76489.h"
#include "tests/support/test.h"

enum { CLOCK = 2048000 };

static Sn76489Voice voice_after(const char *bytes, uint32_t channel)
{
    Sn76489 chip = {0};
    sn76489_silence(&chip);
    while (*bytes)
        sn76489_write(&chip, (uint8_t)*bytes++);
    return sn76489_voice(&chip, channel, CLOCK);
}

TEST(sn76489_tones)
{
    CHECK_EQ(voice_after("\xA4\x06\xB0", 1).hertz, 640);
    CHECK_EQ(voice_after("\xA4\x06\xB0", 1).volume, MIXER_FULL_VOLUME);
    CHECK_EQ(voice_after("\xA4\x06\xB0", 0).volume, 0);
    CHECK_EQ(voice_after("\xA4\x06\xB0\x03", 1).volume, 128);
    CHECK_EQ(voice_after("\xA4\x06\xA0", 1).hertz, 667);
    CHECK_EQ(voice_after("\x90", 0).hertz, 63);
    CHECK_EQ(voice_after("\x81\x90", 0).volume, 0);
}

TEST(sn76489_noise)
{
    CHECK_EQ(voice_after("\xE4\xF0", SN76489_NOISE).wave, WAVE_NOISE);
    CHECK_EQ(voice_after("\xE6\xF0", SN76489_NOISE).hertz, 1000);
    CHECK_EQ(voice_after("\xC4\x06\xE7", SN76489_NOISE).hertz, 640);
    CHECK_EQ(voice_after("\xE1", SN76489_NOISE).wave, WAVE_PULSE);
    CHECK_EQ(voice_after("\xE1", SN76489_NOISE).hertz, 133);
}
