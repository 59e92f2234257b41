/* Where the built-in system differs from the original on purpose: each test shows both sides. */
#include "tests/cpm/oracle.h"

#define DIFFERENCE(name, built_in, original)                                                                 \
    static void difference_##name(void);                                                                     \
    TEST(cpm_differs_##name)                                                                                 \
    {                                                                                                        \
        oracle_check_holds(difference_##name, false, built_in);                                              \
    }                                                                                                        \
    MEDIA_TEST(cpm_original_differs_##name)                                                                  \
    {                                                                                                        \
        oracle_check_holds(difference_##name, true, original);                                               \
    }                                                                                                        \
    static void difference_##name(void)

DIFFERENCE(after_a_missing_drive, "Select\nA>", "Select\nBdos Err On K: Select")
{
    rig_command("K:", "Select");
    rig_type("\r");
    note_screen(">K:");
}

DIFFERENCE(in_logging_in_after_function_37, "24(0000)x0 A=01", "24(0000)x1 A=00")
{
    probe_run();
    probe_bdos(BDOS_RESET_DRIVES, 1);
    probe_bdos(BDOS_OPEN, probe_fcb(0, "NOTE.TXT"));
    note_bdos(BDOS_LOGIN_VECTOR, 0);
}

DIFFERENCE(in_function_6_with_fe, "A=FF", "A=00")
{
    probe_run();
    rig_type("x");
    note_bdos(BDOS_DIRECT_CONSOLE, 0xFE);
}

DIFFERENCE(in_erasing_from_a_changed_disk, "Bdos Err On A: R/O", "ERA OTHER.TXT\nA>\n")
{
    note_command("DIR B:");
    rig_swap_disk(2);
    rig_run(120);
    note_command("ERA OTHER.TXT");
}

DIFFERENCE(in_blanks_before_a_command, " 02 X\n", " 07 SHOW X\n")
{
    note_command(" SHOW X");
}
