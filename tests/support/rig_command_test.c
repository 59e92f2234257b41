#include "tests/support/rig.h"

enum { FRAMES = 30 };

TEST(rig_command_takes_only_new_text)
{
    rig_start(NULL, "machine=elzet80 speed=16x");
    rig_wait("A>");
    for (int round = 0; round < 12; round++) { /* until the screen scrolls, and repeats itself */
        CHECK(rig_try_command("FIRST", "FIRST?", FRAMES));
        CHECK(!rig_try_command("OTHER", "FIRST?", FRAMES));
        RIG_CHECK(rig_shows("FIRST?"));
    }
    CHECK(!rig_try_command("USER 0", "USER 0", FRAMES)); /* its own echo */
    CHECK(rig_try_command("", "A>", FRAMES));
}
