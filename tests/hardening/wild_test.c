/* Whatever a guest does and whatever a state holds, frames end and the host comes to no harm. */
#include "tests/hardening/trials.h"
#include "tests/hardening/wild.h"

enum { DICE_SIZE = 4096 };

static Subject repeat(Trial *trial, uint32_t rounds, const Setup *setup, Random *random)
{
    Subject subject = subject_start(setup);
    for (uint32_t round = 0; round < scaled_rounds(rounds); round++) {
        uint8_t bytes[DICE_SIZE];
        random_fill(random, bytes, sizeof bytes);
        trial(&subject, &(Dice){bytes, sizeof bytes});
    }
    rig_set("speed=1x terminal=native");
    rig_load(subject.at_prompt);
    rig_command("TYPE NOTE.TXT", "and another");
    return subject;
}

static void check_programs(const Setup *setup, Random *random)
{
    repeat(try_program, 20, setup, random);
}

static void check_terminal(const Setup *setup, Random *random)
{
    repeat(try_terminal, 6, setup, random);
}

static void try_typing(Subject *subject, Dice *dice)
{
    (dice_one_in(dice, 4) ? try_keys : try_commands)(subject, dice);
}

static void check_commands(const Setup *setup, Random *random)
{
    repeat(try_typing, 8, setup, random);
}

static void check_mutations(const Setup *setup, Random *random)
{
    Subject subject = repeat(try_mutations, 3, setup, random);
    CHECK(subject.accepted > 0 && subject.refused > 0);
}

static void check_extremes(const Setup *setup, Random *random)
{
    if (!setup->on_8088) /* which has the fields of its twin */
        CHECK(repeat(try_extremes, 1, setup, random).refused > 0);
}

static void check_cmd_headers(const Setup *setup, Random *random)
{
    enum { PROGRAMS = 26, CODE_SIZE = 512 };
    for (uint32_t round = 0; setup->on_8088 && round < scaled_rounds(2); round++) {
        TestFile files[PROGRAMS + 1] = {0};
        for (int i = 0; i < PROGRAMS; i++) {
            uint8_t bytes[CODE_SIZE];
            random_fill(random, bytes, sizeof bytes);
            Blob file = cmd_file(bytes, sizeof bytes);
            wild_cmd_header(file.bytes, &(Dice){bytes, sizeof bytes});
            files[i] = (TestFile){test_format("%c.CMD", 'A' + i), file.bytes, file.size, 0};
        }
        setup_start(setup, files);
        Blob at_prompt = rig_save(), after = rig_save();
        for (int i = 0; i < PROGRAMS; i++) {
            rig_type(test_format("%c\r", 'A' + i));
            rig_run(4);
            save_into(after);
            rig_load(after);
            rig_load(at_prompt);
        }
    }
}

TEST(hardening_wild_programs)
{
    for_each_setup(builtin_setups(WITH_BOARDS), check_programs);
}

TEST(hardening_wild_terminal_output)
{
    for_each_setup(builtin_setups(WITHOUT_BOARDS), check_terminal);
}

TEST(hardening_wild_command_lines_and_keys)
{
    for_each_setup(builtin_setups(WITHOUT_BOARDS), check_commands);
}

TEST(hardening_wild_cmd_headers)
{
    for_each_setup(builtin_setups(WITHOUT_BOARDS), check_cmd_headers);
}

TEST(hardening_mutated_states)
{
    for_each_setup(builtin_setups(WITH_BOARDS), check_mutations);
}

TEST(hardening_extreme_states)
{
    for_each_setup(builtin_setups(WITHOUT_BOARDS), check_extremes);
}

MEDIA_TEST(hardening_extreme_states_of_original_systems)
{
    for_each_setup(original_setups(), check_extremes);
}

MEDIA_TEST(hardening_wild_programs_on_original_systems)
{
    for_each_setup(original_setups(), check_programs);
}

MEDIA_TEST(hardening_wild_terminal_output_on_original_systems)
{
    for_each_setup(original_setups(), check_terminal);
}

MEDIA_TEST(hardening_mutated_states_of_original_systems)
{
    for_each_setup(original_setups(), check_mutations);
}
