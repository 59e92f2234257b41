/* Host instructions in opening a floppy. */
#include "tests/bench/bench.h"
#include "tests/media/lifelike.h"

#include <malloc.h>

#include "core/disk/common_formats.h"
#include "core/machine.h"

static double millions_to_open(const char *label, const DiskFormat *format, bool raw, Random *random)
{
    Volume volume = make_volume(format, lifelike_files(random, format, 80));
    const char *path = (raw ? write_raw_image : write_imd_image)("disk", &volume);
    begin_count();
    rig_start(path, "machine=p2000c autostart=disabled");
    double count = end_count(label);
    rig_wait("A>");
    rig_command("DIR", "F0       COM");
    rig_stop();
    return count / 1e6;
}

TEST(bench_formats)
{
    enum { UNKNOWN_DISKS = 8 };
    /* What version 1 took for the same disks, in millions. */
    const struct {
        const DiskFormat *format;
        bool raw;
        double before;
    } known[] = {{&format_ibm_3740, true, 6.95},
                 {&format_kaypro_2, false, 5.0},
                 {machines[0]->formats[0], true, 8.97}};
    /* Each disk gets fresh pages, as in a new process; clearing used ones would be counted. */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    begin_table("Millions of host instructions to open a floppy");
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        const char *label = test_format("%s, %s", known[i].format->name, known[i].raw ? "raw" : "IMD");
        print_figure(label, millions_to_open(label, known[i].format, known[i].raw, &(Random){1}), AT_MOST,
                     2 * known[i].before);
    }
    for (int raw = 0; raw < 2; raw++) {
        const char *label =
            test_format("The slowest of %d unknown formats, %s", UNKNOWN_DISKS, raw ? "raw" : "IMD");
        Random random = {2};
        double most = 0;
        for (int i = 0; i < UNKNOWN_DISKS; i++) {
            double count = millions_to_open(label, random_format(&random), raw, &random);
            most = count > most ? count : most;
        }
        print_figure(label, most, AT_MOST, 100);
    }
    end_table();
}
