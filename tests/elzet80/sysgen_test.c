/* SYSGEN's second mode, which takes the system from a file. The dialogue is tested on the SuperBrain. */
#include "machines/elzet80/formats.h"
#include "tests/support/drive_pair.h"

TEST(elzet80_sysgen_takes_a_system_that_save_has_put_in_a_file)
{
    Volume a = pair_volume(&elzet_format_8_ss, 1, true), b = pair_volume(&elzet_format_8_ds, 2, false);
    Volume small = pair_volume(&format_ibm_3740, 3, false);
    pair_start(&a, &b, &small, "machine=elzet80 speed=8x");
    rig_type("SYSGEN\ra\r\r");
    rig_command("SAVE 72 TEST.SYS", "\nA>");
    rig_command("SAVE 8 SHORT.SYS", "\nA>");
    rig_restart();
    rig_wait("A>");
    rig_command("SYSGEN NONE.SYS", "NO SOURCE FILE ON DISK");
    rig_command("SYSGEN SHORT.SYS", "SOURCE FILE INCOMPLETE");
    play_through_states("SYSGEN TEST.SYS\r", "DESTINATION DRIVE NAME");
    RIG_CHECK(!rig_shows("SOURCE DRIVE NAME"));
    rig_command("c", "The system is too large for this disk");
    rig_command("b", "FUNCTION COMPLETE");

    Volume saved = pair_saved('B', b.format);
    for (uint32_t record = 0; record < 2U * a.format->dpb.spt; record++) {
        uint8_t wanted[RECORD_SIZE], written[RECORD_SIZE];
        volume_read(&a, record / a.format->dpb.spt, record % a.format->dpb.spt, wanted);
        CHECK(volume_read(&saved, 0, record, written) == DISK_OK &&
              memcmp(wanted, written, RECORD_SIZE) == 0);
    }
    CHECK(same_files(&saved, &b) && !pair_saved('C', small.format).disk);
}
