/* Sound: square waves and noise, mixed a frame at a time. */
#ifndef CORE_AUDIO_MIXER_H
#define CORE_AUDIO_MIXER_H

#include "core/base/state.h"

enum { MIXER_RATE = 48000, MIXER_FRAME_SAMPLES = MIXER_RATE / 60, MIXER_VOICES = 4, MIXER_FULL_VOLUME = 255 };

typedef enum Wave { WAVE_SQUARE, WAVE_NOISE, WAVE_PULSE /* high for a sixteenth of its period */ } Wave;

/* The user sets the loudness of each of these. A machine's voices count as its bell. */
typedef enum SoundKind { SOUND_BELL, SOUND_CLICK, SOUND_DRIVE, SOUND_KINDS } SoundKind;

typedef struct Volumes {
    uint8_t percent[SOUND_KINDS];
} Volumes;

enum { MIXER_BELL = MIXER_VOICES, MIXER_CLICK, MIXER_STEP, MIXER_MOTOR, MIXER_CHANNELS };

typedef struct Channel {
    Wave wave;
    uint8_t volume; /* 0 when silent */
    uint16_t noise;
    uint32_t phase, step;  /* a period is 2^32 */
    uint32_t samples_left; /* of a sound that ends by itself */
} Channel;

typedef struct Mixer {
    Channel channels[MIXER_CHANNELS];
} Mixer;

/* Silence, which is all zero. */
void mixer_init(Mixer *mixer);

/* Sounds that end by themselves. */
void mixer_bell(Mixer *mixer, uint32_t hertz, uint32_t milliseconds);
void mixer_key_click(Mixer *mixer);

/* A voice sounds until it is set again; a volume of 0 silences it. */
void mixer_set_voice(Mixer *mixer, uint32_t voice, Wave wave, uint32_t hertz, uint8_t volume);

/* Once a frame: a drive in use keeps the motor running a while longer, and a moving head knocks. */
void mixer_drives(Mixer *mixer, bool in_use, bool stepping);

/* The next frame, as MIXER_FRAME_SAMPLES pairs of left and right. It is `buffer` or, when nothing sounds,
 * constant zeros. The volumes have no effect on the mixer's state. */
const int16_t *mixer_render(Mixer *mixer, const Volumes *volumes, int16_t buffer[2 * MIXER_FRAME_SAMPLES]);

void mixer_state(Mixer *mixer, State *state);

#endif
