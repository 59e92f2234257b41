/* Every sound is a channel: a wave, a pitch and a volume, and perhaps a time at which it ends. Integers only,
 * so that all hosts make the same samples. A wave is averaged over each sample, which takes the edge off
 * aliasing; nothing else is filtered. */
#include "core/audio/mixer.h"

#include <string.h>

enum {
    SAMPLES_PER_MILLISECOND = MIXER_RATE / 1000,
    LONGEST_MILLISECONDS = 10000,
    HIGHEST_HERTZ = MIXER_RATE / 2,
    LOUDNESS = 16, /* a channel's peak for each step of volume: all of them together stay within 16 bits */
    NOISE_TAPS = 0xB400, /* a Galois shift register of full period: x^16 + x^14 + x^13 + x^11 + 1 */
    PULSE_SHARE = 16,
    FULL_PERCENT = 100
};

typedef struct Sound {
    Wave wave;
    uint32_t hertz, milliseconds;
    uint8_t volume;
} Sound;

static const Sound key_click = {WAVE_SQUARE, 1800, 5, 200};
static const Sound head_step = {WAVE_SQUARE, 190, 14, 170};
static const Sound motor = {WAVE_NOISE, 420, 900, 14};

/* For the channels after the voices: whose volume they follow, and over how many samples they die away. */
static const struct {
    SoundKind kind;
    uint32_t fade;
} roles[MIXER_CHANNELS] = {
    [MIXER_BELL] = {SOUND_BELL, 4 * SAMPLES_PER_MILLISECOND},
    [MIXER_CLICK] = {SOUND_CLICK, 5 * SAMPLES_PER_MILLISECOND},
    [MIXER_STEP] = {SOUND_DRIVE, 14 * SAMPLES_PER_MILLISECOND},
    [MIXER_MOTOR] = {SOUND_DRIVE, 400 * SAMPLES_PER_MILLISECOND},
};

void mixer_init(Mixer *mixer)
{
    memset(mixer, 0, sizeof *mixer);
}

/* A channel that already sounds keeps its phase, so that a change makes no click. */
static void tune(Channel *channel, Wave wave, uint32_t hertz, uint8_t volume)
{
    if (wave == WAVE_NOISE && hertz > HIGHEST_HERTZ)
        hertz = HIGHEST_HERTZ;
    if (!volume || !hertz || hertz > HIGHEST_HERTZ) {
        *channel = (Channel){0};
        return;
    }
    channel->wave = wave;
    channel->volume = volume;
    channel->step = (uint32_t)(((uint64_t)hertz << 32) / MIXER_RATE);
}

static void play(Channel *channel, const Sound *sound)
{
    uint32_t milliseconds =
        sound->milliseconds < LONGEST_MILLISECONDS ? sound->milliseconds : LONGEST_MILLISECONDS;
    channel->samples_left = milliseconds * SAMPLES_PER_MILLISECOND;
    tune(channel, sound->wave, sound->hertz, milliseconds ? sound->volume : 0);
}

void mixer_bell(Mixer *mixer, uint32_t hertz, uint32_t milliseconds)
{
    play(&mixer->channels[MIXER_BELL], &(Sound){WAVE_SQUARE, hertz, milliseconds, MIXER_FULL_VOLUME});
}

void mixer_key_click(Mixer *mixer)
{
    play(&mixer->channels[MIXER_CLICK], &key_click);
}

void mixer_set_voice(Mixer *mixer, uint32_t voice, Wave wave, uint32_t hertz, uint8_t volume)
{
    if (voice < MIXER_VOICES)
        tune(&mixer->channels[voice], wave, hertz, volume);
}

void mixer_drives(Mixer *mixer, bool in_use, bool stepping)
{
    if (in_use || stepping)
        play(&mixer->channels[MIXER_MOTOR], &motor);
    if (stepping)
        play(&mixer->channels[MIXER_STEP], &head_step);
}

/* The inverted feedback lets the register start from zero. */
static void shift_noise(Channel *channel)
{
    channel->noise = (uint16_t)(channel->noise >> 1 ^ (channel->noise & 1 ? 0 : NOISE_TAPS));
}

/* Advances by a sample, and returns the wave's height there, out of `peak`. */
static int32_t next_sample(Channel *channel, int32_t peak)
{
    uint32_t from = channel->phase, to = from + channel->step;
    channel->phase = to;
    if (channel->wave == WAVE_NOISE) {
        if (to < from)
            shift_noise(channel);
        return channel->noise & 1 ? peak : -peak;
    }
    bool square = channel->wave == WAVE_SQUARE;
    uint32_t fall = UINT32_MAX / (square ? 2 : PULSE_SHARE);
    int32_t low = square ? -peak : -peak / (PULSE_SHARE - 1);
    if (to >= from && (to < fall || from >= fall))
        return from < fall ? peak : low;
    uint32_t time_high = to >= from ? fall - from : to < fall ? to : fall;
    return low + (int32_t)((int64_t)(peak - low) * time_high / channel->step);
}

static void add_channel(Channel *channel, uint32_t fade, int32_t peak, int16_t *buffer)
{
    for (size_t i = 0; i < MIXER_FRAME_SAMPLES; i++) {
        int32_t sample = next_sample(channel, peak);
        if (channel->samples_left < fade)
            sample = sample * (int32_t)channel->samples_left / (int32_t)fade;
        buffer[2 * i] = buffer[2 * i + 1] = (int16_t)(buffer[2 * i] + sample);
        if (fade && channel->samples_left-- <= 1) {
            *channel = (Channel){0};
            return;
        }
    }
}

/* What add_channel does to a channel that nobody hears, in fewer steps. */
static void skip_channel(Channel *channel, bool ends)
{
    if (ends && channel->samples_left <= MIXER_FRAME_SAMPLES) {
        *channel = (Channel){0};
        return;
    }
    if (ends)
        channel->samples_left -= MIXER_FRAME_SAMPLES;
    uint64_t phase = channel->phase + (uint64_t)channel->step * MIXER_FRAME_SAMPLES;
    channel->phase = (uint32_t)phase;
    for (uint64_t periods = phase >> 32; channel->wave == WAVE_NOISE && periods; periods--)
        shift_noise(channel);
}

const int16_t *mixer_render(Mixer *mixer, const Volumes *volumes, int16_t buffer[2 * MIXER_FRAME_SAMPLES])
{
    static const int16_t silence[2 * MIXER_FRAME_SAMPLES] = {0};
    const int16_t *frame = silence;
    for (size_t i = 0; i < MIXER_CHANNELS; i++) {
        Channel *channel = &mixer->channels[i];
        if (!channel->volume)
            continue;
        int32_t percent = volumes->percent[roles[i].kind];
        if (!percent) {
            skip_channel(channel, roles[i].fade != 0);
            continue;
        }
        if (frame == silence)
            frame = memset(buffer, 0, sizeof silence);
        percent = percent < FULL_PERCENT ? percent : FULL_PERCENT;
        add_channel(channel, roles[i].fade, channel->volume * LOUDNESS * percent / FULL_PERCENT, buffer);
    }
    return frame;
}

void mixer_state(Mixer *mixer, State *state)
{
    for (Channel *channel = mixer->channels; channel < mixer->channels + MIXER_CHANNELS; channel++) {
        channel->wave = (Wave)state_field(state, channel->wave, WAVE_PULSE);
        state_u8(state, &channel->volume);
        state_u16(state, &channel->noise);
        state_u32(state, &channel->phase);
        state_u32_upto(state, &channel->step, 1U << 31);
        state_u32_upto(state, &channel->samples_left, LONGEST_MILLISECONDS * SAMPLES_PER_MILLISECOND);
    }
}
