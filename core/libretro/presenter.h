/* Gives the frontend a frame's picture, sound and drive lights. */
#ifndef CORE_LIBRETRO_PRESENTER_H
#define CORE_LIBRETRO_PRESENTER_H

#include "core/libretro/environment.h"
#include "core/session/session.h"

typedef struct Presenter {
    const Environment *environment;
    uint32_t width, height; /* as the frontend knows them */
    uint8_t duplicates;     /* frames since it was given a picture */
    Framing framing;        /* of the last picture */
    uint32_t *framed;       /* NULL until a picture is framed */
    uint8_t light_frames[DRIVES_MAX_LETTERS];
    int16_t samples[2 * MIXER_FRAME_SAMPLES];
} Presenter;

struct retro_game_geometry presenter_geometry(const Session *session);
void presenter_show(Presenter *presenter, Session *session, bool video_wanted);

/* Puts the lights out, too. */
void presenter_close(Presenter *presenter);

#endif
