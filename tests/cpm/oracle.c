#include "tests/cpm/oracle.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

#include "machines/p2000c/formats.h"

enum { TRANSCRIPT_SIZE = 4 << 20, SYSTEM_TRACK_BYTES = 8192, STILL_FRAMES = 20, ORIGINAL_STILL_FRAMES = 200 };

static char *transcript;
static size_t length, digested;
static bool is_original, keeps_details;

void note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    length += (size_t)vsnprintf(transcript + length, TRANSCRIPT_SIZE - length, format, arguments);
    va_end(arguments);
    CHECK(length < TRANSCRIPT_SIZE);
}

static unsigned checksum(const void *bytes, size_t count)
{
    return (unsigned)crc32(0, bytes, (uInt)count);
}

void note_bytes(const char *label, uint16_t address, size_t count)
{
    note("%s", label);
    for (size_t i = 0; i < count; i++)
        note("%02X", guest(address)[i]);
    note("\n");
}

Returned note_repeated(uint8_t function, uint16_t de, uint16_t repeats)
{
    Returned returned = probe_repeat(function, de, repeats);
    note("%u(%04X)x%u A=%02X B=%02X HL=%04X", function, de, repeats - returned.repeats_left, returned.a,
         returned.b, returned.hl);
    if (de >= PROBE_FCB && de < PROBE_DMA)
        note_bytes(test_format(" dma=%08X fcb=", checksum(guest(PROBE_DMA), RECORD_SIZE)), de, FCB_SIZE);
    else
        note("\n");
    return returned;
}

Returned note_bdos(uint8_t function, uint16_t de)
{
    return note_repeated(function, de, 1);
}

void settle(void)
{
    for (const char *last = ""; strcmp(last, rig_screen()) != 0;) {
        last = rig_screen();
        rig_run(is_original ? ORIGINAL_STILL_FRAMES : STILL_FRAMES);
    }
}

void note_screen(const char *mark)
{
    settle();
    const char *screen = rig_screen(), *from = NULL;
    for (const char *found = strstr(screen, mark); found; found = strstr(found + 1, mark))
        from = found;
    RIG_CHECK(from);
    while (from > screen && from[-1] != '\n')
        from--;
    size_t size = strlen(from);
    while (size > 0 && from[size - 1] == '\n')
        size--;
    note("%.*s\n--\n", (int)size, from);
}

void note_command(const char *line)
{
    rig_type(test_format("%s\r", line));
    note_screen(test_format(">%s", line));
}

void note_error(uint8_t function, uint16_t de)
{
    probe_begin(5, function, de, 1);
    settle();
    RIG_CHECK(probe_is_busy());
    rig_type("\r");
    note_screen("Bdos Err");
    probe_run();
}

void note_digest(void)
{
    unsigned sum = checksum(transcript + digested, length - digested);
    if (!keeps_details)
        length = digested;
    note("digest %08X\n", sum);
    digested = length;
}

static void note_disk(const char *name)
{
    const DiskFormat *format = &p2c_format_640k;
    const char *save = find_save(RIG_SAVES, test_format("%s*", name));
    Volume volume = read_image(save ? save : test_format("%s.imd", name), format);
    uLong sum = 0;
    for (uint32_t track = format->dpb.off; track < format->cylinders * format->heads; track++) {
        for (uint32_t record = 0; record < format->dpb.spt; record++) {
            uint8_t data[RECORD_SIZE];
            CHECK_EQ(volume_read(&volume, track, record, data), DISK_OK);
            sum = crc32(sum, data, sizeof data);
        }
    }
    note("disk %s %08X\n", name, (unsigned)sum);
}

/* Prints the two default FCBs' names and the command's tail. */
static TestFile show_file(void)
{
    Blob program =
        read_file(rig_program("show.com", " ld hl,5ch\n ld b,15\n call dump\n ld hl,6ch\n ld b,15\n"
                                          " call dump\n ld hl,7ch\n ld b,1\n call dump\n"
                                          " ld a,(80h)\n call puthex\n ld hl,81h\n call puts\n jp 0\n"
                                          "dump: ld a,(hl)\n call puthex\n inc hl\n djnz dump\n"
                                          " ld a,' '\n jp putc\n"));
    return (TestFile){"SHOW.COM", program.bytes, program.size, 0};
}

static const char *run_scenario(void (*scenario)(void), bool original)
{
    TestFile probe = probe_file();
    const TestFile first[] = {probe,
                              show_file(),
                              {"NOTE.TXT", "One\tline\r\nand another\r\n", 0, 0},
                              {"THEIRS.TXT", "User three's", 0, 3},
                              {0}};
    const TestFile third[] = {{"OTHER.TXT", "Another disk", 0, 0}, probe, {0}};
    const TestFile *const files[] = {first, NULL, third};
    const char *const names[] = {"first", "second", "third"};
    for (size_t i = 0; i < 3; i++) {
        Volume volume = make_volume(&p2c_format_640k, files[i]);
        if (original)
            put_system_tracks(&volume, read_file(media_path("p2000c/copower-cpm.flp")).bytes,
                              SYSTEM_TRACK_BYTES);
        write_imd_image(test_format("%s.imd", names[i]), &volume);
    }
    run_command("rm -rf %s", RIG_SAVES);
    if (original)
        rig_rom("p2000c_ipl.bin", media_path("p2000c/ipl.bin"));
    transcript = test_alloc(TRANSCRIPT_SIZE);
    length = digested = 0;
    is_original = original;
    rig_start(write_text("set.m3u", "first.imd\nsecond.imd\nthird.imd\n"),
              original ? "system=original" : "system=builtin terminal=native");
    rig_wait("A>");
    CHECK_EQ(rig_shows("IPL"), original);
    scenario();
    settle();
    rig_stop();
    note_disk("second");
    note_disk("third");
    return transcript;
}

static void compare(const char *found, const char *wanted)
{
    const char *before = "";
    for (uint32_t line = 1; *found || *wanted; line++) {
        int found_size = (int)strcspn(found, "\n"), wanted_size = (int)strcspn(wanted, "\n");
        if (found_size != wanted_size || memcmp(found, wanted, (size_t)found_size) != 0)
            FAIL("line %u differs, after\n         %s\nbuilt-in %.*s\noriginal %.*s", line, before,
                 found_size, found, wanted_size, wanted);
        before = test_format("%.*s", found_size, found);
        found += found_size + (found[found_size] != '\0');
        wanted += wanted_size + (wanted[wanted_size] != '\0');
    }
}

static const char *agreed_path(const char *name)
{
    return project_path(test_format("tests/cpm/agreed/%s.txt", name));
}

void oracle_check_agreed(const char *name, void (*scenario)(void))
{
    compare(run_scenario(scenario, false), (const char *)read_file(agreed_path(name)).bytes);
}

void oracle_check_holds(void (*scenario)(void), bool original, const char *text)
{
    if (!strstr(run_scenario(scenario, original), text))
        FAIL("no \"%s\" in\n%s", text, transcript);
}

void oracle_compare(const char *name, void (*scenario)(void))
{
    keeps_details = true;
    const char *original = run_scenario(scenario, true);
    compare(run_scenario(scenario, false), original);
    keeps_details = false;
    if (name && getenv("RECORD"))
        write_text(agreed_path(name), run_scenario(scenario, true));
    if (name)
        oracle_check_agreed(name, scenario);
}
