/* Loading, resetting, changing the machine and unloading leave nothing behind. LeakSanitizer looks for memory
 * as the test ends. */
#include "tests/hardening/trials.h"

#include <fcntl.h>

enum {
    ROUNDS = 1000,
    MAX_MACHINES = 16,
    CONTENTS = 3,
    FRAMES = 2,
    FILES_TO_COUNT = 256,
    CHECKED_ONE_IN = 15,
    RARE_ONE_IN = 40 /* the other contents take more memory, and so more time */
};

static uint32_t open_files(void)
{
    uint32_t count = 0;
    for (int file = 0; file < FILES_TO_COUNT; file++)
        count += fcntl(file, F_GETFD) != -1;
    return count;
}

static void choose(uint32_t machine)
{
    CHECK(!frontend_set_option(rig_frontend(), test_format("machine=%s", machines[machine]->id)));
}

/* Each start of a machine on some content must equal the first. */
static void check_start(Blob *first, Blob *scratch)
{
    if (!first->bytes)
        *first = rig_save();
    if (scratch->size != first->size)
        *scratch = rig_save();
    save_into(*scratch);
    check_same_state(*scratch, *first);
}

TEST(hardening_a_thousand_loads_leave_nothing)
{
    static const TestFile files[] = {{"NOTE.TXT", "A note", 0, 0}, {0}};
    Volume volume = make_volume(machines[0]->formats[1], files);
    const char *contents[CONTENTS] = {write_imd_image("disk.imd", &volume), NULL,
                                      write_zip("files.zip", files)};
    Blob first[CONTENTS][MAX_MACHINES] = {0}, scratch[CONTENTS] = {0};
    uint32_t machine_count = 0, files_before = open_files();
    while (machines[machine_count])
        machine_count++;
    CHECK(machine_count <= MAX_MACHINES);

    Random random = {11};
    Frontend *frontend = rig_frontend();
    frontend->mute_video = true;
    rig_start(NULL, "clock=fixed");
    for (uint32_t round = 0; round < scaled_rounds(ROUNDS); round++) {
        uint32_t content = random_below(&random, RARE_ONE_IN), machine = random_below(&random, machine_count);
        content = content < CONTENTS ? content : 0;
        if (round % 2) { /* a frontend may keep the core initialised between contents, or not */
            CoreEntries core = frontend->core;
            frontend_close(frontend);
            frontend_open(frontend, &core);
        } else {
            retro_unload_game();
        }
        choose(machine);
        CHECK(frontend_load(frontend, contents[content]));
        rig_run(FRAMES);
        if (content || round % CHECKED_ONE_IN == 0)
            check_start(&first[content][machine], &scratch[content]);
        tap('x');
        rig_reset();
        choose(random_below(&random, machine_count));
        rig_run(1);
        tap('y');
    }
    rig_stop();
    CHECK_EQ(open_files(), files_before);
    CHECK(!retro_get_memory_data(RETRO_MEMORY_SYSTEM_RAM) && retro_serialize_size() == 0);
}
