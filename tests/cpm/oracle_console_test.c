/* Scenarios for the console functions and the command processor. */
#include "core/base/bytes.h"
#include "tests/cpm/oracle.h"

static void print(const char *text)
{
    memcpy(guest(PROBE_TEXT), text, strlen(text) + 1);
    note_bdos(BDOS_PRINT_STRING, PROBE_TEXT);
}

static void edit_line(uint8_t capacity, const char *keys)
{
    print("\r\nLine: $");
    memset(guest(PROBE_TEXT), 0, 256);
    *guest(PROBE_TEXT) = capacity;
    probe_begin(5, BDOS_READ_LINE, PROBE_TEXT, 1);
    rig_type(keys);
    note("A=%02X ", probe_finish().a);
    note_bytes("line ", PROBE_TEXT, capacity + 3u);
    note_screen("Line:");
}

SCENARIO(line_editing)
{
    static const char *const lines[] = {
        "plain\r",         "fed\n",          "back\b\bst\r",   "\b\bx\r",      "a\tb\b\bc\r",  "a\1b\b\bc\r",
        "rub\177\177ed\r", "\177x\r",        "gone\30new\r",   "a\tb\1\30c\r", "gone\25new\r", "a\1\tb\22c\r",
        "one\5two\r",      "one\5two\30x\r", "ab\177c\b\bd\r", "x\3y\r",       "ab\5\bc\r"};
    probe_run();
    for (size_t i = 0; i < COUNT(lines); i++)
        edit_line(12, lines[i]);
    edit_line(3, "abc");
    edit_line(1, "z");
    edit_line(0, "z");
    probe_begin(5, BDOS_READ_LINE, PROBE_TEXT, 1);
    rig_type("\3");
    note_screen("^C");
}

SCENARIO(random_line_editing)
{
    static const char keys[] = "abc \t\1\b\b\177\22\25\30";
    Random random = {1};
    probe_run();
    for (uint32_t line = 0; line < 25; line++) {
        char typed[12] = "x";
        for (size_t i = 1; i < sizeof typed - 2; i++)
            typed[i] = keys[random_below(&random, sizeof keys - 1)];
        typed[sizeof typed - 2] = '\r';
        edit_line(12, typed);
    }
    note_digest();
}

static void with_key(const char *key, uint8_t function, uint16_t de)
{
    rig_type(key);
    note_bdos(function, de);
}

SCENARIO(console_functions)
{
    probe_run();
    print("\r\nStart\tof\ttabs\r\nab\b\tc\rd\te\r\n$not this");
    note_bdos(BDOS_CONSOLE_STATUS, 0);
    note_bdos(BDOS_DIRECT_CONSOLE, 0xFF);
    with_key("a", BDOS_CONSOLE_INPUT, 0);
    with_key("\t", BDOS_CONSOLE_INPUT, 0);
    with_key("\3", BDOS_CONSOLE_INPUT, 0);
    with_key("b", BDOS_DIRECT_CONSOLE, 0xFF);
    note_bdos(BDOS_DIRECT_CONSOLE, '!');
    note_bdos(BDOS_CONSOLE_OUTPUT, '\t');

    /* A key that output has come across is kept for function 1, and function 6 does not see it. */
    with_key("c", BDOS_CONSOLE_OUTPUT, '-');
    note_bdos(BDOS_CONSOLE_STATUS, 0);
    note_bdos(BDOS_DIRECT_CONSOLE, 0xFF);
    note_bdos(BDOS_CONSOLE_INPUT, 0);

    rig_type("d");
    note("BIOS %02X ", probe_bios(BIOS_CONST, 0, 0).a);
    note("%02X ", probe_bios(BIOS_CONIN, 0, 0).a);
    note("%02X\n", probe_bios(BIOS_CONST, 0, 0).a);

    for (const char *key = "q\3"; *key; key++) {
        rig_type("\23");
        probe_begin(5, BDOS_CONSOLE_OUTPUT, 'S', 1);
        note_screen("Start");
        note("stopped %d\n", probe_is_busy());
        rig_type(test_format("%c", *key));
        note_screen("Start");
    }
}

static void note_commands(const char *const *lines)
{
    for (; *lines; lines++)
        note_command(*lines);
}

SCENARIO(directory_commands)
{
    note_commands((const char *const[]){"dir",
                                        "DIR *.COM",
                                        "DIR N???.*",
                                        "DIR NONE",
                                        "DIR B:",
                                        "DIR X Y",
                                        "TYPE NOTE.TXT",
                                        "TYPE *.TXT",
                                        "TYPE NONE",
                                        "TYPE",
                                        "USER 3",
                                        "DIR",
                                        "TYPE THEIRS.TXT",
                                        "USER 16",
                                        "USER",
                                        "USER 1X",
                                        "USER 0 0",
                                        "B:",
                                        "DIR A:",
                                        "A: X",
                                        NULL});
}

SCENARIO(changing_commands)
{
    memset(guest(CPM80_TPA), 'm', 0x9000);
    note_commands(
        (const char *const[]){"SAVE 0 B:EMPTY", "SAVE 1 B:ONE.X", "SAVE 70 B:BIG",      "SAVE 2 B:ONE.X",
                              "SAVE 256 B:X",   "SAVE X",         "SAVE 1 B:*",         "SAVE 1 B:A",
                              "SAVE 1 B:B",     "DIR B:",         "REN B:NEW=BIG",      "REN C=B:A",
                              "REN B:C=B:B",    "REN B:C=A",      "REN B:D=A:NOTE.TXT", "REN B:D=NONE",
                              "REN B:D",        "REN B:*=C",      "REN B:D = C",        "REN B:E_D",
                              "ERA B:NONE",     "ERA B:*.X",      "DIR B:*.*",          NULL});
    static const char *const answers[] = {"N", "YES", "y"};
    for (size_t i = 0; i < COUNT(answers); i++) {
        note_command("ERA B:*.*");
        rig_type(test_format("%s\r", answers[i]));
        note_screen("ALL");
        note_command("DIR B:");
    }
}

SCENARIO(command_lines)
{
    note_commands((const char *const[]){"SHOW",
                                        "show b:one.txt two",
                                        "SHOW  hdx.rel /s",
                                        "SHOW *.a*  x*y.???",
                                        "SHOW toolongname.text z:",
                                        "SHOW a=b",
                                        "SHOW a,b c;d",
                                        "SHOW .x :y",
                                        "SHOW 1 2 3",
                                        "SHOW;X Y",
                                        "A:SHOW Q",
                                        "SHOW.COM",
                                        "SH*",
                                        "NONE",
                                        "NONE AT ALL",
                                        "B:SHOW",
                                        "A:DIR",
                                        ";REMARK",
                                        "DIR.X",
                                        NULL});
}

static void write_batch(const char *const *lines, size_t count)
{
    uint16_t fcb = probe_fcb(0, "$$$.SUB");
    probe_run();
    probe_bdos(BDOS_MAKE, fcb);
    while (count-- > 0) {
        memset(guest(PROBE_DMA), 0, RECORD_SIZE);
        *guest(PROBE_DMA) = (uint8_t)strlen(lines[count]);
        memcpy(guest(PROBE_DMA + 1), lines[count], *guest(PROBE_DMA));
        probe_bdos(BDOS_WRITE_SEQUENTIAL, fcb);
    }
    probe_bdos(BDOS_CLOSE, fcb);
    note_bdos(BDOS_RESET_DISKS, 0);
    probe_begin(0, 0, 0, 1);
}

SCENARIO(batches)
{
    static const char *const whole[] = {"show first", "B:",  "SAVE 0 X", "ERA *.*",
                                        "Y",          "DIR", "A:",       "DIR $*.*"};
    static const char *const cut_short[] = {"DIR NONE", "NONE", "SHOW NEVER"};
    write_batch(whole, COUNT(whole));
    note_screen("A>show first");
    write_batch(cut_short, COUNT(cut_short));
    note_screen("A>DIR NONE");
    note_command("DIR");
}
