#include "core/session/display.h"

#include "core/session/launcher.h"

#include <string.h>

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
