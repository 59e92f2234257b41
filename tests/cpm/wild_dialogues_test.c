/* The machines' own commands under random keys, and with the random work that a damaged state may hold. */
#include "core/base/bytes.h"
#include "core/cpm/command.h"
#include "machines/elzet80/board.h"
#include "machines/hp125/cpu.h"
#include "machines/p2000c/board.h"
#include "machines/superbrain2/board.h"
#include "machines/vector4/builtin.h"
#include "tests/support/drive_pair.h"

#include <stddef.h>

#define FROM_RAM(Type, ram, cpm) ((ptrdiff_t)offsetof(Type, cpm) - (ptrdiff_t)offsetof(Type, ram))

static const struct {
    const char *machine, *command;
    ptrdiff_t cpm; /* from the start of the RAM, in the machine's struct */
} dialogues[] = {{"superbrain2", "FORMAT", FROM_RAM(SuperBrain, ram, builtin.system.cpm)},
                 {"superbrain2", "SYSGEN", FROM_RAM(SuperBrain, ram, builtin.system.cpm)},
                 {"superbrain2", "CONFIGUR", FROM_RAM(SuperBrain, ram, builtin.system.cpm)},
                 {"hp125", "FORMAT", FROM_RAM(HpCpu, ram, system.cpm)},
                 {"hp125", "COPY", FROM_RAM(HpCpu, ram, system.cpm)},
                 {"hp125", "WELCOME", FROM_RAM(HpCpu, ram, system.cpm)},
                 {"p2000c", "UTIL", FROM_RAM(P2000c, ram, system.cpm)},
                 {"vector4", "UTILITY", FROM_RAM(Vector4, board.ram, cpm86.cpm)},
                 {"elzet80", "FORMAT B:", FROM_RAM(Elzet80, ram, system.cpm)}};

static void start(size_t row)
{
    const Machine *const *machine = machines;
    while (strcmp((*machine)->id, dialogues[row].machine) != 0)
        machine++;
    Volume a = pair_volume((*machine)->formats[0], 1, true),
           b = pair_volume((*machine)->formats[1], 2, false);
    pair_start(&a, &b, NULL, test_format("machine=%s", dialogues[row].machine));
    rig_type(test_format("%s\r", dialogues[row].command));
    rig_run(30);
}

static void type_at_random(Random *random, const char *keys, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        rig_type((char[]){keys[random_below(random, (uint32_t)strlen(keys))], 0});
}

/* Each list lacks only the key that the command takes for consent, and those that would end it. */
TEST(cpm_no_dialogue_writes_to_a_disk_without_consent)
{
    static const char *const keys[COUNT(dialogues)] = {"jqsyb 12",    "ab yf",          [3] = "123456abnf \r",
                                                       "1356abnf \r", [7] = "fgab12n ", "vy b\r"};
    Random random = {5};
    for (size_t row = 0; row < COUNT(dialogues); row++) {
        if (!keys[row])
            continue;
        start(row);
        type_at_random(&random, keys[row], 150);
        rig_stop();
        CHECK(!find_save(RIG_SAVES, "*.imd"));
    }
}

TEST(cpm_dialogues_survive_any_work_in_a_state)
{
    enum { ROUNDS = 60, FEW_PHASES = 7, MOST_PHASES = 20 };
    Random random = {6};
    for (size_t row = 0; row < COUNT(dialogues); row++) {
        start(row);
        Blob asking = rig_save();
        for (uint32_t round = 0; round < ROUNDS; round++) {
            rig_load(asking);
            Cpm *cpm = (Cpm *)(void *)(rig_ram(NULL) + dialogues[row].cpm);
            CHECK(cpm_shell_is_running(cpm));
            CpmWork *work = cpm_work(cpm);
            random_fill(&random, (uint8_t *)work, sizeof *work);
            work->phase = (uint8_t)random_below(&random, round % 2 ? MOST_PHASES : FEW_PHASES);
            for (size_t i = 0; i < COUNT(work->words); i++)
                if (random_below(&random, 6))
                    work->words[i] = random_below(&random, random_below(&random, 2) ? 2 : 5);
            type_at_random(&random, "1234yfab\r\t\033", 3);
        }
        rig_load(asking);
        rig_type("\3");
        rig_wait("A>");
    }
}
