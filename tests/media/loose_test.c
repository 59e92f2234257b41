#include "core/base/bytes.h"
#include "core/media/directory/names.h"
#include "tests/media/fixture.h"

static const char *write_letter_zip(void)
{
    return write_zip("set.zip", (TestFile[]){{.name = "note.txt", .bytes = "Note"},
                                             {.name = "old.txt", .bytes = "Old"},
                                             {.name = "gone.txt", .bytes = "Gone"},
                                             {.name = "keep.txt", .bytes = "Keep"},
                                             {0}});
}

static const char *saved_files(void)
{
    return (const char *)run_command("cd saves/*-*/ && find . -type f | LC_ALL=C sort | tr '\\n' ' '").bytes;
}

TEST(media_loose_names_are_legal_and_distinct)
{
    static const char *const names[][2] = {{"a long name 1.text", "ALONGNAM.TEX"},
                                           {"a long name 2.text", "ALONGN~1.TEX"},
                                           {"a/same.txt", "SAME.TXT"},
                                           {"b/SAME.TXT", "SAME~1.TXT"},
                                           {"my file.c", "MYFILE~1.C"},
                                           {"myfile.c", "MYFILE.C"},
                                           {"../../Büro*?.x.y", "B-RO---X.Y"},
                                           {"plain", "PLAIN"}};
    TestFile members[COUNT(names) + 1] = {0};
    for (size_t i = 0; i < COUNT(names); i++)
        members[i] = (TestFile){.name = names[i][0], .bytes = names[i][0]};
    Desk desk = {0};
    desk_open(&desk, write_zip("set.zip", members));
    for (size_t i = 0; i < COUNT(names); i++)
        if (!desk_has(&desk, 'A', names[i][1], names[i][0]))
            FAIL("%s is not %s", names[i][0], names[i][1]);
    CHECK(!desk.drives->floppies[0] && !library_opened_program(desk.library));
    desk_close(&desk);
    CHECK_EQ(desk.writes, 0);
}

TEST(media_loose_any_guest_name_is_safe_on_the_host)
{
    Random random = {12};
    static const char awkward[] = "./\\: %aA*CONLPT1USER\0\n~";
    for (int round = 0; round < 5000; round++) {
        FileName name = {.user = (uint8_t)random_below(&random, 32)}, back;
        for (size_t i = 0; i < sizeof name.text; i++)
            name.text[i] =
                (char)(random_below(&random, 3) ? awkward[random_below(&random, sizeof awkward)] : ' ');
        NameText path = name_for_host(&name);
        const char *file = name.user ? strchr(path.text, '/') + 1 : path.text;
        CHECK(*file && *file != '.' && !strpbrk(file, "/\\:* \na"));
        CHECK(name_from_host(path.text, &back) && memcmp(&name, &back, sizeof name) == 0);
    }
    CHECK_TEXT(name_for_host(&(FileName){0, "CON     TXT"}).text, "%43ON.TXT");
    CHECK_TEXT(name_for_host(&(FileName){0, "USER3      "}).text, "%55SER3");
}

TEST(media_loose_changes_are_saved_as_files)
{
    Desk desk = {0};
    desk_open(&desk, write_letter_zip());
    const Volume *drive = desk_drive(&desk, 'A');
    overwrite_file(drive, "NOTE.TXT", "Dear reader");
    patch_entries(drive, "OLD.TXT", 0, "\3../N");
    patch_entries(drive, "GONE.TXT", 0, "\xE5");
    patch_entries(drive, "KEEP.TXT", 9, "\xD4");
    desk_reopen(&desk, "set.zip");
    CHECK_TEXT(saved_files(), "./NOTE.TXT ./user3/%2E%2E%2FN.TXT ./warmboot.index ");
    CHECK(memcmp(read_file(find_save("saves", "NOTE.TXT")).bytes, "Dear reader\x1A", 12) == 0);
    CHECK_TEXT((char *)read_file(find_save("saves", "%2E*")).bytes, "Old");

    Directory directory;
    CHECK(directory_read(&directory, desk_drive(&desk, 'A')) && directory.count == 3);
    CHECK(directory.entries[0].attributes == 1 << 8 && desk_has(&desk, 'A', "KEEP.TXT", "Keep"));
    CHECK(memcmp(&directory.entries[2].name, &(FileName){3, "../N    TXT"}, sizeof(FileName)) == 0);
    directory_free(&directory);
    CHECK(desk_has(&desk, 'A', "NOTE.TXT", "Dear reader"));

    patch_entries(desk_drive(&desk, 'A'), "NOTE.TXT", 0, "\xE5");
    desk_reopen(&desk, "set.zip");
    CHECK(!desk_has(&desk, 'A', "NOTE.TXT", "") && !desk_has(&desk, 'A', "GONE.TXT", "") &&
          !find_save("saves", "NOTE.TXT"));
    desk_close(&desk);
}

TEST(media_loose_empty_drive_keeps_files_and_takes_the_users)
{
    static uint8_t sparse[3 * MIB];
    sparse[sizeof sparse - 1] = 1;
    write_text("saves/no-content/letter.txt", "From the host");
    write_text("saves/no-content/not a name.txt", "Ignored");
    Desk desk = {0};
    desk_open(&desk, NULL);
    CHECK(desk_has(&desk, 'A', "LETTER.TXT", "From the host"));
    overwrite_file(desk_drive(&desk, 'A'), "LETTER.TXT", "Answered");
    Packer packer = {*desk_drive(&desk, 'A'), 1, 1};
    CHECK(packer_add(&packer, &(PackedFile){{0, "HOLES   DAT"}, 0, true, sparse, sizeof sparse}));
    desk_reopen(&desk, NULL);
    CHECK_TEXT(saved_files(), "./HOLES.DAT ./letter.txt ./not a name.txt ./warmboot.index ");
    CHECK(desk_has(&desk, 'A', "LETTER.TXT", "Answered") && !*desk.told);
    Blob holes = volume_file(desk_drive(&desk, 'A'), 0, "HOLES.DAT");
    CHECK(holes.size == sizeof sparse && holes.bytes[holes.size - 1] == 1);
    desk_close(&desk);
}

TEST(media_loose_drive_grows_to_8_mb)
{
    uint8_t *zeros = test_alloc(6 * (size_t)MIB);
    Desk desk = {0};
    desk_open(&desk, write_zip("small.zip", (TestFile[]){{"data.bin", zeros, 204800, 0},
                                                         {"a.img", zeros, 5, 0},
                                                         {"go.com", zeros, 5, 0},
                                                         {0}}));
    CHECK(desk_has(&desk, 'A', "DATA.BIN", "") && desk_has(&desk, 'A', "A.IMG", "") && !*desk.told);
    CHECK_TEXT(desk_drive(&desk, 'A')->format->id, "files-2m");
    desk_reopen(&desk, write_zip("big.zip", (TestFile[]){{"a.dat", zeros, 6 * (size_t)MIB, 0},
                                                         {"b.dat", zeros, 3 * (size_t)MIB, 0},
                                                         {"c.dat", zeros, MIB, 0},
                                                         {0}}));
    expect_told(&desk, "left out a.dat: the drive of 8 MB at most has no room for it");
    CHECK_TEXT(desk_drive(&desk, 'A')->format->id, "files-8m");
    CHECK_EQ(volume_file(desk_drive(&desk, 'A'), 0, "B.DAT").size, 3 * MIB);
    desk_close(&desk);
}

TEST(media_loose_drive_grows_to_hold_its_save)
{
    write_file("saves/no-content/BIG.DAT", test_alloc(3 * (size_t)MIB), 3 * (size_t)MIB);
    write_text("saves/no-content/LETTER.TXT", "Dear reader");
    Desk desk = {0};
    desk_open(&desk, NULL);
    CHECK_TEXT(desk.told, "");
    CHECK_TEXT(desk_drive(&desk, 'A')->format->id, "files-4m");
    CHECK_EQ(volume_file(desk_drive(&desk, 'A'), 0, "BIG.DAT").size, 3 * MIB);
    CHECK(desk_has(&desk, 'A', "LETTER.TXT", "Dear reader"));
    Blob state = desk_save_state(&desk);
    run_command("rm saves/no-content/BIG.DAT");
    desk_reopen(&desk, NULL);
    const char *fault = desk_load_state(&desk, state);
    CHECK(fault && strstr(fault, "put back") && desk_has(&desk, 'A', "LETTER.TXT", "Dear reader"));
    desk_close(&desk);
}

TEST(media_loose_programs_and_the_machine_they_call_for)
{
    uint8_t cmd[2 * RECORD_SIZE] = {1, 8, 0, 0, 0, 8};
    write_file("mixed/real.cmd", cmd, sizeof cmd);
    write_text("mixed/script.cmd", test_format("\tSET TALK OFF\r\n%300s", "RETURN"));
    write_text("mixed/My Game.com", "\xC9");
    Desk desk = {0};
    desk_open(&desk, "mixed/real.cmd");
    CHECK(library_suggested_machine(desk.library)->runs_cpm86 && library_opened_program(desk.library)->cpm86);
    Program programs[4];
    CHECK_EQ(library_programs(desk.library, programs, COUNT(programs)), 2);
    CHECK(strcmp(programs[0].name, "MYGAME") == 0 && !programs[0].cpm86 &&
          strcmp(programs[1].name, "REAL") == 0);

    desk_reopen(&desk, "mixed/My Game.com");
    CHECK(!library_suggested_machine(desk.library));
    CHECK_TEXT(library_opened_program(desk.library)->name, "MYGAME");
    desk_reopen(&desk, write_zip("set.zip", (TestFile[]){{"x/real.cmd", cmd, sizeof cmd, 0}, {0}}));
    CHECK(library_suggested_machine(desk.library)->runs_cpm86 && !library_opened_program(desk.library));
    desk_reopen(&desk, "set.zip#x/real.cmd");
    CHECK_TEXT(library_opened_program(desk.library)->name, "REAL");
    run_command("rm mixed/real.cmd");
    desk_reopen(&desk, "mixed/script.cmd");
    expect_told(&desk, "is not a CP/M-86 program");
    CHECK(!library_suggested_machine(desk.library) && !library_opened_program(desk.library));
    desk_close(&desk);
    expect_refusal(write_file("big.com", test_alloc(70000), 70000), "larger than the 64K");
}

TEST(media_loose_program_saves_follow_the_folder)
{
    write_text("one/score.dat", "One");
    write_text("two/score.dat", "Second");
    write_text("two/game.state", "The frontend's");
    write_text("two/game.com", "\xC9");
    Desk desk = {0};
    desk_open(&desk, write_text("one/game.com", "\xC9"));
    overwrite_file(desk_drive(&desk, 'A'), "SCORE.DAT", "Record");
    desk_reopen(&desk, "two/game.com");
    CHECK(desk_has(&desk, 'A', "SCORE.DAT", "Second") && !desk_has(&desk, 'A', "GAME.STA", ""));
    run_command("mv one moved");
    desk_reopen(&desk, "moved/game.com");
    CHECK(desk_has(&desk, 'A', "SCORE.DAT", "Record"));
    Blob state = desk_save_state(&desk);

    run_command("mv moved one && echo New >one/new.txt");
    desk_reopen(&desk, "one/game.com");
    CHECK(desk_has(&desk, 'A', "SCORE.DAT", "Record") && desk_has(&desk, 'A', "NEW.TXT", "New"));
    /* The older state lacks the new neighbour, which is no reason to count it as erased. */
    CHECK(!desk_load_state(&desk, state) && !desk_has(&desk, 'A', "NEW.TXT", ""));
    overwrite_file(desk_drive(&desk, 'A'), "SCORE.DAT", "Higher");
    desk_reopen(&desk, "one/game.com");
    CHECK(desk_has(&desk, 'A', "SCORE.DAT", "Higher") && desk_has(&desk, 'A', "NEW.TXT", "New"));
    CHECK_TEXT((char *)read_file("one/score.dat").bytes, "One");
    desk_close(&desk);
}
