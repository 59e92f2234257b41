/* What a frame gives the frontend: the picture, the text plane, the sound and the drive lights. */
#include "core/session/session.h"

#include <string.h>

enum { LIGHT_FRAMES = 6 /* long enough to see */ };

static const Overlay *draw_overlay(Session *session)
{
    Display *display = &session->display;
    const SavedSessionState *saved = &session->saved;
    const Menu *menu = launcher_menu(session);
    if (!menu && !saved->screen_keyboard.shown)
        return NULL;
    memset(&display->overlay, 0, sizeof display->overlay);
    if (menu)
        menu_draw(menu, saved->menu_place, &display->screen, &display->overlay);
    else
        screen_keyboard_draw(&saved->screen_keyboard, session->machine->special_keys, &display->screen,
                             &display->overlay);
    return &display->overlay;
}

static void cover_text(Display *display)
{
    for (size_t row = 0; row < display->screen.rows; row++) {
        for (size_t column = 0; column < display->screen.columns; column++) {
            uint16_t glyph = display->overlay.cells[row][column].glyph;
            if (glyph)
                display->text[row][column] = glyph > ' ' && glyph <= '~' ? (uint8_t)glyph : ' ';
        }
    }
}

void display_draw(Session *session)
{
    Display *display = &session->display;
    const Machine *machine = session->machine;
    machine->draw(session->computer, &display->screen, display->afresh);
    display->afresh = false;
    const Overlay *overlay = draw_overlay(session);
    Phosphor phosphor = session->settings.own_phosphor ? machine->phosphor : session->settings.phosphor;
    display->unshown |= renderer_draw(&display->renderer, &display->screen, overlay, phosphor);
    memcpy(display->text, display->renderer.text, sizeof display->text);
    if (overlay)
        cover_text(display);
}

struct retro_game_geometry display_geometry(const Display *display)
{
    return (struct retro_game_geometry){display->renderer.width, display->renderer.height, SCREEN_MAX_WIDTH,
                                        SCREEN_MAX_HEIGHT, 4.0F / 3.0F};
}

static void present_picture(Display *display, const Environment *environment, bool wanted)
{
    const Renderer *renderer = &display->renderer;
    if (renderer->width != display->width || renderer->height != display->height) {
        struct retro_game_geometry geometry = display_geometry(display);
        environment->call(RETRO_ENVIRONMENT_SET_GEOMETRY, &geometry);
        display->width = renderer->width;
        display->height = renderer->height;
    }
    bool is_duplicate = environment->can_dupe && !display->unshown;
    environment->video(is_duplicate ? NULL : renderer->pixels, renderer->width, renderer->height,
                       renderer->width * sizeof *renderer->pixels);
    if (wanted)
        display->unshown = false;
}

static void present_sound(Session *session)
{
    const Drives *drives = session->world.drives;
    Mixer *mixer = &session->saved.mixer;
    mixer_drives(mixer, drives->in_use != 0, drives->stepping != 0);
    const Volumes *volumes =
        session->saved.menu == NO_MENU ? &session->settings.volumes : &(const Volumes){{0}};
    const int16_t *samples = mixer_render(mixer, volumes, session->display.samples);
    for (size_t sent = 0, taken = 1; taken && sent < MIXER_FRAME_SAMPLES; sent += taken)
        taken = session->environment->audio(samples + 2 * sent, MIXER_FRAME_SAMPLES - sent);
}

static void set_light(Session *session, int drive, uint8_t frames)
{
    uint8_t *left = &session->display.light_frames[drive];
    if ((frames != 0) != (*left != 0) && session->environment->set_light && !session->environment->is_shadow)
        session->environment->set_light(drive, frames != 0);
    *left = frames;
}

void display_present(Session *session, bool video_wanted)
{
    present_picture(&session->display, session->environment, video_wanted);
    present_sound(session);
    for (int drive = 0; drive < DRIVES_MAX_LETTERS; drive++) {
        uint8_t left = session->display.light_frames[drive];
        if (session->world.drives->in_use >> drive & 1)
            set_light(session, drive, LIGHT_FRAMES);
        else if (left)
            set_light(session, drive, (uint8_t)(left - 1));
    }
}

void display_lights_out(Session *session)
{
    for (int drive = 0; drive < DRIVES_MAX_LETTERS; drive++)
        set_light(session, drive, 0);
}
