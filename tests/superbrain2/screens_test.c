/* Intertec's system as the oracle for the built-in terminal. `make test-media` has both draw the same output
 * and compares their pictures; `make test` holds the built-in one to what the original drew, in
 * agreed_screens.txt. That file has text and attributes but no dots, so it does not depend on the font. */
#include "core/base/bytes.h"
#include "tests/superbrain2/support.h"

#include <stdlib.h>
#include <zlib.h>

enum { RANDOM_SCREENS = 25, MAX_OUTPUT = 3000, SAMPLED_CELLS = 8, BLINK_FRAMES = 64 };

#define AT(row, column) "\033Y" row column /* a space is 0, 7 is the last row, and o the last column */
#define THREE_ROWS "first row\r\nsecond row\r\nthird row"

/* Each starts on a clear screen, and is followed by an @ to show where the cursor is. */
static const struct {
    const char *name, *output;
} scripts[] = {
    {"backspace wraps to the row above", AT("\"", " ") "\bx" AT("%", " ") "\b\b"},
    {"cursor left wraps too", AT("\"", " ") "\25x" AT("%", "!") "\25\25\25"},
    {"backspace and a wrap keep the column", AT("\"", " ") "\b\b\nx\t\ty\r"},
    {"nothing lies before home", "\b\25\vx"},
    {"text and cursor right wrap", AT(" ", "n") "abc" AT("#", "o") "\6"},
    {"the last cell scrolls", THREE_ROWS AT("7", "n") "abc"},
    {"a line feed scrolls", THREE_ROWS AT("7", "%") "a\nb\n"},
    {"tabs", "a\tb\t\tc1234567\td" AT("!", "j") "\te"},
    {"up and home", AT("%", "%") "a\vb\v\vc\1"},
    {"erase to the end of the row", THREE_ROWS AT("!", "#") "\033~K"},
    {"erase to the end of the screen", THREE_ROWS AT("!", "#") "\033~k"},
    {"form feed", THREE_ROWS "\f"},
    {"addresses off the screen", AT("8", "!") "a" AT("\"", "t") "b"},
    {"unknown sequences", "a\033xb\033~xc\033\033Y\"\"d"},
    {"transparent mode", "\033~Ea\r\nb\033~D\r\nc"},
    {"delete takes a cell", "a\177b\r\n\177NAME" AT("#", "o") "\177"},
    {"attributes", "\033~R \033~H \033~r\033~U \033~h \033~B \033~b\033~u \033~R\033~N \r\n"},
};

/* The original drops codes from A0 up, against the manual, so those are not sent. The time
 * display is left off, as the two systems take different times. */
static size_t random_output(Random *random, uint8_t *bytes, size_t size)
{
    static const char controls[] = "\1\6\b\t\n\n\n\v\r\r\25\3", letters[] = "KKkDBbHhUuRrAaNgGsx";
    size_t at = 0;
    bytes[at++] = '\f';
    while (at + 4 < size) {
        uint32_t kind = random_below(random, 100);
        if (kind < 60) {
            bytes[at++] = (uint8_t)(' ' + random_below(random, 95));
        } else if (kind < 63) {
            bytes[at++] = (uint8_t)(0x80 + random_below(random, 32));
        } else if (kind < 88) {
            bytes[at++] = (uint8_t)controls[random_below(random, sizeof controls - 1)];
        } else if (kind < 96) {
            memcpy(bytes + at,
                   (uint8_t[]){0x1B, '~', (uint8_t)letters[random_below(random, sizeof letters - 1)]}, 3);
            at += 3;
        } else if (kind < 98) {
            uint8_t row = (uint8_t)(' ' + random_below(random, 26)),
                    column = (uint8_t)(' ' + random_below(random, 80));
            memcpy(bytes + at, (uint8_t[]){0x1B, 'Y', row, column}, 4);
            at += 4;
        } else {
            memcpy(bytes + at, (uint8_t[]){0x1B, '~', kind == 98 ? 'S' : 'E', '\n'}, 4);
            at += 4;
        }
    }
    return at;
}

/* Of both phases of blinking, in either order. */
static uint64_t settled_digest(void)
{
    uint64_t first = rig_digest();
    for (int frame = 0; frame < 40 && rig_digest() == first; frame++)
        rig_run(1);
    rig_run(3);
    return first + rig_digest();
}

/* Of the blank cells at the top left: how many dots are lit, whether dimly, and whether they blink. */
static const char *attributes_shown(void)
{
    uint32_t fewest[SAMPLED_CELLS], most[SAMPLED_CELLS] = {0}, level[SAMPLED_CELLS] = {0};
    memset(fewest, 0xFF, sizeof fewest);
    for (uint32_t frame = 0; frame < BLINK_FRAMES; frame++) {
        rig_run(1);
        for (uint32_t cell = 0; cell < SAMPLED_CELLS; cell++) {
            uint32_t dots = sb_dots(0, cell), brightness = sb_brightness(0, cell);
            fewest[cell] = dots < fewest[cell] ? dots : fewest[cell];
            most[cell] = dots > most[cell] ? dots : most[cell];
            level[cell] = brightness > level[cell] ? brightness : level[cell];
        }
    }
    const char *text = "dots";
    for (uint32_t cell = 0; cell < SAMPLED_CELLS; cell++)
        text = test_format("%s %u%s%s", text, most[cell], most[cell] && level[cell] < level[0] ? "-dim" : "",
                           fewest[cell] < most[cell] ? "-blinking" : "");
    return test_format("%s\n", text);
}

static const char *rows_shown(void)
{
    const char *text = "";
    for (uint32_t row = 0; row < rig_rows(); row++)
        if (*rig_row(row))
            text = test_format("%s%2u|%s\n", text, row, rig_row(row));
    return text;
}

static void draw(const void *bytes, size_t size, bool original)
{
    Blob program = read_file(rig_printing_program("P.COM", bytes, size)), system = {test_alloc(1), 0};
    if (original) {
        system = read_file(media_path("superbrain2/qd-system.bin"));
        system.bytes[SB_PORT_A_SETTING] = 0x60; /* at 60 Hz a frame holds one phase of blinking */
    }
    rig_start(
        sb_system_disk(&sb_format_qd, system, (TestFile[]){{"P.COM", program.bytes, program.size, 0}, {0}}),
        original ? SB "system=original speed=8x" : SB "system=builtin speed=8x");
    rig_wait("A>");
    rig_type("P\r");
    rig_run(40);
}

/* `pictures` may be NULL; otherwise it gets a digest of each random screen. */
static const char *transcript(bool original, uint64_t *pictures)
{
    const char *text = "";
    for (size_t i = 0; i < COUNT(scripts); i++) {
        const char *output = test_format("\f%s@", scripts[i].output);
        draw(output, strlen(output), original);
        text = test_format("%s%s\n%s%s", text, scripts[i].name, rows_shown(),
                           strcmp(scripts[i].name, "attributes") == 0 ? attributes_shown() : "");
    }
    Random random = {1};
    for (uint32_t i = 0; i < RANDOM_SCREENS; i++) {
        uint8_t bytes[MAX_OUTPUT];
        draw(bytes, random_output(&random, bytes, 200 + random_below(&random, sizeof bytes - 200)), original);
        const char *screen = rig_screen();
        text = test_format("%srandom output %u: %08lX\n", text, i,
                           crc32(0, (const uint8_t *)screen, (uInt)strlen(screen)));
        if (pictures)
            pictures[i] = settled_digest();
    }
    return text;
}

static const char *agreed_path(void)
{
    return project_path("tests/superbrain2/agreed_screens.txt");
}

static void check_agreed(const char *text)
{
    run_command("diff -u '%s' %s", agreed_path(), write_text("drawn.txt", text));
}

TEST(superbrain2_built_in_system_draws_what_the_original_drew)
{
    check_agreed(transcript(false, NULL));
}

/* With RECORD set in the environment, what the original draws replaces the stored screens. */
MEDIA_TEST(superbrain2_both_systems_draw_the_same_screens)
{
    uint64_t original[RANDOM_SCREENS], built_in[RANDOM_SCREENS];
    const char *text = transcript(true, original);
    if (getenv("RECORD"))
        write_text(agreed_path(), text);
    check_agreed(text);
    check_agreed(transcript(false, built_in));
    for (size_t i = 0; i < RANDOM_SCREENS; i++)
        if (built_in[i] != original[i])
            FAIL("the pictures of random output %zu differ", i);
}
