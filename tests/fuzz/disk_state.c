/* The disks' part of a state: the input replaces its table and the first tracks. */
#include <string.h>

#include "core/media/disk_set/disk_set_state.h"
#include "core/media/disk_set/disk_swapping.h"
#include "tests/fuzz/support/media.h"

enum { FUZZED_BYTES = 4 * KIB };

static DiskSet *open_set(Drives **drives)
{
    static const uint8_t list[] = "a.imd\nb.imd\nc.imd\n";
    memory_image("a.imd");
    memory_image("b.imd");
    memory_image("c.imd");
    memory_file("set.m3u", (Reader){list, sizeof list - 1});
    return memory_open("set.m3u", drives);
}

static Buffer sound, scratch;

static void save(DiskSet *disks, Buffer *bytes)
{
    State measurer = state_measurer();
    disk_set_state(disks, &measurer);
    bytes->size = 0;
    State saver = state_saver(buffer_extend(bytes, measurer.at), measurer.at);
    disk_set_state(disks, &saver);
    fuzz_require(!saver.error && bytes->size == sound.size, "a state keeps its size");
}

void fuzz_make_seeds(void)
{
    Drives *drives;
    DiskSet *disks = open_set(&drives);
    save(disks, &sound);
    fuzz_seed(sound.bytes, FUZZED_BYTES);
    disk_set_close(disks);
}

void fuzz_try(Reader input)
{
    Drives *drives;
    DiskSet *disks = open_set(&drives);
    scratch.size = 0;
    buffer_add(&scratch, sound.bytes, sound.size);
    if (input.left)
        memcpy(scratch.bytes, input.at, input.left < FUZZED_BYTES ? input.left : FUZZED_BYTES);
    State loader = state_loader(scratch.bytes, scratch.size);
    disk_set_state(disks, &loader);
    if (!loader.error) {
        if (drives->floppies[0])
            disk_format_track(drives->floppies[0], 1, 1, &(Sector){.id = 1, .size_code = 3}, 1, 0);
        use_drives(disks, drives);
        disk_set_eject(disks, !disk_set_ejected(disks));
    }
    save(disks, &scratch);
    fuzz_require(!loader.error || memcmp(scratch.bytes, sound.bytes, sound.size) == 0,
                 "a refused state changes nothing");
    disk_set_close(disks);
    memory_clear();
}
