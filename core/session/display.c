#include "core/session/display.h"

#include "core/session/advice.h"
#include "core/session/launcher.h"
#include "core/terminal/picture.h"

#include <string.h>

/* What covers the machine's text for scripts too. False where there is nothing. */
static bool draw_overlay(Session *session)
{
    Display *display = &session->display;
    const SavedSessionState *saved = &session->saved;
    if (saved->menu == NO_MENU && !saved->screen_keyboard.shown)
        return false;
    memset(&display->overlay, 0, sizeof display->overlay);
    if (saved->menu != NO_MENU)
        launcher_draw(session, &display->overlay);
    else
        screen_keyboard_draw(&saved->screen_keyboard, session->machine->special_keys, &display->screen,
                             &display->overlay);
    return true;
}

/* The overlay with what is for the eye alone: the advice, and the mouse, whose own arrow Game Focus hides. */
static const Overlay *with_marks(Session *session, bool has_overlay)
{
    Display *display = &session->display;
    const Pointer *pointer = &session->saved.input.pointer;
    bool advises = advice_is_due(session);
    if (!has_overlay)
        return advises ? advice_alone(session) : NULL;
    if (!advises && !pointer->mark_frames)
        return &display->overlay;
    display->marked = display->overlay;
    if (advises)
        advice_draw(session, &display->marked);
    if (pointer->mark_frames) {
        Cell *cell = &display->marked.cells[pointer->spot.row][pointer->spot.column];
        *cell = (Cell){cell->glyph > ' ' ? cell->glyph : '+', (uint8_t)(~cell->style & STYLE_REVERSE), 0};
    }
    return &display->marked;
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

static const Grid *draw_screen(Session *session)
{
    Display *display = &session->display;
    Grid *foreign = session->machine->foreign_screen(session->computer);
    bool has_status = foreign && foreign->shows_status;
    session->machine->draw(session->computer, &display->screen,
                           display->afresh || foreign != display->foreign ||
                               has_status != display->has_status);
    if (foreign)
        picture_draw(foreign, &display->screen);
    display->foreign = foreign;
    display->has_status = has_status;
    return foreign;
}

void display_draw(Session *session)
{
    Display *display = &session->display;
    const Machine *machine = session->machine;
    const Grid *foreign = draw_screen(session);
    display->screen.in_colour = foreign && foreign->has_colours && session->settings.ansi_colours;
    display->afresh = false;
    bool has_overlay = draw_overlay(session);
    Phosphor phosphor = session->settings.own_phosphor ? machine->phosphor : session->settings.phosphor;
    phosphor = display->screen.in_colour ? PHOSPHOR_WHITE : phosphor;
    display->unshown |=
        renderer_draw(&display->renderer, &display->screen, with_marks(session, has_overlay), phosphor);
    memcpy(display->text, display->renderer.text, sizeof display->text);
    if (has_overlay)
        cover_text(display);
}
