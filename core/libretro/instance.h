/* A session under a libretro frontend: its options, controls, presentation and run-ahead. */
#ifndef CORE_LIBRETRO_INSTANCE_H
#define CORE_LIBRETRO_INSTANCE_H

#include "core/libretro/controls.h"
#include "core/libretro/memory_map.h"
#include "core/libretro/presenter.h"

typedef struct Instance {
    Environment *environment;
    Session *session; /* NULL between contents */
    Controls controls;
    Presenter presenter;
    MemoryMap memory_map;
} Instance;

void instance_declare_options(Environment *environment);

/* False for what cannot be loaded, having told the user why. */
bool instance_open(Instance *instance, Environment *environment, const char *content,
                   const InitialDisk *initial);
void instance_close(Instance *instance);

/* These need a session. */
void instance_reset(Instance *instance);
void instance_run_frame(Instance *instance);
bool instance_save_state(Instance *instance, uint8_t *bytes, size_t size);
bool instance_load_state(Instance *instance, const uint8_t *bytes, size_t size);

#endif
