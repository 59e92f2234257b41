/* The cost of states, and of loading content. */
#include "tests/bench/bench.h"

enum { MEGABYTE = 1000000, FILE_SIZE = 10000, MAX_MEMBERS = 400 };

static TestFile random_file(const char *name, size_t size, Random *random)
{
    uint8_t *bytes = test_alloc(size);
    for (size_t i = 0; i < size; i++) /* which packs about as well as programs do */
        bytes[i] = (uint8_t)random_below(random, 32);
    return (TestFile){name, bytes, size, 0};
}

static const char *new_floppy(const Machine *machine, const char *path, Random *random)
{
    Volume volume =
        make_volume(machine->formats[0], (TestFile[]){random_file("DATA.BIN", 10 * FILE_SIZE, random), {0}});
    return write_imd_image(path, &volume);
}

static const char *two_floppies(const Machine *machine)
{
    Random random = {1};
    new_floppy(machine, "a.imd", &random);
    new_floppy(machine, "b.imd", &random);
    return write_text("set.m3u", "a.imd\nb.imd\n");
}

static void start(const Machine *machine, const char *content)
{
    rig_start(content, test_format("machine=%s", machine->id));
    rig_wait("A>");
}

/* --- States --- */

static Blob state, copy;

static void copy_state(void)
{
    memcpy(copy.bytes, state.bytes, state.size);
}

static void save_state(void)
{
    CHECK(retro_serialize(state.bytes, state.size));
}

static void load_state(void)
{
    rig_load(state);
}

static double min_time(void (*work)(void))
{
    enum { BATCHES = 40, REPEATS = 10 };
    double min = 0;
    for (uint32_t batch = 0; batch < BATCHES; batch++) {
        double start = cpu_seconds();
        for (uint32_t i = 0; i < REPEATS; i++)
            work();
        double seconds = cpu_seconds() - start;
        min = batch && min < seconds ? min : seconds;
    }
    return min / REPEATS;
}

TEST(bench_states)
{
    begin_table("A state with two floppies: times a memcpy of its size");
    for (const Machine *const *machine = machines; *machine; machine++) {
        start(*machine, two_floppies(*machine));
        state = rig_save();
        copy = rig_save();
        double copying = min_time(copy_state);
        const char *label = test_format("%s, %.2f MB, copied in %.0f us", (*machine)->id,
                                        (double)state.size / MEGABYTE, copying * 1e6);
        print_figure(test_format("%s: save", label), min_time(save_state) / copying, AT_MOST, 3);
        print_figure(test_format("%s: load", label), min_time(load_state) / copying, AT_MOST, 3);
    }
    end_table();
}

/* --- Memory --- */

static size_t begin_peak(void)
{
    rig_stop();
    return heap.peak = heap.bytes;
}

TEST(bench_memory)
{
    size_t core_size = read_file(project_path("warmboot_libretro.so")).size;
    begin_table("Memory with two floppies");
    for (const Machine *const *machine = machines; *machine; machine++) {
        const char *content = two_floppies(*machine);
        size_t before = begin_peak();
        start(*machine, content);
        rig_frontend()->mute_video = true; /* the frontend allocates when the picture changes size */
        size_t allocations = heap.allocations;
        rig_type("DIR B:\rDUMP B:DATA.BIN\r");
        rig_run(10 * FRAMES_PER_SECOND);
        rig_type("\3\rDEMO\r");
        rig_run(10 * FRAMES_PER_SECOND);
        allocations = heap.allocations - allocations;
        rig_frontend()->mute_video = false;
        rig_reset();
        rig_wait("A>");
        rig_command("PIP B:COPY.BIN=DATA.BIN", "A>");
        rig_run(60 * FRAMES_PER_SECOND);
        rig_stop();
        CHECK(find_save(RIG_SAVES, "*.imd"));
        run_command("rm -r " RIG_SAVES);
        print_figure(test_format("%s: MB of code and heap at the peak, a disk save included", (*machine)->id),
                     (double)(heap.peak - before + core_size) / MEGABYTE, AT_MOST, 16);
        print_figure(test_format("%s: allocations in frames that save no disk", (*machine)->id),
                     (double)allocations, AT_MOST, 0);
    }
    end_table();
}

/* --- Zips --- */

typedef struct Cost {
    double instructions, bytes;
} Cost;

static Cost cost_of_zip(size_t count, bool of_disks)
{
    Random random = {2};
    TestFile members[MAX_MEMBERS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        if (of_disks) {
            Blob image = read_file(new_floppy(machines[0], "member.imd", &random));
            members[i] = (TestFile){test_format("disk%zu.imd", i), image.bytes, image.size, 0};
        } else {
            members[i] = random_file(test_format("FILE%zu.DAT", i), FILE_SIZE, &random);
        }
    }
    write_zip("content.zip", members);
    size_t before = begin_peak();
    begin_count();
    rig_start("content.zip", NULL);
    Cost cost = {.bytes = (double)(heap.peak - before)};
    cost.instructions = end_count(test_format("zip of %zu %s", count, of_disks ? "floppies" : "files"));
    rig_wait("A>");
    if (of_disks)
        CHECK_EQ(rig_frontend()->disks.get_num_images(), count);
    else
        rig_command(test_format("DIR FILE%zu.*", count - 1), " DAT");
    return cost;
}

static void compare_zips(size_t count, bool of_disks)
{
    enum { GROWTH = 10 };
    Cost usual = cost_of_zip(count, of_disks), large = cost_of_zip(GROWTH * count, of_disks);
    const char *label =
        test_format("%zu %s against %zu", GROWTH * count, of_disks ? "floppies" : "files of 10 KB", count);
    print_figure(test_format("%s: instructions (%.0f million)", label, large.instructions / 1e6),
                 large.instructions / usual.instructions, AT_MOST, GROWTH);
    print_figure(test_format("%s: heap (%.1f MB)", label, large.bytes / MEGABYTE), large.bytes / usual.bytes,
                 AT_MOST, GROWTH);
}

TEST(bench_zips)
{
    begin_table("Loading a zip of ten times the usual size");
    compare_zips(MAX_MEMBERS / 10, false);
    compare_zips(4, true);
    end_table();
}
