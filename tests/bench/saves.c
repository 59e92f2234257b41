/* What saving costs: bytes written to the host, and host instructions in the frames that write them. */
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>

#include "machines/p2000c/formats.h"
#include "tests/support/disks.h"

enum { SMALL_FILES = 20, FRAMES_A_FILE = 2 * FRAMES_PER_SECOND, MEGABYTE = 1000000 };

enum { NOISE = 128 }; /* valgrind writes a byte to a pipe of its own at each system call */

/* By this process, as the kernel counts them. */
static double bytes_written(void)
{
    char text[256] = "";
    FILE *file = fopen("/proc/self/io", "r");
    CHECK(file && fread(text, 1, sizeof text - 1, file) > 0 && fclose(file) == 0);
    CHECK(strstr(text, "wchar:"));
    return strtod(strstr(text, "wchar:") + strlen("wchar:"), NULL);
}

typedef struct Cost {
    double bytes, first_write, instructions;
    uint32_t writes;
} Cost;

static void save_small_file(const char *name, uint32_t number, Cost *cost)
{
    double before = bytes_written();
    rig_type(test_format("SAVE 1 SMALL%u\r", number));
    CHECK(bytes_written() - before < NOISE);
    for (uint32_t frame = 0; frame < FRAMES_A_FILE; frame++) {
        before = bytes_written();
        begin_count();
        rig_run(1);
        double bytes = bytes_written() - before;
        if (bytes < NOISE)
            continue;
        double instructions = end_count(test_format("saving %s, write %u", name, ++cost->writes));
        cost->instructions = instructions > cost->instructions ? instructions : cost->instructions;
        cost->first_write = cost->writes == 1 ? bytes : cost->first_write;
        cost->bytes += bytes;
    }
}

/* `image_size` is that of the one whole disk that the first write may be. A state comes half way. */
static void measure(const char *name, const char *content, size_t image_size)
{
    Cost cost = {0};
    rig_start(content, "machine=p2000c");
    rig_wait("A>");
    Blob state = rig_save();
    for (uint32_t i = 0; i < SMALL_FILES; i++) {
        if (i == SMALL_FILES / 2)
            rig_load(state);
        save_small_file(name, i, &cost);
    }
    CHECK_EQ(cost.writes, SMALL_FILES);
    CHECK(!image_size || cost.first_write < 1.05 * (double)image_size);
    print_figure(test_format("%s: KB written%s", name, image_size ? " after the first write" : ""),
                 (cost.bytes - (image_size ? cost.first_write : 0)) / 1000, AT_MOST, 1000);
    print_figure(test_format("%s: instructions in the dearest frame", name), cost.instructions, AT_MOST,
                 5 * MEGABYTE);
    rig_stop();
}

static TestFile *random_files(size_t count, size_t size)
{
    Random random = {3};
    TestFile *files = test_alloc((count + 1) * sizeof *files);
    for (size_t i = 0; i < count; i++) {
        uint8_t *bytes = test_alloc(size);
        random_fill(&random, bytes, size);
        files[i] = (TestFile){test_format("FILE%zu.DAT", i), bytes, size, 0};
    }
    return files;
}

static void measure_image(const char *name, const DiskFormat *format, size_t files)
{
    Volume volume = make_volume(format, random_files(files, 15000));
    const char *path = write_raw_image(test_format("%s.img", format->id), &volume);
    measure(name, path, read_file(path).size);
}

TEST(bench_saves)
{
    begin_table("Saving twenty small files, two seconds apart");
    measure_image("Hard disk of 10 MB", &p2c_format_hd_2_8, 100);
    measure_image("Floppy of 640K", &p2c_format_640k, 20);
    measure("Zip of 400 files, 6 MB", write_zip("files.zip", random_files(400, 15000)), 0);
    end_table();
}
