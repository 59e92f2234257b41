/* What users have stored with a release must open in every later one. Each folder here holds what one version
 * of the formats wrote. A sample is never changed: a new version gets a folder of its own, which
 * `RECORD=FOLDER make test T=compatibility_released_states` fills, and a line in `releases`. */
#include <stdlib.h>

#include "core/base/bytes.h"
#include "core/disk/common_formats.h"
#include "core/machine.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

static const char *const releases[] = {"1"};
static const char *const machines_of_first_release[] = {"p2000c", "superbrain2", "hp125", "vector4",
                                                        "elzet80"};

static const char *sample(const char *release, const char *name)
{
    return project_path(test_format("tests/compatibility/%s/%s", release, name));
}

/* States and saves belong to their content, so that is kept with them. */
static void start(const char *release, const char *content, const char *machine)
{
    rig_stop();
    run_command("rm -rf saves && cp '%s' .", sample(release, content));
    rig_start(content, test_format("machine=%s clock=fixed", machine));
}

static void write_a_letter(void)
{
    rig_wait("A>");
    rig_type("REN NEW.TXT=NOTE.TXT\rPIP LETTER.TXT=CON:\rDear rea");
}

static void finish_the_letter(void)
{
    rig_type("der\32");
    rig_run(30);
}

static void check_the_files(void)
{
    rig_command("TYPE LETTER.TXT", "TXT\nDear reader");
    rig_command("TYPE NEW.TXT", "Kept on disk");
    rig_command("DIR NOTE.TXT", "NO FILE");
}

/* In the config menu, turns on the second setting, which gives capitals, and saves. */
static void record_hp125_settings(const char *release)
{
    start(release, "disk.imd", "hp125");
    rig_wait("A>");
    rig_press(KEY_F1 + 8, 0);
    rig_press(KEY_F1 + 7, 0);
    rig_type("\t ");
    rig_press(KEY_F1, 0);
    rig_run(60);
    rig_stop();
    run_command("cp %s/hp125.cmos '%s'", RIG_SAVES, sample(release, ""));
}

static void record(const char *release)
{
    const TestFile note[] = {{"NOTE.TXT", "Kept on disk\r\n", 0, 0}, {0}};
    Volume volume = make_volume(&format_ibm_3740, note);
    run_command("mkdir '%s'", sample(release, ""));
    write_imd_image(sample(release, "disk.imd"), &volume);
    write_zip(sample(release, "files.zip"), note);
    for (const Machine *const *machine = machines; *machine; machine++) {
        start(release, "disk.imd", (*machine)->id);
        write_a_letter();
        Blob state = rig_save();
        run_command("gzip -9n <%s >'%s.state.gz'", write_file("state", state.bytes, state.size),
                    sample(release, (*machine)->id));
    }
    for (const char *const *content = (const char *const[]){"disk.imd", "files.zip", NULL}; *content;
         content++) {
        start(release, *content, "p2000c");
        write_a_letter();
        finish_the_letter();
        rig_stop();
        run_command("tar --owner=0 --group=0 --mtime=@0 -c saves | gzip -9n >'%s.saves.tar.gz'",
                    sample(release, *content));
    }
    record_hp125_settings(release);
}

TEST(compatibility_released_states_resume_in_the_middle_of_a_command)
{
    if (getenv("RECORD"))
        record(getenv("RECORD"));
    for (size_t i = 0; i < COUNT(releases); i++) {
        for (size_t k = 0; k < COUNT(machines_of_first_release); k++) {
            start(releases[i], "disk.imd", machines_of_first_release[k]);
            run_command("gzip -d <'%s.state.gz' >state", sample(releases[i], machines_of_first_release[k]));
            rig_load(read_file("state"));
            finish_the_letter();
            check_the_files();
        }
    }
}

/* Each program has printed "before" for its terminal, most of them up to the middle of a sequence. After a
 * key it prints "after", then the next key's first byte plus 40h, and ends. Version 1 had not recognised the
 * last. */
TEST(compatibility_released_states_resume_in_a_program_for_another_terminal)
{
    static const char *const cases[][2] = {
        {"ansi", "after["}, {"kaypro", "afterE"}, {"h19", "after["}, {"unknown", "afterK"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        start("1", "terminals.zip", "p2000c");
        run_command("gzip -d <'%s-%s.state.gz' >state", sample("1", "terminal"), cases[i][0]);
        rig_load(read_file("state"));
        rig_expect_at(2, 4, "before");
        rig_type(" ");
        rig_expect_at(5, 10, "after");
        rig_press(KEY_UP, 0);
        rig_wait(test_format("%s\nA>", cases[i][1]));
        rig_type("\r");
        rig_expect_at(2, 4, "before");
    }
}

TEST(compatibility_released_saves_of_disks_and_loose_files_open)
{
    for (size_t i = 0; i < COUNT(releases); i++) {
        for (const char *const *content = (const char *const[]){"disk.imd", "files.zip", NULL}; *content;
             content++) {
            start(releases[i], *content, "p2000c");
            rig_stop();
            run_command("tar xzf '%s.saves.tar.gz'", sample(releases[i], *content));
            rig_restart();
            rig_wait("A>");
            check_the_files();
        }
    }
}

TEST(compatibility_released_hp125_settings_hold)
{
    for (size_t i = 0; i < COUNT(releases); i++) {
        Blob settings = read_file(sample(releases[i], "hp125.cmos"));
        write_file(RIG_SAVES "/hp125.cmos", settings.bytes, settings.size);
        rig_start(NULL, "machine=hp125");
        rig_wait("A>");
        rig_type("capitals");
        rig_wait("A>CAPITALS");
    }
}
