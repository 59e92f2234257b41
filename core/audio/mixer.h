/* Sound: square waves and noise, mixed a frame at a time. */
#ifndef CORE_AUDIO_MIXER_H
#define CORE_AUDIO_MIXER_H

#include "core/state.h"

enum { MIXER_RATE = 48000, MIXER_FRAME_SAMPLES = MIXER_RATE / 60, MIXER_VOICES = 4, MIXER_FULL_VOLUME = 255 };

typedef enum Wave { WAVE_SQUARE, WAVE_NOISE, WAVE_PULSE /* high for a sixteenth of its period */ } Wave;

typedef struct Mixer Mixer;

/* Sounds that end by themselves. */
void mixer_bell(Mixer *mixer, uint32_t hertz, uint32_t milliseconds);
void mixer_key_click(Mixer *mixer);

/* A voice sounds until it is set again; a volume of 0 silences it. */
void mixer_set_voice(Mixer *mixer, uint32_t voice, Wave wave, uint32_t hertz, uint8_t volume);

#endif
