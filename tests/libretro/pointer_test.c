/* Touch and the mouse, in the menus and on the on-screen keyboard. */
#include "core/machine.h"
#include "core/video/framing.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

static int16_t pointer[RETRO_DEVICE_ID_POINTER_COUNT + 1], mouse[RETRO_DEVICE_ID_MOUSE_BUTTON_5 + 1];
static double border; /* on each side, as a share of the picture */

static int16_t answer(unsigned port, unsigned device, unsigned index, unsigned id)
{
    if (port || index)
        return 0;
    return (int16_t)(device == RETRO_DEVICE_POINTER ? pointer[id]
                     : device == RETRO_DEVICE_MOUSE ? mouse[id]
                                                    : 0);
}

static void start(const char *content, const char *options)
{
    memset(pointer, 0, sizeof pointer);
    rig_frontend()->other_input = answer;
    rig_start(content, options);
    rig_run(2);
}

static int16_t along(double share)
{
    return (int16_t)((border + share * (1 - 2 * border)) * 65534 - 32767);
}

static void move_to(uint32_t row, double column)
{
    pointer[RETRO_DEVICE_ID_POINTER_X] = along((column + 0.5) / 80);
    pointer[RETRO_DEVICE_ID_POINTER_Y] = along((row + 0.5) / rig_rows());
    rig_run(1);
}

/* The middle of the text's last occurrence, as the keyboard is below what was typed. */
static void move_to_text(const char *text)
{
    for (uint32_t row = rig_rows(); row--;) {
        const char *line = rig_row(row), *found = strstr(line, text);
        if (found && !strstr(line, "A:press")) {
            move_to(row, (double)(found - line) + (double)(strlen(text) - 1) / 2);
            return;
        }
    }
    FAIL("no %s in\n%s", text, rig_screen());
}

static void set_pressed(bool pressed)
{
    pointer[RETRO_DEVICE_ID_POINTER_PRESSED] = pressed;
    rig_run(2);
}

static void click(void)
{
    set_pressed(true);
    set_pressed(false);
}

/* A touch screen forgets the position as the finger lifts. */
static void tap(const char *text)
{
    pointer[RETRO_DEVICE_ID_POINTER_PRESSED] = 1;
    move_to_text(text);
    memset(pointer, 0, sizeof pointer);
    rig_run(2);
}

static void flick(unsigned id, int16_t value)
{
    mouse[id] = value;
    rig_run(1);
    mouse[id] = 0;
    rig_run(1);
}

static void tap_dir(void)
{
    tap(" d ");
    tap(" i ");
    tap(" r ");
    tap("Return");
}

static const char *note(void)
{
    return write_zip("note.zip", (TestFile[]){{"NOTE.TXT", "Text", 0, 0}, {0}});
}

TEST(pointer_chooses_each_machine_and_types_on_it)
{
    for (size_t i = 0; machines[i]; i++) {
        start(NULL, "autostart=enabled");
        tap(i % 2 ? machines[i]->name : machines[i]->summary);
        rig_wait("A>");
        CHECK(strstr(rig_messages(), machines[i]->name));
        RIG_CHECK(!rig_shows("Space"));
        tap("A>");
        RIG_CHECK(rig_shows("Space"));
        tap("Shift");
        tap(" Q ");
        tap(" w ");
        rig_run(10);
        RIG_CHECK(rig_shows("A>Qw") || rig_shows("A>QW"));
        tap("A>Q");
        RIG_CHECK(!rig_shows("Space"));
    }
}

TEST(pointer_allows_for_the_border_and_the_size)
{
    const char *options[] = {"border=large", "border=large picture_size=640x480", "picture_size=640x480"};
    for (size_t i = 0; i < 3; i++) {
        border = i == 0 ? FRAMING_MAX_BORDER / 114.0 : i == 1 ? FRAMING_MAX_BORDER / 100.0 : 0;
        start(note(), options[i]);
        rig_wait("A>");
        tap("A>");
        tap_dir();
        rig_wait("NOTE     TXT");
    }
}

TEST(pointer_chooses_where_it_is_let_go)
{
    start(NULL, "autostart=enabled");
    move_to_text(machines[1]->name);
    set_pressed(true);
    move_to(0, 0);
    set_pressed(false);
    RIG_CHECK(rig_shows("choose a computer"));
    set_pressed(true);
    move_to_text(machines[2]->name);
    set_pressed(false);
    CHECK(strstr(rig_messages(), machines[2]->name));
}

TEST(pointer_of_a_mouse_selects_as_it_moves_and_is_shown)
{
    start(NULL, "autostart=enabled");
    move_to_text(machines[3]->name); /* where it lay at the start */
    uint64_t at_rest = rig_digest();
    const char *text = rig_screen();
    move_to(1, 3);
    CHECK(rig_digest() != at_rest);
    CHECK_TEXT(rig_screen(), text);
    rig_run(200);
    CHECK(rig_digest() == at_rest);
    move_to_text(machines[1]->name);
    flick(RETRO_DEVICE_ID_MOUSE_WHEELDOWN, 1);
    flick(RETRO_DEVICE_ID_MOUSE_WHEELDOWN, 1);
    flick(RETRO_DEVICE_ID_MOUSE_WHEELUP, 1);
    rig_type("\r");
    CHECK(strstr(rig_messages(), machines[2]->name));
}

TEST(pointer_turns_pages_and_closes_a_menu)
{
    TestFile files[31] = {{0}};
    for (int i = 0; i < 30; i++)
        files[i] = (TestFile){test_format("P%02d.COM", i), "\xC9", 1, 0};
    const char *content = write_zip("many.zip", files);
    start(content, "autostart=enabled");
    uint32_t first = 0, last = rig_rows() - 1;
    while (!strstr(rig_row(first), "Command prompt"))
        first++;
    while (!strstr(rig_row(last), ".COM"))
        last--;
    move_to(last + 1, 40);
    click();
    RIG_CHECK(rig_shows("P20.COM") && !rig_shows("P00.COM"));
    move_to(first - 1, 40);
    click();
    RIG_CHECK(rig_shows("P00.COM"));
    move_to(first - 3, 69);
    click();
    rig_wait("A>");

    start(content, "autostart=enabled");
    flick(RETRO_DEVICE_ID_MOUSE_RIGHT, 1);
    rig_wait("A>");
}

TEST(pointer_reaches_every_special_key)
{
    for (size_t i = 0; machines[i]; i++) {
        start(NULL, test_format("machine=%s", machines[i]->id));
        rig_wait("A>");
        tap("A>");
        for (const SpecialKey *key = machines[i]->special_keys; key && key->label; key++) {
            const char *label = test_format(" %s", key->label);
            if (strspn(label, " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789") <
                strlen(label))
                continue;
            for (int turns = 0; !rig_shows(label); turns++) {
                RIG_CHECK(turns < 4);
                uint32_t row = 0;
                while (!strstr(rig_row(row), "A:press"))
                    row++;
                move_to(row, 40);
                click();
            }
            const char *before = rig_screen();
            move_to(0, 0);
            move_to_text(label);
            CHECK_TEXT(rig_screen(), before); /* the rows do not scroll from under the pointer */
        }
    }
}

TEST(pointer_follows_a_mouse_that_gives_only_its_motion)
{
    start(NULL, "autostart=enabled");
    flick(RETRO_DEVICE_ID_MOUSE_Y, -1000);
    for (int step = 0; step < 29; step++)
        flick(RETRO_DEVICE_ID_MOUSE_Y, 10); /* to row 10 of 24 */
    RIG_CHECK(strstr(rig_row(10), machines[1]->summary));
    flick(RETRO_DEVICE_ID_MOUSE_LEFT, 1);
    CHECK(strstr(rig_messages(), machines[1]->name));
}

TEST(pointer_is_ignored_on_a_drawn_pad_and_by_option)
{
    start(NULL, NULL);
    rig_wait("A>");
    move_to(5, 5);
    rig_frontend()->buttons = 1 << RETRO_DEVICE_ID_JOYPAD_Y;
    set_pressed(true);
    rig_frontend()->buttons = 0;
    set_pressed(false);
    rig_set("pointer=disabled");
    click();
    RIG_CHECK(!rig_shows("Space"));
    rig_set("pointer=enabled");
    click();
    RIG_CHECK(rig_shows("Space"));
}

TEST(pointer_types_once_under_run_ahead)
{
    start(NULL, NULL);
    rig_wait("A>");
    tap("A>");
    move_to_text(" q ");
    for (int16_t pressed = 1; pressed >= 0; pressed--) {
        pointer[RETRO_DEVICE_ID_POINTER_PRESSED] = pressed;
        rig_run_ahead(5);
    }
    rig_run(10);
    RIG_CHECK(rig_shows("A>q\n"));
}

TEST(pointer_opens_folders_and_turns_pages)
{
    const char *text = test_format("Top%s", (char *)run_command("seq -f '%%g.' 40").bytes);
    start(write_zip("tree.zip", (TestFile[]){{"one/a.com", "\xC9", 0, 0},
                                             {"two/b.com", "\xC9", 0, 0},
                                             {"two/b.doc", text, 0, 0},
                                             {0}}),
          "autostart=enabled");
    tap("one/");
    tap("Back");
    tap("two/");
    tap("B.DOC");
    RIG_CHECK(rig_shows("Top"));
    tap("18.");
    RIG_CHECK(rig_shows("30.") && !rig_shows("Top"));
    tap("22.");
    RIG_CHECK(rig_shows("Top"));
    move_to(1, 76);
    click();
    tap("B.COM");
    rig_wait("A>B");
}
