/* warmboot-run: loads the core as any frontend would, and works it by the steps on the command line. */
#ifndef TOOLS_WARMBOOT_RUN_PROGRAM_H
#define TOOLS_WARMBOOT_RUN_PROGRAM_H

#include <libretro.h>

/* Takes the arguments of main, and returns its status. `vfs` is offered to the core, and may be NULL. */
int program_run(int count, char **words, struct retro_vfs_interface *vfs);

#endif
