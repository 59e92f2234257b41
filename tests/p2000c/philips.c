#include "tests/p2000c/philips.h"

#include "machines/p2000c/ipl.h"

static const char *notes;

void compare_screen(void)
{
    static const char *const sign_ons[] = {"IPL-1.1\n", "Warmboot IPL\n"};
    const char *screen = rig_screen();
    for (size_t i = 0; i < sizeof sign_ons / sizeof *sign_ons; i++) {
        const char *at = strstr(screen, sign_ons[i]);
        if (at)
            screen = test_format("%.*s(sign-on)\n%s", (int)(at - screen), screen, at + strlen(sign_ons[i]));
    }
    notes = test_format("%s%s", notes ? notes : "", screen);
}

void compare_bytes(const void *bytes, size_t size)
{
    notes = test_format("%s%s", notes ? notes : "",
                        run_command("od -Ax -tx1 %s", write_file("noted.bin", bytes, size)).bytes);
}

static void run_into(const char *folder, void (*body)(void))
{
    notes = "";
    body();
    compare_screen();
    rig_stop();
    write_text("saves/notes.txt", notes);
    run_command("mv saves %s && rm -rf system", folder);
}

void compare_with_rom(void (*body)(void))
{
    rig_rom(P2C_ROM_FILE, philips("ipl.bin"));
    run_into("rom", body);
    run_into("stand-in", body);
    CHECK_TEXT((const char *)run_command("diff -ra rom stand-in | head -60 | cut -c-100 | cat -v").bytes, "");
}

const char *philips(const char *name)
{
    return media_path(test_format("p2000c/%s", name));
}

const char *disk_with_note(const char *path, const DiskFormat *format)
{
    static const TestFile note[] = {{"NOTE.TXT", "Kept on disk\r\n\032", 0, 0}, {NULL, NULL, 0, 0}};
    Volume volume = make_volume(format, note);
    return write_raw_image(path, &volume);
}

void philips_switch_on(const char *disk, const char *others, const char *options)
{
    rig_start(write_text("set.m3u", test_format("%s\n%s\n", disk, others)),
              test_format("system=original clock=fixed %s", options ? options : ""));
    rig_wait(file_exists(RIG_SYSTEM "/" P2C_ROM_FILE) ? "IPL-1.1" : "Warmboot IPL");
}

void philips_boot(const char *disk, const char *others, const char *options)
{
    philips_switch_on(disk, others, options);
    rig_wait("A>");
    compare_screen();
}

void philips_answer(const char *prompt, const char *keys)
{
    rig_wait(prompt);
    compare_screen();
    rig_type(keys);
}

/* It has ended when the last line is a bare prompt. */
void philips_run(const char *line)
{
    rig_type(test_format("%s\r", line));
    for (uint32_t frames = 0; frames < RIG_PATIENCE; frames += 10) {
        rig_run(10);
        const char *last = strrchr(rig_screen(), '>');
        if (last && last[1 + strspn(last + 1, "\n")] == 0) {
            compare_screen();
            return;
        }
    }
    FAIL("%s did not end\n%s", line, rig_screen());
}

const char *copy_of_save(const char *pattern, const char *copy)
{
    rig_stop();
    const char *path = find_save(RIG_SAVES, pattern);
    CHECK(path);
    Blob image = read_file(path);
    return write_file(copy, image.bytes, image.size);
}

/* The clock is set and the screen cleared, as the time of day depends on how long the boot took. */
void philips_boot_ms_dos(const char *dos, const char *second, const char *options)
{
    philips_boot(philips("copower-cpm.flp"), test_format("%s\n%s", second, dos),
                 test_format("p2000c_board=copower %s", options ? options : ""));
    rig_command("MSBOOT", "Insert MS-DOS Disk");
    rig_swap_disk(2);
    rig_command("", "Enter new date:");
    rig_command("", "Enter new time:");
    rig_command("12", "A>");
    rig_type("CLS\r");
    rig_run(60);
}
