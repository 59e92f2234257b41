#include "core/libretro/presenter.h"

enum { LIGHT_FRAMES = 6 /* long enough to see */ };

struct retro_game_geometry presenter_geometry(const Display *display)
{
    return (struct retro_game_geometry){display->renderer.width, display->renderer.height, SCREEN_MAX_WIDTH,
                                        SCREEN_MAX_HEIGHT, 4.0F / 3.0F};
}

static void present_picture(Presenter *presenter, Display *display, bool wanted)
{
    const Environment *environment = presenter->environment;
    const Renderer *renderer = &display->renderer;
    if (renderer->width != presenter->width || renderer->height != presenter->height) {
        struct retro_game_geometry geometry = presenter_geometry(display);
        environment->call(RETRO_ENVIRONMENT_SET_GEOMETRY, &geometry);
        presenter->width = renderer->width;
        presenter->height = renderer->height;
    }
    bool is_duplicate = environment->can_dupe && !display->unshown;
    environment->video(is_duplicate ? NULL : renderer->pixels, renderer->width, renderer->height,
                       renderer->width * sizeof *renderer->pixels);
    if (wanted)
        display->unshown = false;
}

static void present_sound(Presenter *presenter, Session *session)
{
    const Drives *drives = session->world.drives;
    Mixer *mixer = &session->saved.mixer;
    mixer_drives(mixer, drives->in_use != 0, drives->stepping != 0);
    const Volumes *volumes =
        session->saved.menu == NO_MENU ? &session->settings.volumes : &(const Volumes){{0}};
    const int16_t *samples = mixer_render(mixer, volumes, presenter->samples);
    for (size_t sent = 0, taken = 1; taken && sent < MIXER_FRAME_SAMPLES; sent += taken)
        taken = presenter->environment->audio(samples + 2 * sent, MIXER_FRAME_SAMPLES - sent);
}

static void set_light(Presenter *presenter, int drive, uint8_t frames)
{
    uint8_t *left = &presenter->light_frames[drive];
    if ((frames != 0) != (*left != 0) && presenter->environment->set_light &&
        !presenter->environment->is_shadow)
        presenter->environment->set_light(drive, frames != 0);
    *left = frames;
}

void presenter_show(Presenter *presenter, Session *session, bool video_wanted)
{
    present_picture(presenter, &session->display, video_wanted);
    present_sound(presenter, session);
    for (int drive = 0; drive < DRIVES_MAX_LETTERS; drive++) {
        uint8_t left = presenter->light_frames[drive];
        if (session->world.drives->in_use >> drive & 1)
            set_light(presenter, drive, LIGHT_FRAMES);
        else if (left)
            set_light(presenter, drive, (uint8_t)(left - 1));
    }
}

void presenter_lights_out(Presenter *presenter)
{
    for (int drive = 0; drive < DRIVES_MAX_LETTERS; drive++)
        set_light(presenter, drive, 0);
}
