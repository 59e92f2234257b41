/* The memory map for cheats and scripts: the machine's RAM from 0, and the screen's text from 100000h. */
#ifndef CORE_LIBRETRO_MEMORY_MAP_H
#define CORE_LIBRETRO_MEMORY_MAP_H

#include "core/libretro/environment.h"
#include "core/session/session.h"

typedef struct MemoryMap {
    const Machine *machine; /* that the frontend's map is of; NULL has it sent again */
    struct retro_memory_descriptor parts[2];
} MemoryMap;

/* Sends the map if the machine has changed. */
void memory_map_update(MemoryMap *map, const Environment *environment, Session *session);

#endif
