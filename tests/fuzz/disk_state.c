/* The disks' part of a state: the input replaces its table and the first tracks. */
#include <string.h>

#include "tests/fuzz/support/media.h"

enum { FUZZED_BYTES = 4 * KIB };

static Library *open_set(Drives **drives)
{
    static const uint8_t list[] = "a.imd\nb.imd\nc.imd\n";
    memory_image("a.imd");
    memory_image("b.imd");
    memory_image("c.imd");
    memory_file("set.m3u", (Reader){list, sizeof list - 1});
    return memory_open("set.m3u", drives);
}

static Buffer sound, scratch;

static void save(Library *library, Buffer *bytes)
{
    State measurer = state_measurer();
    library_state(library, &measurer);
    bytes->size = 0;
    State saver = state_saver(buffer_extend(bytes, measurer.at), measurer.at);
    library_state(library, &saver);
    fuzz_require(!saver.error && bytes->size == sound.size, "a state keeps its size");
}

void fuzz_make_seeds(void)
{
    Drives *drives;
    Library *library = open_set(&drives);
    save(library, &sound);
    fuzz_seed(sound.bytes, FUZZED_BYTES);
    library_close(library);
}

void fuzz_try(Reader input)
{
    Drives *drives;
    Library *library = open_set(&drives);
    scratch.size = 0;
    buffer_add(&scratch, sound.bytes, sound.size);
    if (input.left)
        memcpy(scratch.bytes, input.at, input.left < FUZZED_BYTES ? input.left : FUZZED_BYTES);
    State loader = state_loader(scratch.bytes, scratch.size);
    library_state(library, &loader);
    if (!loader.error) {
        if (drives->floppies[0])
            disk_format_track(drives->floppies[0], 1, 1, &(Sector){.id = 1, .size_code = 3}, 1, 0);
        use_drives(library, drives);
        library_set_ejected(library, !library_ejected(library));
    }
    save(library, &scratch);
    fuzz_require(!loader.error || memcmp(scratch.bytes, sound.bytes, sound.size) == 0,
                 "a refused state changes nothing");
    library_close(library);
    memory_clear();
}
