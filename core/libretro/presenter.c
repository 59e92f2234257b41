#include "core/libretro/presenter.h"

#include <stdlib.h>

enum {
    LIGHT_FRAMES = 6,  /* long enough to see */
    MAX_DUPLICATES = 9 /* RetroArch loses the last picture when it changes to full screen */
};

static struct retro_game_geometry geometry_of(Framing framing, const Renderer *renderer)
{
    FramedShape shape = framing_shape(framing, renderer);
    return (struct retro_game_geometry){shape.x.size, shape.y.size, FRAMING_MAX_WIDTH, FRAMING_MAX_HEIGHT,
                                        4.0F / 3.0F};
}

struct retro_game_geometry presenter_geometry(const Session *session)
{
    return geometry_of(session->settings.framing, &session->display.renderer);
}

/* Without the memory for it, the picture goes unframed. */
static void follow_framing(Presenter *presenter, Display *display, Framing framing)
{
    if (framing_changes_picture(framing) && !presenter->framed)
        presenter->framed = malloc(sizeof *presenter->framed * FRAMING_MAX_WIDTH * FRAMING_MAX_HEIGHT);
    if (!presenter->framed)
        framing = (Framing){0};
    display->unshown |= framing.fits_640x480 != presenter->framing.fits_640x480 ||
                        framing.border != presenter->framing.border;
    presenter->framing = framing;
}

static const uint32_t *picture_of(Presenter *presenter, const Display *display)
{
    if (!framing_changes_picture(presenter->framing))
        return display->renderer.pixels;
    if (display->unshown)
        framing_draw(presenter->framing, &display->renderer, presenter->framed);
    return presenter->framed;
}

static void present_picture(Presenter *presenter, Display *display, bool wanted)
{
    const Environment *environment = presenter->environment;
    struct retro_game_geometry geometry = geometry_of(presenter->framing, &display->renderer);
    uint32_t width = geometry.base_width, height = geometry.base_height;
    if (width != presenter->width || height != presenter->height) {
        environment->call(RETRO_ENVIRONMENT_SET_GEOMETRY, &geometry);
        presenter->width = width;
        presenter->height = height;
    }
    bool is_due = wanted && (display->unshown || presenter->duplicates >= MAX_DUPLICATES);
    environment->video(is_due || !environment->can_dupe ? picture_of(presenter, display) : NULL, width,
                       height, width * sizeof(uint32_t));
    if (wanted) {
        display->unshown = false;
        presenter->duplicates = is_due ? 0 : (uint8_t)(presenter->duplicates + 1);
    }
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
    follow_framing(presenter, &session->display, session->settings.framing);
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

void presenter_close(Presenter *presenter)
{
    free(presenter->framed);
    presenter->framed = NULL;
    for (int drive = 0; drive < DRIVES_MAX_LETTERS; drive++)
        set_light(presenter, drive, 0);
}
