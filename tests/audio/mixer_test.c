/* The mixer: pitch, length, volumes and state. */
#include "core/audio/mixer.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum { VALUES = 2 * MIXER_FRAME_SAMPLES };

static const Volumes full = {{100, 100, 100}}, mute = {{0}};
static int16_t buffer[VALUES];

static int32_t peak_of_frame(Mixer *mixer, const Volumes *volumes)
{
    const int16_t *frame = mixer_render(mixer, volumes, buffer);
    int32_t peak = 0;
    for (size_t i = 0; i < VALUES; i++)
        peak = abs(frame[i]) > peak ? abs(frame[i]) : peak;
    return peak;
}

static uint32_t frames_until_silent(Mixer *mixer)
{
    uint32_t frames = 0;
    while (frames < 1000 && peak_of_frame(mixer, &full))
        frames++;
    return frames;
}

TEST(mixer_sounds_end_in_exact_silence)
{
    Mixer mixer;
    mixer_init(&mixer);
    CHECK_EQ(frames_until_silent(&mixer), 0);
    mixer_bell(&mixer, 800, 250);
    CHECK_EQ(frames_until_silent(&mixer), 15);
    mixer_key_click(&mixer);
    CHECK_EQ(frames_until_silent(&mixer), 1);
    mixer_drives(&mixer, true, true);
    CHECK_EQ(frames_until_silent(&mixer), 54);
    CHECK(mixer_render(&mixer, &full, buffer) != buffer);
}

TEST(mixer_voices_have_their_pitch)
{
    for (Wave wave = WAVE_SQUARE; wave <= WAVE_PULSE; wave += WAVE_PULSE) {
        Mixer mixer = {0};
        mixer_set_voice(&mixer, 2, wave, 440, MIXER_FULL_VOLUME);
        uint32_t falls = 0;
        int16_t last = 0;
        for (uint32_t frame = 0; frame < 60; frame++) {
            mixer_render(&mixer, &full, buffer);
            for (size_t i = 0; i < VALUES; last = buffer[i], i += 2)
                falls += last > 0 && buffer[i] <= 0;
        }
        CHECK_EQ(falls, 440);
        mixer_set_voice(&mixer, 2, wave, 30000, MIXER_FULL_VOLUME);
        CHECK_EQ(peak_of_frame(&mixer, &full), 0);
    }
}

TEST(mixer_volumes_apply_to_their_own_kind)
{
    Mixer mixer = {0};
    mixer_bell(&mixer, 800, 500);
    int32_t loud = peak_of_frame(&mixer, &full);
    CHECK_EQ(peak_of_frame(&mixer, &(Volumes){{50, 100, 100}}), loud / 2);
    CHECK_EQ(peak_of_frame(&mixer, &(Volumes){{0, 100, 100}}), 0);
    mixer_key_click(&mixer);
    CHECK(peak_of_frame(&mixer, &(Volumes){{0, 100, 0}}));
    mixer_drives(&mixer, false, true);
    CHECK(peak_of_frame(&mixer, &(Volumes){{0, 0, 100}}));
}

static void make_a_sound(Mixer *mixer, Random *random)
{
    uint32_t hertz = random_below(random, 26000), number = random_below(random, 256);
    switch (random_below(random, 6)) {
    case 0: mixer_bell(mixer, hertz, number); break;
    case 1: mixer_key_click(mixer); break;
    case 2: mixer_drives(mixer, number & 1, number & 2); break;
    case 3: mixer_set_voice(mixer, number % 5, (Wave)(number % 3), hertz, (uint8_t)number); break;
    default: break;
    }
}

TEST(mixer_state_resumes_the_same_sound_whatever_the_volumes_were)
{
    Mixer heard = {0}, muted = {0};
    Random first = {7}, second = {7};
    for (uint32_t frame = 0; frame < 300; frame++) {
        make_a_sound(&heard, &first);
        make_a_sound(&muted, &second);
        uint8_t bytes[256];
        State saver = state_saver(bytes, sizeof bytes), loader = state_loader(bytes, sizeof bytes);
        Mixer loaded = {0};
        mixer_state(&muted, &saver);
        mixer_state(&loaded, &loader);
        CHECK(!saver.error && !loader.error);
        int16_t other[VALUES];
        CHECK(memcmp(mixer_render(&heard, &full, buffer), mixer_render(&loaded, &full, other),
                     sizeof other) == 0);
        CHECK_EQ(peak_of_frame(&muted, &mute), 0);
    }
}
