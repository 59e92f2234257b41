/* A state's drive of loose files: the input replaces the start of its directory, and of its list of the
 * host's versions. */
#include <string.h>

#include "core/media/disk_set/disk_set_state.h"
#include "tests/fuzz/support/media.h"

enum { DIRECTORY_BYTES = 2 * RECORD_SIZE, LIST_BYTES = 512 };

static DiskSet *open_program(Drives **drives)
{
    memory_file("P.COM", (Reader){(const uint8_t *)"\xC9", 1});
    memory_file("NOTE.TXT", (Reader){(const uint8_t *)"Note", 4});
    return memory_open("P.COM", drives);
}

static const uint8_t *first_sector(const Disk *disk, uint32_t cylinder)
{
    Sector sector;
    fuzz_require(disk_sector(disk, cylinder, 0, 0, &sector), "the drive has the cylinder");
    return sector.data;
}

void fuzz_make_seeds(void)
{
    Drives *drives;
    DiskSet *disks = open_program(&drives);
    const Volume *drive = &drives->letters[0];
    Buffer seed = {0};
    buffer_add(&seed, first_sector(drive->disk, 0), DIRECTORY_BYTES);
    buffer_add(&seed, first_sector(drive->disk, drive->format->cylinders), LIST_BYTES);
    fuzz_seed_buffer(&seed);
    disk_set_close(disks);
    memory_clear();
}

void fuzz_try(Reader input)
{
    static Buffer state;
    if (input.left < DIRECTORY_BYTES || input.left > DIRECTORY_BYTES + LIST_BYTES)
        return;
    Drives *drives;
    DiskSet *disks = open_program(&drives);
    Disk *disk = drives->letters[0].disk;
    disk_patch(disk, 0, 0, 0, 0, input.at, DIRECTORY_BYTES, 0);
    disk_patch(disk, disk->format->cylinders, 0, 0, 0, input.at + DIRECTORY_BYTES,
               input.left - DIRECTORY_BYTES, 0);
    disk->written = false;
    State measurer = state_measurer();
    disk_set_state(disks, &measurer);
    state.size = 0;
    State saver = state_saver(buffer_extend(&state, measurer.at), measurer.at);
    disk_set_state(disks, &saver);
    disk->digest++; /* as if the state were of another time */
    State loader = state_loader(state.bytes, state.size);
    disk_set_state(disks, &loader);
    fuzz_require(!loader.error, "the state loads");
    disk_set_close(disks);
    memory_clear();
}
