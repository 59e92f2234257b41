#include "core/chips/sn76489.h"

enum {
    SELECTS = 0x80,
    LAST_REGISTER = 7,
    MAX_PERIOD = 0x3FF,
    CLOCKS_PER_STEP = 32,
    NOISE_RATE = 3, /* these bits of the noise control, all set, mean "follow the third tone" */
    NOISE_WHITE = 4,
    NOISE_CONTROL = 7,
    FASTEST_NOISE_PERIOD = 16,
    SHIFT_REGISTER_BITS = 15,
    HIGHEST_HEARD = 20000
};

static const uint8_t volumes[SN76489_SILENT + 1] = {255, 203, 161, 128, 102, 81, 64, 51,
                                                    40,  32,  26,  20,  16,  13, 10, 0};

void sn76489_silence(Sn76489 *chip)
{
    for (size_t i = 0; i < SN76489_CHANNELS; i++)
        chip->attenuations[i] = SN76489_SILENT;
}

void sn76489_write(Sn76489 *chip, uint8_t value)
{
    if (value & SELECTS)
        chip->selected = value >> 4 & LAST_REGISTER;
    uint32_t channel = chip->selected / 2U;
    if (chip->selected % 2)
        chip->attenuations[channel] = value & SN76489_SILENT;
    else if (channel == SN76489_NOISE)
        chip->noise = value & NOISE_CONTROL;
    else if (value & SELECTS)
        chip->periods[channel] = (uint16_t)((chip->periods[channel] & 0x3F0) | (value & 0x0F));
    else
        chip->periods[channel] = (uint16_t)((chip->periods[channel] & 0x00F) | (value & 0x3F) << 4);
}

static uint32_t hertz_of(uint32_t period, uint32_t clock_hertz)
{
    uint32_t divisor = CLOCKS_PER_STEP * (period ? period : MAX_PERIOD + 1);
    return (clock_hertz + divisor / 2) / divisor;
}

Sn76489Voice sn76489_voice(const Sn76489 *chip, uint32_t channel, uint32_t clock_hertz)
{
    uint8_t volume = volumes[chip->attenuations[channel]];
    if (channel != SN76489_NOISE) {
        uint32_t hertz = hertz_of(chip->periods[channel], clock_hertz);
        return (Sn76489Voice){WAVE_SQUARE, hertz, hertz > HIGHEST_HEARD ? 0 : volume};
    }
    uint32_t rate = chip->noise & NOISE_RATE;
    uint32_t period =
        rate == NOISE_RATE ? chip->periods[SN76489_TONES - 1] : (uint32_t)FASTEST_NOISE_PERIOD << rate;
    uint32_t shifts = hertz_of(period, clock_hertz);
    if (chip->noise & NOISE_WHITE)
        return (Sn76489Voice){WAVE_NOISE, shifts, volume};
    return (Sn76489Voice){WAVE_PULSE, shifts / SHIFT_REGISTER_BITS, volume};
}

void sn76489_state(Sn76489 *chip, State *state)
{
    for (size_t i = 0; i < SN76489_TONES; i++)
        state_u16_upto(state, &chip->periods[i], MAX_PERIOD);
    state_u8_upto(state, &chip->noise, NOISE_CONTROL);
    for (size_t i = 0; i < SN76489_CHANNELS; i++)
        state_u8_upto(state, &chip->attenuations[i], SN76489_SILENT);
    state_u8_upto(state, &chip->selected, LAST_REGISTER);
}
