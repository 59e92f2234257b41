#include "core/libretro/memory_map.h"

#include "core/base/bytes.h"

enum { TEXT_START = 0x100000, ADDRESS_BITS = 2 * TEXT_START - 1 };

/* The address bits that tell a part from the rest. A length that is no power of two needs them spelt out. */
static size_t select_for(size_t length)
{
    size_t span = 1;
    while (span < length)
        span *= 2;
    return ADDRESS_BITS & ~(span - 1);
}

void memory_map_update(MemoryMap *map, const Environment *environment, Session *session)
{
    if (map->machine == session->machine || environment->is_shadow)
        return;
    size_t ram_size, text_size = (size_t)session->machine->text_rows * SCREEN_COLUMNS;
    uint8_t *ram = session->machine->ram(session->computer, &ram_size);
    *map = (MemoryMap){
        session->machine,
        {{.flags = RETRO_MEMDESC_SYSTEM_RAM, .ptr = ram, .select = select_for(ram_size), .len = ram_size},
         {.flags = RETRO_MEMDESC_VIDEO_RAM | RETRO_MEMDESC_CONST,
          .ptr = session->display.text,
          .start = TEXT_START,
          .select = select_for(text_size),
          .len = text_size}}};
    environment->call(RETRO_ENVIRONMENT_SET_MEMORY_MAPS,
                      &(struct retro_memory_map){map->parts, COUNT(map->parts)});
}
