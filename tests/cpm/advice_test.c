/* Every command that a machine's manual names is known, and HELP explains it. */
#include "core/base/bytes.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

static const struct {
    const char *machine, *working, *advised;
} manuals[] = {
    {"superbrain2", "FORMAT SYSGEN CONFIGUR TIME DATE",
     "MOVCPM HEXDUMP 64KTEST RX TX CSEDIT CSDUMP MBASIC SBIICPM QDIICPM SDIICPM"},
    {"hp125", "FORMAT COPY WELCOME", "MOVCPM SYSGEN"},
    {"p2000c", "UTIL", "CONFIG BACKUP SYSGEN MOVCPM BASIC MBASIC CPM61 CPM62 CPM63 CBIOS61 CBIOS62 CBIOS63"},
    {"vector4", "UTILITY CONFIG RUN8 TOD",
     "STORE RESTORE DDT86 ASM86 GENCMD GENDEF LMCMD PRINTEST MEMTEST KYBDTEST SCRNTEST PORTEST CPUTEST CRC "
     "DISKTEST RECLAIM SC ZSM MBASIC5 EDIR ERAX SORTDIR FORMAT GENSYS"},
    {"elzet80", "FORMAT SYSGEN MAKE TIME", "MOVCPM E64"}};

static const char *next_word(const char **list)
{
    size_t length = strcspn(*list, " ");
    const char *word = test_format("%.*s", (int)length, *list);
    *list += length + ((*list)[length] == ' ');
    return word;
}

/* Whether the row before the prompt's blank one is the whole of the answer. */
static bool is_one_line(const char *name)
{
    const char *answer = strstr(rig_screen(), test_format("A>%s\n%s: ", name, name));
    return answer && strncmp(strchr(strchr(answer, '\n') + 1, '\n'), "\n\nA>", 4) == 0;
}

TEST(cpm_the_manuals_commands_are_explained_or_answer_with_a_line_of_advice)
{
    for (size_t i = 0; i < COUNT(manuals); i++) {
        rig_start(NULL, test_format("machine=%s speed=8x", manuals[i].machine));
        rig_wait("A>");
        for (const char *list = manuals[i].working; *list;) {
            const char *name = next_word(&list);
            rig_command(test_format("HELP %s", name), test_format("\n%s", name));
        }
        for (const char *list = manuals[i].advised; *list;) {
            const char *name = next_word(&list);
            rig_command(name, test_format("%s: ", name));
            RIG_CHECK(is_one_line(name));
        }
    }
}

TEST(cpm_advice_in_place_of_a_command_stops_a_batch)
{
    rig_start(write_zip("job.zip", (const TestFile[]){{"JOB.SUB", "MOVCPM\r\nERA JOB.SUB\r\n", 0, 0}, {0}}),
              NULL);
    rig_wait("A>");
    rig_command("SUBMIT JOB", "MOVCPM: ");
    rig_command("DIR", "JOB      SUB");
}
