/* Philips's own ROM, systems and utilities. */
#include "machines/p2000c/formats.h"
#include "tests/support/disks.h"
#include "tests/support/replay.h"
#include "tests/support/rig.h"

static const TestFile note[] = {{"NOTE.TXT", "Kept on disk\r\n\032", 0, 0}, {NULL, NULL, 0, 0}};

static const char *philips(const char *name)
{
    return media_path(test_format("p2000c/%s", name));
}

static const char *new_disk(const char *path, const DiskFormat *format)
{
    Volume volume = make_volume(format, note);
    return write_raw_image(path, &volume);
}

/* `others` are further lines of the playlist. */
static void boot(const char *disk, const char *others, const char *options)
{
    rig_rom("p2000c_ipl.bin", philips("ipl.bin"));
    rig_start(write_text("set.m3u", test_format("%s\n%s\n", disk, others)), options);
    rig_wait("IPL-1.1");
    rig_wait("A>");
}

static void answer(const char *prompt, const char *keys)
{
    rig_wait(prompt);
    rig_type(keys);
}

/* Runs a command to its end, which is when the last line is a bare prompt. */
static void run(const char *line)
{
    rig_type(test_format("%s\r", line));
    for (uint32_t frames = 0; frames < RIG_PATIENCE; frames += 10) {
        rig_run(10);
        const char *last = strrchr(rig_screen(), '>');
        if (last && last[1 + strspn(last + 1, "\n")] == 0)
            return;
    }
    FAIL("%s did not end\n%s", line, rig_screen());
}

static const char *copy_of_save(const char *pattern, const char *copy)
{
    rig_stop();
    const char *path = find_save(RIG_SAVES, pattern);
    CHECK(path);
    Blob image = read_file(path);
    return write_file(copy, image.bytes, image.size);
}

MEDIA_TEST(p2000c_original_systems_boot)
{
    static const char *const disks[] = {"system.img", "mbasic.img", "wordstar.img", "system-hd.flp",
                                        "copower-cpm.flp"};
    for (size_t i = 0; i < sizeof disks / sizeof *disks; i++) {
        boot(philips(disks[i]), new_disk("b.flp", &p2c_format_640k),
             i % 2 ? "p2000c_disk_timing=real" : "speed=256x");
        rig_command("TYPE B:NOTE.TXT", "Kept on disk");
    }
}

/* The image holds nothing but the system, so that is put on a whole disk. */
MEDIA_TEST(p2000c_original_system_boots_from_160k)
{
    Volume system = read_image(philips("boot-160k.img"), &p2c_format_160k);
    Volume whole = make_volume(&p2c_format_160k, note);
    for (uint32_t track = 0; track < whole.format->dpb.off; track++) {
        for (uint32_t record = 0; record < whole.format->dpb.spt; record++) {
            uint8_t data[RECORD_SIZE];
            CHECK_EQ(volume_read(&system, track, record, data), DISK_OK);
            CHECK_EQ(volume_write(&whole, track, record, data), DISK_OK);
        }
    }
    boot(write_raw_image("small.flp", &whole), "", NULL);
    RIG_CHECK(rig_shows("A:160K-FL1"));
    rig_command("type note.txt", "Kept on disk");
}

MEDIA_TEST(p2000c_original_system_is_not_chosen_without_system_tracks)
{
    rig_rom("p2000c_ipl.bin", philips("ipl.bin"));
    rig_start(philips("zork.flp"), NULL);
    rig_wait("Warmboot");
    rig_start(philips("zork.flp"), "system=original");
    rig_wait("SYSTEM DISK?");
}

MEDIA_TEST(p2000c_original_system_reports_an_empty_or_protected_drive)
{
    boot(philips("system.img"), "", "speed=8x write_protect=enabled");
    rig_command("DIR B:", "Bdos Err On B: Bad Sector");
    rig_type("\3");
    rig_run(120);
    rig_command("SAVE 1 X", "Bdos Err On A: Bad Sector");
}

MEDIA_TEST(p2000c_original_system_prints_and_punches)
{
    boot(philips("system.img"), new_disk("b.flp", &p2c_format_640k), "speed=8x serial=files");
    run("PIP PUN:=B:NOTE.TXT");
    run("PIP LST:=B:NOTE.TXT");
    rig_press(KEY_PRINT, 0);
    rig_run(120);
    CHECK(strstr(rig_printed(), "Kept on disk") && strstr(rig_printed(), "A>PIP PUN:=B:NOTE.TXT"));
    enum { LEADER = 40 }; /* PIP punches blank tape first */
    Blob punched = rig_serial_output();
    CHECK(punched.size > LEADER && strstr((const char *)punched.bytes + LEADER, "Kept on disk"));
}

MEDIA_TEST(p2000c_original_system_has_a_ram_disk)
{
    boot(philips("system.img"), "", "speed=16x p2000c_board=ramdisk");
    run("PIP D:=*.COM[V]");
    rig_command("D:STAT", "D: R/W, Space: 48k");
}

MEDIA_TEST(p2000c_original_system_uses_four_hard_disk_volumes)
{
    new_disk("one.hda", &p2c_format_hd_5_5);
    new_disk("two.hda", &p2c_format_hd_5_5);
    boot(philips("system-hd.flp"), "one.hda\ntwo.hda", "speed=8x p2000c_disk_timing=real");
    run("PIP D:D.TXT=C:NOTE.TXT");
    run("PIP E:E.TXT=D:D.TXT");
    run("PIP F:F.TXT=E:E.TXT");
    run("PIP C:C.TXT=F:F.TXT");
    rig_start("set.m3u", "system=builtin");
    rig_wait("A>");
    rig_command("DIR F:", "F: F        TXT");
    rig_command("TYPE C:C.TXT", "Kept on disk");
}

MEDIA_TEST(p2000c_util_formats_and_copies_a_floppy)
{
    boot(philips("system.img"), new_disk("b.flp", &p2c_format_160k), "speed=8x");
    rig_command("UTIL", "1 - FORMAT");
    rig_type("1");
    answer("Drive(s) to format", "2\r");
    answer("Press any key when ready", " ");
    answer("Ready: 2", " ");
    answer("3 - COPY", "0");
    answer("enter any key", " ");
    rig_wait("A>");
    rig_command("DIR B:", "NO FILE");

    rig_command("UTIL", "3 - COPY");
    rig_type("3");
    answer("SOURCE drive", "1");
    answer("DESTINATION drive", "2");
    answer("verify", "y");
    answer("SOURCE disk type", "1");
    answer("Press any key when ready", " ");
    rig_wait("Next copy");
    boot(copy_of_save("b*", "copy.img"), "", NULL);
    rig_command("STAT", "A: R/W, Space: 316k");
}

MEDIA_TEST(p2000c_util_copies_files_from_a_160k_disk)
{
    new_disk("small.flp", &p2c_format_160k);
    boot(philips("system.img"), test_format("%s\nsmall.flp", philips("zork.flp")), "speed=8x");
    rig_command("UTIL", "3 - COPY");
    rig_swap_disk(2);
    rig_type("3");
    answer("SOURCE drive", "1");
    answer("DESTINATION drive", "2");
    answer("verify", "y");
    answer("SOURCE disk type", "2");
    answer("Which SYSTEM", "1");
    answer("Press any key when ready", " ");
    rig_wait("Next copy");
    Volume copy = read_image(copy_of_save("zork*", "copy.img"), &p2c_format_640k);
    CHECK(!volume_file(&copy, 0, "ZORK1.COM").bytes && volume_file(&copy, 0, "NOTE.TXT").bytes);
    CHECK(!memcmp(volume_file(&copy, 0, "NOTE.TXT").bytes, "Kept on disk", 12));
}

MEDIA_TEST(p2000c_util_formats_a_hard_disk)
{
    boot(philips("system.img"), new_disk("one.hda", &p2c_format_hd_5_5), "speed=16x");
    rig_command("UTIL", "2 - FORMAT HARD");
    rig_type("2");
    answer("Which DRIVE", "1");
    answer("type YES", "YES");
    rig_wait("BAD TRACKs: 00");
    rig_run(300);
    Volume volume = read_image(copy_of_save("one*", "made.hda"), &p2c_format_hd_5_5);
    uint8_t record[RECORD_SIZE];
    CHECK_EQ(volume_read(&volume, 2, 0, record), DISK_OK);
    CHECK(record[0] == 0xE5 && record[1] == 0xE5);
}

MEDIA_TEST(p2000c_sysgen_makes_a_disk_that_boots)
{
    boot(philips("system.img"), new_disk("b.flp", &p2c_format_640k), "speed=8x");
    rig_command("SYSGEN", "SOURCE DRIVE");
    rig_type("A");
    answer("SOURCE ON A", "\r");
    answer("DESTINATION DRIVE", "B");
    answer("DESTINATION ON B", "\r");
    rig_run(200);
    rig_swap_disk(1);
    rig_reset();
    rig_wait("PHILIPS P2000C     63K");
    rig_command("TYPE NOTE.TXT", "Kept on disk");
}

static void configure(const char *tables)
{
    rig_command("CONFIG", "Select or <CR>");
    rig_type("\r");
    answer("MAIN MENU", "1");
    answer("to generate system", test_format("%s\r", tables));
    answer("C)apslock", "N");
    answer("Printer timeout", "4\r");
    answer("Autostart", "\r");
    answer("Welcome message", "Made by CONFIG\r");
}

MEDIA_TEST(p2000c_config_generates_a_german_system)
{
    boot(philips("system-hd.flp"), new_disk("b.flp", &p2c_format_640k), "speed=8x");
    configure("053");
    answer("drive number", "2\r");
    rig_wait("MAIN MENU");
    rig_swap_disk(1);
    rig_reset();
    rig_wait("Made by CONFIG");
    rig_wait("KEYBOARD D/A, VIDEO D/A");
    rig_type("[zÖ");
    rig_wait("A>AzO"); /* Ä and Ö, as scripts read them */
    rig_set("p2000c_keyboard=table");
    rig_type("z");
    rig_wait("A>AzOy");
}

MEDIA_TEST(p2000c_config_generates_a_hard_disk_that_boots)
{
    boot(philips("system-hd.flp"), new_disk("one.hda", &p2c_format_hd_5_5), "speed=8x");
    configure("200");
    answer("correct disk", "\r");
    rig_wait("MAIN MENU");
    boot(copy_of_save("one*", "made.hda"), "", NULL);
    RIG_CHECK(rig_shows("Made by CONFIG") && rig_shows("A:8MB-HRD1"));
    run("SAVE 1 NEW.COM");
    rig_command("DIR", "A: NEW      COM");

    rig_start("set.m3u", "system=builtin");
    rig_wait("A:2MB-HRD1 B:8MB-HRD1");
    rig_command("DIR B:", "B: NEW      COM");
}

MEDIA_TEST(p2000c_chess_draws_the_same_board_under_both_systems)
{
    uint32_t lit[2];
    for (uint32_t original = 0; original < 2; original++) {
        boot(philips("copower-cpm.flp"), philips("chess.flp"), NULL);
        rig_start("set.m3u", original ? "speed=16x" : "speed=16x system=builtin");
        rig_wait("A>");
        rig_type("B:CHESS\r");
        rig_run(200);
        rig_type("W");
        rig_run(200);
        rig_type("1");
        rig_run(400);
        CHECK_EQ(rig_width(), 512);
        lit[original] = rig_lit(112, 0, 384, 240);
        CHECK(rig_lit(112, 0, 384, 30) > 3000);
    }
    CHECK_EQ(lit[0], lit[1]);
}

MEDIA_TEST(p2000c_copower_passes_test88)
{
    static const char *const tests[] = {"I", "R", "S"};
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        boot(philips("copower-cpm.flp"), "", "p2000c_board=copower");
        rig_command("TEST88", "8087");
        rig_type("N");
        answer("SELECT MENU", tests[i]);
        rig_set("speed=16x");
        for (uint32_t frames = 0; !rig_shows("PASS 00002"); frames++) {
            RIG_CHECK(frames < RIG_PATIENCE && !rig_shows("rror") && !rig_shows("ERROR") &&
                      !rig_shows("NO ANSWER"));
            rig_run(1);
        }
    }
}

MEDIA_TEST(p2000c_copower_runs_ms_dos_and_replays)
{
    boot(philips("copower-cpm.flp"),
         test_format("%s\n%s", philips("system.img"), philips("copower-msdos.imd")), "p2000c_board=copower");
    rig_command("MSBOOT", "Insert MS-DOS Disk");
    rig_swap_disk(2);
    rig_command("", "Enter new date:");
    rig_command("", "Enter new time:");
    rig_command("", "A>");
    rig_type("DIR\r");
    rig_wait("CHKDSK");
    check_replay(200);
    RIG_CHECK(rig_shows("24 File(s)"));
    rig_command("DEBUG", "\n-");
    rig_command("H1234 1111", "2345  0123");
    rig_command("T", "IP=0102");

    /* Through INT 10, writes a bold x (0F) and reads it back: MSBOOT reports bold as 08. */
    rig_type("E200 B8 78 09 BB 0F 00 B9 01 00 CD 10 B4 08 CD 10 CC\r");
    rig_command("G=200", "AX=0878");
}
