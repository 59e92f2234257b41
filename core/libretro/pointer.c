#include "core/libretro/pointer.h"

#include "core/session/pointing.h"

enum { SPAN = UINT16_MAX + 1, MIDDLE = SPAN / 2, DOT = SPAN / 640, MARK_FRAMES = 3 * FRAMES_PER_SECOND };

static int16_t ask_pointer(const Environment *environment, unsigned id)
{
    return environment->input(0, RETRO_DEVICE_POINTER, 0, id);
}

static int16_t ask_mouse(const Environment *environment, unsigned id)
{
    return environment->input(0, RETRO_DEVICE_MOUSE, 0, id);
}

static uint16_t within_span(int32_t place)
{
    return (uint16_t)(place < 0 ? 0 : place < SPAN ? place : SPAN - 1);
}

/* Off the picture a frontend answers the least number, or 0 to everything. */
static void read_position(const Environment *environment, Pointer *pointer)
{
    int16_t x = ask_pointer(environment, RETRO_DEVICE_ID_POINTER_X);
    int16_t y = ask_pointer(environment, RETRO_DEVICE_ID_POINTER_Y);
    bool pressed = ask_pointer(environment, RETRO_DEVICE_ID_POINTER_PRESSED);
    bool on_picture = (x || y || pressed) && x != INT16_MIN && y != INT16_MIN;
    pointer->is_absolute |= on_picture || pressed;
    if (!pointer->is_absolute)
        return;
    pointer->on_picture = on_picture;
    pointer->pressed = pressed && (on_picture || pointer->pressed);
    if (on_picture) {
        pointer->x = within_span(x + MIDDLE);
        pointer->y = within_span(y + MIDDLE);
    }
}

/* For a frontend that knows only how far its mouse has moved. */
static void read_motion(const Environment *environment, Pointer *pointer)
{
    int16_t right = ask_mouse(environment, RETRO_DEVICE_ID_MOUSE_X);
    int16_t down = ask_mouse(environment, RETRO_DEVICE_ID_MOUSE_Y);
    pointer->pressed = ask_mouse(environment, RETRO_DEVICE_ID_MOUSE_LEFT);
    if (!right && !down && !pointer->pressed)
        return;
    pointer->x = within_span((pointer->on_picture ? pointer->x : MIDDLE) + right * DOT);
    pointer->y = within_span((pointer->on_picture ? pointer->y : MIDDLE) + down * DOT);
    pointer->on_picture = true;
}

/* The border counts as the nearest cell. */
static uint8_t cell_at(uint16_t place, FramedAxis axis, uint32_t cells)
{
    uint32_t dot = place * axis.size / SPAN;
    dot = dot < axis.start ? 0 : dot - axis.start;
    return (uint8_t)(dot < axis.length ? dot * cells / axis.length : cells - 1);
}

static Spot spot_of(const Pointer *pointer, const Session *session)
{
    const Renderer *renderer = &session->display.renderer;
    FramedShape shape = framing_shape(session->settings.framing, renderer);
    return (Spot){cell_at(pointer->y, shape.y, renderer->rows),
                  cell_at(pointer->x, shape.x, renderer->columns)};
}

static void follow_right_button_and_wheel(const Environment *environment, Session *session, Pointer *pointer)
{
    bool was_pressed = pointer->right_pressed;
    pointer->right_pressed = ask_mouse(environment, RETRO_DEVICE_ID_MOUSE_RIGHT);
    if (pointer->right_pressed && !was_pressed)
        pointing_back(session);
    if (ask_mouse(environment, RETRO_DEVICE_ID_MOUSE_WHEELUP))
        pointing_scroll(session, true);
    if (ask_mouse(environment, RETRO_DEVICE_ID_MOUSE_WHEELDOWN))
        pointing_scroll(session, false);
}

void pointer_run_frame(const Environment *environment, Session *session)
{
    Pointer *pointer = &session->saved.input.pointer;
    const Pointer before = *pointer;
    read_position(environment, pointer);
    if (!pointer->is_absolute)
        read_motion(environment, pointer);

    /* A mouse that merely lies on the picture when it is first seen selects nothing. */
    bool moved =
        before.on_picture && pointer->on_picture && (pointer->x != before.x || pointer->y != before.y);
    bool let_go = before.pressed && !pointer->pressed;
    pointer->is_pad_press = (pointer->pressed || let_go) && (before.is_pad_press || session->saved.pad.held);
    if (pointer->mark_frames)
        pointer->mark_frames--;
    if (moved && !pointer->pressed && !let_go)
        pointer->mark_frames = MARK_FRAMES;
    if (session->display.afresh && (moved || pointer->pressed || let_go)) /* a state has just been loaded */
        display_draw(session);
    if (pointer->pressed || (moved && !let_go))
        pointer->spot = spot_of(pointer, session);
    if (!pointer->is_pad_press && (moved || pointer->pressed != before.pressed))
        pointing_at(session, pointer->spot, let_go);
    pointer->is_pad_press &= pointer->pressed;
    follow_right_button_and_wheel(environment, session, pointer);
}
