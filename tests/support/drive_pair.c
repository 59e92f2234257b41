#include "tests/support/drive_pair.h"

#include "core/base/buffer.h"
#include "core/base/bytes.h"
#include "core/disk/tracks.h"

static const TestFile shapes[] = {
    {"SMALL.BIN", NULL, 128, 0}, {"LARGE.BIN", NULL, 40064, 0}, {"THIRD.BIN", NULL, 4096, 3}};

static void *random_bytes(Random *random, size_t size)
{
    uint8_t *bytes = test_alloc(size);
    random_fill(random, bytes, size);
    return bytes;
}

Volume pair_volume(const DiskFormat *format, uint32_t seed, bool system)
{
    Random random = {seed};
    TestFile files[COUNT(shapes) + 1] = {{0}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        files[i] = shapes[i];
        files[i].bytes = random_bytes(&random, files[i].size);
    }
    Volume volume = make_volume(format, files);
    size_t size = (size_t)format->dpb.off * format->dpb.spt * RECORD_SIZE;
    if (system)
        put_system_tracks(&volume, random_bytes(&random, size), size);
    return volume;
}

void pair_start(const Volume *a, const Volume *b, const Volume *spare, const char *options)
{
    rig_stop();
    run_command("rm -rf saves");
    write_imd_image("a.imd", a);
    write_imd_image("b.imd", b);
    if (spare)
        write_imd_image("c.imd", spare);
    rig_start(write_text("set.m3u", spare ? "a.imd\nb.imd\nc.imd\n" : "a.imd\nb.imd\n"),
              test_format("system=builtin %s", options));
    rig_wait("A>");
}

Volume pair_saved(char letter, const DiskFormat *format)
{
    rig_stop();
    const char *path = find_save(RIG_SAVES, test_format("%c-*.imd", letter - 'A' + 'a'));
    return path ? read_image(path, format) : (Volume){0};
}

bool same_system(const Volume *a, const Volume *b)
{
    const Dpb *dpb = &a->format->dpb;
    for (uint32_t record = 0; record < (uint32_t)dpb->off * dpb->spt; record++) {
        uint8_t first[RECORD_SIZE], second[RECORD_SIZE];
        if (volume_read(a, record / dpb->spt, record % dpb->spt, first) != DISK_OK ||
            volume_read(b, record / dpb->spt, record % dpb->spt, second) != DISK_OK ||
            memcmp(first, second, RECORD_SIZE) != 0)
            return false;
    }
    return true;
}

bool same_files(const Volume *a, const Volume *b)
{
    for (const TestFile *shape = shapes; shape < shapes + COUNT(shapes); shape++) {
        Blob first = volume_file(a, shape->user, shape->name),
             second = volume_file(b, shape->user, shape->name);
        if (first.size != shape->size || second.size != shape->size ||
            memcmp(first.bytes, second.bytes, first.size) != 0)
            return false;
    }
    return true;
}

bool is_blank(const Volume *volume)
{
    uint32_t per_track = volume->format->dpb.spt;
    for (uint32_t record = 0; record < tracks_in_format(volume->format) * per_track; record++) {
        uint8_t data[RECORD_SIZE];
        if (volume_read(volume, record / per_track, record % per_track, data) != DISK_OK || data[0] != 0xE5 ||
            !all_alike(data, sizeof data))
            return false;
    }
    return true;
}

static void run_through_a_state(void)
{
    rig_run(1);
    rig_load(rig_save());
}

void play_through_states(const char *keys, const char *wanted)
{
    for (; *keys; keys++) {
        rig_type((char[]){*keys, 0});
        run_through_a_state();
    }
    check_replay(4);
    for (uint32_t frame = 0; !rig_shows(wanted); frame++) {
        RIG_CHECK(frame < RIG_PATIENCE);
        run_through_a_state();
    }
    rig_run(10);
}
