/* Trees of folders: their drives, and the start menu's folders and pager. */
#include "core/machine.h"
#include "tests/media/downloads.h"
#include "tests/support/disks.h"

static const char *two_editors(void)
{
    return put_file("tree.zip",
                    ZIP(ONE("top/disks/new/ws.com", program_saying("Version 4")),
                        ONE("top/disks/new/data.ovr", text_of(" and its own")),
                        ONE("top/disks/old/ws.com", program_saying("Version 3")),
                        ONE("top/disks/old/data.ovr", text_of(" and the old")),
                        ONE("top/far/far/away/go.com", program_saying("Away")),
                        ONE("top/src/a.asm", text_of(";")), ONE("top/.hidden/a.txt", text_of("Hidden")),
                        ONE("top/README", text_of("Read me first\n"))));
}

/* Types each label's start and Return. */
static void choose(const char *keys, const char *wanted)
{
    rig_pad(RETRO_DEVICE_ID_JOYPAD_R3);
    rig_type(keys);
    rig_wait(wanted);
}

TEST(folders_give_each_program_its_own_files_and_share_one_save)
{
    rig_start(test_format("%s#top/disks/old/ws.com", two_editors()), NULL);
    rig_wait("Version 3 and the old");
    rig_command("PIP DATA.OVR=README", "A>");
    rig_command("PIP MINE.TXT=README", "A>");
    choose("d\rn\rw\r", "Version 4 and its own");
    rig_command("TYPE MINE.TXT", "Read me first");
    Blob in_new = rig_save();
    choose("d\ro\rw\r", "Version 3Read me first");
    rig_load(in_new);
    rig_command("WS", "Version 4 and its own");
    choose("d\ro\rw\r", "Version 3Read me first");
    rig_start("tree.zip#top/disks/new/ws.com", NULL);
    rig_wait("Version 4 and its own");
    choose("d\ro\rw\r", "Version 3Read me first");
    rig_reset();
    rig_wait("Version 4 and its own");
}

TEST(folders_that_do_not_fit_come_when_they_are_chosen)
{
    Reader bulk = {test_alloc(5 * MIB), 5 * MIB};
    rig_start(put_file("big.zip", ZIP(ONE("a1/one.com", program_saying("One")), ONE("a1/one.dat", bulk),
                                      ONE("b1/two.com", program_saying("Two")), ONE("b1/two.dat", bulk))),
              NULL);
    CHECK(strstr(rig_messages(), "Not all folders fit"));
    choose("b\rt\r", "Two");
    rig_command("DIR *.DAT", "TWO      DAT");
    choose("a\ro\r", "One");
    rig_command("DIR *.DAT", "ONE      DAT");
}

TEST(folders_of_runcpm_are_drives_and_user_areas)
{
    put_file("run.zip",
             ZIP(ONE("cpm/A/0/a.com", program_saying("In A0")),
                 ONE("cpm/A/B/b.com", program_saying("In A11")), ONE("cpm/A/B/data.ovr", text_of(" too")),
                 ONE("cpm/C/0/note.txt", text_of("On C")), ONE("cpm/C/3/c.com", program_saying("In C3")),
                 ONE("cpm/P/0/p.com", program_saying("In P0")), ONE("readme.txt", text_of("Outside"))));
    rig_start("run.zip", "machine=elzet80");
    rig_wait("A>");
    rig_command("TYPE README.TXT", "Outside");
    rig_command("DIR B:", "NO FILE");
    rig_command("PIP C:COPY.TXT=C:NOTE.TXT", "A>");
    rig_command("B", "B?");
    choose("cp\ra\rb\rb.\r", "In A11 too");
    choose("cp\rc\r3\rc\r", "In C3");
    RIG_CHECK(rig_shows("C>"));
    choose("cp\rp\rp\r", "In P0");
    rig_start("run.zip#cpm/C/3/c.com", "machine=p2000c");
    rig_wait("In C3");
    rig_command("USER 0", "A>");
    rig_command("TYPE COPY.TXT", "On C");
    rig_start(put_file("plain.zip", ZIP(ONE("b/c/note.txt", text_of("No layout")))), NULL);
    rig_wait("A>");
    rig_command("TYPE NOTE.TXT", "No layout");
}

TEST(folders_are_walked_by_pad_and_kept_in_a_state)
{
    rig_start(two_editors(), "autostart=enabled");
    RIG_CHECK(rig_shows("disks/") && rig_shows("far/far/away/") && rig_shows("README"));
    RIG_CHECK(!rig_shows("src") && !rig_shows("top") && !rig_shows("hidden") && !rig_shows("WS.COM"));
    for (int depth = 0; depth < 2; depth++) {
        rig_pad(RETRO_DEVICE_ID_JOYPAD_DOWN);
        rig_pad(RETRO_DEVICE_ID_JOYPAD_A);
    }
    RIG_CHECK(rig_shows("disks/new/") && rig_shows("WS.COM"));
    Blob state = rig_save();
    rig_restart();
    rig_load(state);
    rig_pad(RETRO_DEVICE_ID_JOYPAD_Y);
    rig_pad(RETRO_DEVICE_ID_JOYPAD_DOWN);
    rig_pad(RETRO_DEVICE_ID_JOYPAD_A);
    RIG_CHECK(rig_shows("disks/old/"));
    rig_pad(RETRO_DEVICE_ID_JOYPAD_A);
    rig_pad(RETRO_DEVICE_ID_JOYPAD_Y);
    RIG_CHECK(rig_shows("Command prompt"));
    rig_pad(RETRO_DEVICE_ID_JOYPAD_Y);
    rig_wait("A>");
}

static const char *with_manual(void)
{
    const char *text = "";
    for (int line = 1; line <= 50; line++)
        text = test_format("%sLine %d.\n", text, line);
    return put_file("doc.zip",
                    ZIP(ONE("bin/a.com", program_saying("A")), ONE("bin/b.com", program_saying("B")),
                        ONE("doc/manual.txt", text_of(text)),
                        ONE("doc/word.doc", TEXT_READER("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0\0"))));
}

TEST(folders_pager_turns_by_keys_and_pad_on_every_machine)
{
    const char *content = with_manual();
    for (size_t i = 0; machines[i]; i++) {
        rig_start(content, test_format("autostart=enabled machine=%s", machines[i]->id));
        RIG_CHECK(rig_shows("A.COM") && !rig_shows("WORD.DOC"));
        rig_type("m\r");
        RIG_CHECK(rig_shows("MANUAL.TXT") && rig_shows("\nLine 1.\nLine 2.") && !rig_shows("Line 30."));
        rig_pad(RETRO_DEVICE_ID_JOYPAD_DOWN);
        RIG_CHECK(!rig_shows("Line 1.") && rig_shows("Line 2."));
        rig_pad(RETRO_DEVICE_ID_JOYPAD_RIGHT);
        Blob state = rig_save();
        rig_press(KEY_END, 0);
        RIG_CHECK(rig_shows("Line 50.") && rig_shows("100%"));
        rig_load(state);
        rig_run(1);
        RIG_CHECK(rig_shows("Line 30.") && !rig_shows("Line 50."));
        rig_pad(RETRO_DEVICE_ID_JOYPAD_Y);
        rig_type("b\r");
        rig_wait("A>B");
    }
}

TEST(folders_pager_shows_text_of_any_origin)
{
    const char *words = test_format("%040d %030d %020d\n%085d\n", 1, 2, 3, 4);
    put_file("a.zip",
             ZIP(ONE("a.txt", text_of(".op\r\nTh\xE5 \2bol\xE4\2 an\xE4\x8D\nsof\xF4\tend\r\n\x1AJunk")),
                 ONE("b.txt", text_of(words)), ONE("c.txt", TEXT_READER("\xFF\xFEW\0i\0d\0e\0")),
                 ONE("d.txt", text_of("\xC9\xCD\xCD\xCD\xBB box\r\n"))));
    static const char *const wanted[] = {"\nThe bold and\nsoft    end\n\n", "02\n00000000000000000003\n",
                                         "\nWide\n", "\n      box\n"};
    rig_start("a.zip", NULL);
    for (int i = 0; i < 4; i++) {
        choose(test_format("%c.\r", 'a' + i), wanted[i]);
        RIG_CHECK(!rig_shows(".op") && !rig_shows("Junk") && rig_shows("\n00004\n") == (i == 1));
        rig_type("\33\33");
    }
    rig_command("ERA A.TXT", "A>");
    rig_command("PIP B.TXT=C.TXT", "A>");
    rig_pad(RETRO_DEVICE_ID_JOYPAD_R3);
    RIG_CHECK(!rig_shows("A.TXT"));
    rig_type("b\r");
    RIG_CHECK(rig_shows("Wide"));
}
