/* The picture as the frontend gets it, the advice on it, and the memory map. */
#include "core/base/bytes.h"
#include "core/machine.h"
#include "tests/support/rig.h"

static void start_at_prompt(const Machine *machine, const char *options)
{
    rig_start(NULL, test_format("machine=%s clock=fixed %s", machine->id, options));
    rig_wait("A>");
}

TEST(presentation_sends_a_still_picture_again)
{
    rig_start(NULL, "autostart=enabled");
    rig_run(60);
    CHECK_EQ(rig_frontend()->duped_frames, 54);
}

/* How many dots of the picture change when the advice is turned off. */
static uint32_t dots_of_advice(void)
{
    Blob state = rig_save();
    size_t count = (size_t)rig_width() * rig_height();
    uint32_t *with = test_alloc(count * sizeof *with), changed = 0;
    rig_set("focus_advice=enabled");
    memcpy(with, rig_frontend()->pixels, count * sizeof *with);
    const char *text = rig_screen();
    rig_load(state);
    rig_set("focus_advice=disabled");
    CHECK_TEXT(rig_screen(), text);
    for (size_t i = 0; i < count; i++)
        changed += with[i] != rig_frontend()->pixels[i];
    return changed;
}

TEST(presentation_advises_until_a_key_shows_game_focus)
{
    for (size_t i = 0; machines[i]; i++) {
        start_at_prompt(machines[i], "");
        CHECK_EQ(dots_of_advice(), rig_width() * rig_height() / rig_rows());
        rig_type("dc"); /* these get through without Game Focus */
        CHECK(dots_of_advice());
        rig_type("h");
        CHECK(!dots_of_advice());
        rig_reset();
        rig_wait("A>");
        CHECK(!dots_of_advice());
    }
}

TEST(presentation_advises_in_a_menu_but_not_over_a_program)
{
    rig_start(NULL, "autostart=enabled");
    rig_run(1);
    CHECK(dots_of_advice());
    rig_set("keyboard=disabled");
    CHECK(!dots_of_advice());
    RIG_PRINT(NULL, "A game");
    CHECK(!dots_of_advice());
}

TEST(presentation_puts_the_same_dots_in_a_border)
{
    for (size_t i = 0; machines[i]; i++) {
        start_at_prompt(machines[i], "");
        Blob state = rig_save();
        rig_run(1);
        uint32_t width = rig_width(), height = rig_height(), lit = rig_lit(0, 0, width, height);
        uint32_t *plain = test_alloc(sizeof *plain * width * height);
        memcpy(plain, rig_frontend()->pixels, sizeof *plain * width * height);
        rig_load(state);
        rig_set("border=small");
        uint32_t left = (rig_width() - width) / 2, top = (rig_height() - height) / 2;
        CHECK(left == width * 3 / 100 && top == height * 3 / 100);
        CHECK_EQ(rig_lit(0, 0, rig_width(), rig_height()), lit);
        for (uint32_t at = 0; at < width * height; at++)
            CHECK_EQ(rig_pixel(left + at % width, top + at / width), plain[at]);
    }
}

/* The columns of a cell that have a bright dot. */
static uint32_t lit_columns(uint32_t cell, uint32_t top, uint32_t height)
{
    uint32_t width = rig_width() / 80, count = 0;
    for (uint32_t x = cell * width; x < (cell + 1) * width; x++) {
        bool lit = false;
        for (uint32_t y = top; y < top + height; y++)
            lit |= (rig_pixel(x, y) >> 8 & 0xFF) > 80;
        count += lit;
    }
    return count;
}

TEST(presentation_at_640x480_loses_no_column_of_a_letter)
{
    enum { LETTERS = 64 };
    for (size_t i = 0; machines[i]; i++) {
        RIG_PRINT(test_format("machine=%s clock=fixed", machines[i]->id),
                  "Il1|Il1|Il1|Il1|MWmw#_@%Il1|Il1|Il1|Il1|MWmw#_@%Il1|Il1|Il1|Il1|\r\n");
        uint32_t row = 0;
        while (strncmp(rig_row(row), "Il1", 3) != 0)
            row++;
        uint32_t counts[2][LETTERS];
        for (int fitted = 0; fitted < 2; fitted++) {
            uint32_t height = rig_height() / rig_rows(), top = rig_height() % rig_rows() / 2 + row * height;
            for (uint32_t cell = 0; cell < LETTERS; cell++)
                counts[fitted][cell] = lit_columns(cell, top, height);
            rig_set("picture_size=640x480");
        }
        CHECK(rig_width() == 640 && rig_height() == 480 && counts[0][0]);
        for (uint32_t cell = 0; cell < LETTERS; cell++)
            CHECK(counts[1][cell] >= (counts[0][cell] < 8 ? counts[0][cell] : 8));
    }
}

TEST(presentation_stays_within_the_announced_size)
{
    const char *options[] = {"border=large", "border=large picture_size=640x480"};
    for (size_t i = 0; machines[i]; i++) {
        for (size_t j = 0; j < COUNT(options); j++) {
            struct retro_system_av_info info;
            start_at_prompt(machines[i], options[j]);
            retro_get_system_av_info(&info);
            CHECK(info.geometry.base_width == rig_width() && rig_width() <= info.geometry.max_width);
            CHECK(info.geometry.base_height == rig_height() && rig_height() <= info.geometry.max_height);
            CHECK_EQ(rig_lit(0, 0, rig_width() / 20, rig_height()) +
                         rig_lit(0, 0, rig_width(), rig_height() / 20),
                     0);
        }
    }
}

/* As a frontend reads the map. */
static const uint8_t *mapped(size_t address)
{
    for (const struct retro_memory_descriptor *part = rig_frontend()->regions; part->ptr; part++)
        if (((address ^ part->start) & part->select) == 0 && address - part->start < part->len)
            return (const uint8_t *)part->ptr + (address - part->start);
    return NULL;
}

static void expect_map(void)
{
    size_t size, text_size = retro_get_memory_size(RETRO_MEMORY_VIDEO_RAM);
    const uint8_t *ram = rig_ram(&size), *text = retro_get_memory_data(RETRO_MEMORY_VIDEO_RAM);
    CHECK(mapped(0) == ram && mapped(size - 1) == ram + size - 1 && !mapped(size));
    CHECK(mapped(0x100000) == text && mapped(0x100000 + text_size - 1) && !mapped(0x100000 + text_size));
}

TEST(presentation_memory_map_follows_the_machine)
{
    start_at_prompt(machines[0], "");
    expect_map();
    Blob state = rig_save();
    for (size_t i = 1; machines[i]; i++) {
        rig_set(test_format("machine=%s", machines[i]->id));
        expect_map();
    }
    rig_load(state);
    expect_map();
}
