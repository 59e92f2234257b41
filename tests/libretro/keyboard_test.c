/* The events here are those that RetroArch's input drivers send. */
#include "core/libretro/keyboard.h"

#include "tests/support/files.h"
#include "tests/support/test.h"

enum { SHIFT = RETROKMOD_SHIFT, CTRL = RETROKMOD_CTRL, ALT = RETROKMOD_ALT, CAPS = RETROKMOD_CAPSLOCK };

static Keyboard keyboard;
static bool polled[RETROK_LAST];

static int16_t poll(unsigned port, unsigned device, unsigned index, unsigned id)
{
    return (int16_t)(port == 0 && device == RETRO_DEVICE_KEYBOARD && index == 0 && polled[id]);
}

static void down(uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    keyboard_event(&keyboard, true, keycode, character, modifiers);
}

static void up(uint32_t keycode)
{
    keyboard_event(&keyboard, false, keycode, 0, 0);
}

static void tap(uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    down(keycode, character, modifiers);
    up(keycode);
}

static void tap_sdl2(uint32_t keycode, uint16_t modifiers)
{
    down(keycode, keycode, modifiers);
    keyboard_event(&keyboard, false, keycode, keycode, modifiers);
}

/* What has been typed, with all but printable ASCII as <hex>. */
static const char *typed(void)
{
    const char *text = "";
    while (keyboard.presses.count) {
        uint32_t code = key_queue_pop(&keyboard.presses).code;
        text = test_format(code >= ' ' && code <= '~' ? "%s%c" : "%s<%X>", text, code);
    }
    return text;
}

TEST(keyboard_x11)
{
    tap('a', 'a', 0);
    down(RETROK_LSHIFT, 0, 0);
    tap('a', 'A', SHIFT);
    tap('1', '!', SHIFT);
    up(RETROK_LSHIFT);
    tap('a', 'A', CAPS);
    tap('c', 3, CTRL);
    tap('[', 27, CTRL);
    tap(' ', 0, CTRL);
    tap(RETROK_KP_ENTER, 13, 0);
    tap(RETROK_DELETE, 127, 0);
    tap(RETROK_UP, 0, 0);
    CHECK_TEXT(typed(), "aA!A<3><1B><0><D><7F><110000>");
}

TEST(keyboard_sdl2)
{
    tap_sdl2('a', 0);
    down(RETROK_LSHIFT, RETROK_LSHIFT, SHIFT);
    polled[RETROK_LSHIFT] = true;
    keyboard_poll(&keyboard, poll, false);
    tap_sdl2('a', SHIFT);
    tap_sdl2('1', SHIFT);
    tap_sdl2(';', SHIFT);
    tap_sdl2('a', CAPS);
    tap_sdl2('1', CAPS);
    tap_sdl2('c', CTRL);
    tap_sdl2(RETROK_KP_ENTER, 0);
    tap_sdl2(RETROK_KP7, 0);
    tap_sdl2(RETROK_F1, 0);
    tap_sdl2(RETROK_MENU, 0);
    CHECK_TEXT(typed(), test_format("aA!:A1<3><D>7<%X>", KEY_F1));
}

TEST(keyboard_udev_tracks_modifiers)
{
    down(RETROK_RSHIFT, 0, 0);
    keyboard_poll(&keyboard, poll, false);
    tap('2', 0, 0);
    up(RETROK_RSHIFT);
    tap(RETROK_CAPSLOCK, 0, 0);
    tap('q', 0, 0);
    tap(RETROK_CAPSLOCK, 0, 0);
    tap('q', 0, 0);
    down(RETROK_LCTRL, 0, 0);
    tap('z', 0, 0);
    up(RETROK_LCTRL);
    tap(RETROK_KP4, 0, 0);
    CHECK_TEXT(typed(), "@Qq<1A>4");
}

TEST(keyboard_windows_counts_a_press_once)
{
    static const uint32_t strokes[][3] = {{'y', 'z', 0},  {RETROK_RETURN, '\r', 0},
                                          {';', 0xF6, 0}, {'q', '@', CTRL | ALT},
                                          {'c', 3, CTRL}, {RETROK_KP1, '1', RETROKMOD_NUMLOCK},
                                          {'a', 'a', 0}};
    for (size_t i = 0; i < sizeof strokes / sizeof *strokes; i++) {
        down(strokes[i][0], 0, (uint16_t)strokes[i][2]);
        down(RETROK_UNKNOWN, strokes[i][1], (uint16_t)strokes[i][2]);
        up(strokes[i][0]);
    }
    CHECK_TEXT(typed(), "z<D><F6>@<3>1a");
}

TEST(keyboard_foreign_layouts_by_character)
{
    tap('y', 'z', 0);
    tap('7', '/', SHIFT);
    tap('[', 0xFC, 0);
    down(RETROK_RALT, 0, 0);
    tap('q', '@', ALT);
    CHECK_EQ(keyboard.presses.packed[3][3], 0); /* AltGr is not Alt */
    up(RETROK_RALT);
    tap('=', 0, 0); /* a dead key, and what it composes */
    tap(RETROK_UNKNOWN, 0xE9, 0);
    tap('1', '1', SHIFT); /* a French digit */
    CHECK_TEXT(typed(), "z/<FC>@<E9>1");
}

TEST(keyboard_named_layout)
{
    keyboard.layout = LAYOUT_GERMAN;
    keyboard.positional = true;
    tap('y', 0, 0);
    tap(';', 0, SHIFT);
    tap(RETROK_OEM_102, 0, 0);
    down(RETROK_RALT, 0, 0);
    tap('8', 0, 0);
    up(RETROK_RALT);
    CHECK_TEXT(typed(), "z<D6><[");
    tap_sdl2(RETROK_LSHIFT, SHIFT); /* whose keycodes are the layout's already */
    tap_sdl2('z', 0);
    tap_sdl2('+', SHIFT);
    CHECK_TEXT(typed(), "z*");
}

TEST(keyboard_layouts_are_whole)
{
    for (Layout layout = 0; layout < LAYOUT_COUNT; layout++) {
        bool found[0x80] = {false};
        for (uint32_t place = 0; place < LAYOUT_PLACES; place++) {
            CHECK(layout_character(layout, place, LEVEL_PLAIN));
            for (Level level = 0; level < LEVEL_COUNT; level++) {
                uint32_t character = layout_character(layout, place, level);
                found[character < 0x80 ? character : 0] = true;
            }
        }
        for (int character = '!'; character <= '~'; character++)
            if (!found[character])
                FAIL("layout %d has no %c", layout, character);
    }
}

TEST(keyboard_keypad_without_num_lock)
{
    tap(RETROK_KP8, '8', RETROKMOD_NUMLOCK);
    tap('a', 'a', 0);
    tap(RETROK_KP8, 0, 0);
    CHECK_EQ(key_queue_peek(&keyboard.presses).modifiers, KEY_KEYPAD);
    CHECK_TEXT(typed(), "8a<110000>");
}

TEST(keyboard_lost_releases)
{
    down('l', 'l', 0);
    down('l', 'l', 0);
    down(RETROK_LCTRL, 0, 0);
    tap('a', 'a', 0);
    CHECK_TEXT(typed(), "lla");

    down(RETROK_LSHIFT, 0, 0);
    polled[RETROK_LSHIFT] = true;
    keyboard_poll(&keyboard, poll, false);
    polled[RETROK_LSHIFT] = false;
    keyboard_poll(&keyboard, poll, false);
    tap('b', 0, 0);
    for (uint32_t keycode = 0; keycode < RETROK_LAST; keycode++)
        up(keycode);
    CHECK_TEXT(typed(), "b");
    CHECK_EQ(keyboard.held_count, 0);
}

TEST(keyboard_polling_and_a_late_event_type_once)
{
    polled['x'] = polled[RETROK_LSHIFT] = true;
    keyboard_poll(&keyboard, poll, true);
    keyboard_poll(&keyboard, poll, true);
    down('x', 'X', SHIFT);
    CHECK_TEXT(typed(), "X");
}

TEST(keyboard_random_events_stay_in_range)
{
    Random random = {1};
    for (int i = 0; i < 50000; i++) {
        keyboard.layout = (Layout)random_below(&random, LAYOUT_COUNT);
        keyboard.positional = random_below(&random, 2);
        uint32_t character =
            random_below(&random, 2) ? random_below(&random, 1u << random_below(&random, 32)) : 0;
        keyboard_event(&keyboard, random_below(&random, 2), random_below(&random, 340), character,
                       (uint16_t)random_below(&random, 128));
        while (keyboard.presses.count > 2)
            CHECK(key_queue_pop(&keyboard.presses).code <= KEY_LAST);
        CHECK(keyboard.held_count < RETROK_LAST);
    }
}
