/* Gives the frontend a frame's picture, sound and drive lights. */
#ifndef CORE_LIBRETRO_PRESENTER_H
#define CORE_LIBRETRO_PRESENTER_H

#include "core/libretro/environment.h"
#include "core/session/session.h"

typedef struct Presenter {
    const Environment *environment;
    uint32_t width, height; /* as the frontend knows them */
    uint8_t light_frames[DRIVES_MAX_LETTERS];
    int16_t samples[2 * MIXER_FRAME_SAMPLES];
} Presenter;

struct retro_game_geometry presenter_geometry(const Display *display);
void presenter_show(Presenter *presenter, Session *session, bool video_wanted);
void presenter_lights_out(Presenter *presenter);

#endif
