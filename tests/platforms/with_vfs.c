/* warmboot-run as a frontend that offers a VFS. With VFS_RENAME=windows it does not rename over a file, as
 * RetroArch's does not there; with VFS_RENAME=never it is like Android's storage folders. */
#include "core/libretro/native_files.h"
#include "tools/warmboot-run/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool was_used;

static struct retro_vfs_file_handle *open_file(const char *path, unsigned mode, unsigned hints)
{
    was_used = true;
    return native_files.open(path, mode, hints);
}

static int rename_file(const char *from, const char *to)
{
    const char *kind = getenv("VFS_RENAME");
    bool refuses = !kind || strcmp(kind, "windows") != 0 || (native_files.stat)(to, NULL);
    return refuses ? -1 : native_files.rename(from, to);
}

int main(int count, char **words)
{
    struct retro_vfs_interface vfs = native_files;
    vfs.open = open_file;
    vfs.rename = rename_file;
    int status = program_run(count, words, &vfs);
    if (!was_used)
        fputs("The core did not use the VFS\n", stderr);
    return was_used ? status : EXIT_FAILURE;
}
