/* The core's options: declared to the frontend in the newest form that it knows, and read back. */
#ifndef CORE_LIBRETRO_OPTIONS_H
#define CORE_LIBRETRO_OPTIONS_H

#include "core/libretro/pad.h"
#include "core/session/settings.h"

/* `formats` is a disk set that knows the user's disk formats, or NULL. */
void options_declare(const Environment *environment, const DiskSet *formats);

Settings options_read(const Environment *environment);

/* The index of the value of one of a machine's own options. */
uint8_t options_read_own(const Environment *environment, const MachineOption *option);

/* Hides the options that do not apply to the machine. With NULL, every machine's are shown. */
void options_show(const Environment *environment, const Machine *machine, bool builtin_system);

#endif
