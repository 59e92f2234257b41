#include "core/libretro/disk_control.h"

#include <stdio.h>

#include "core/media/disk_set/disk_swapping.h"

static Session *const *current;
static InitialDisk *initial_disk;

static bool set_ejected(bool ejected)
{
    if (!*current)
        return false;
    (*current)->menu_contents.is_current = false;
    return disk_set_eject((*current)->disks, ejected);
}

static bool is_ejected(void)
{
    return *current && disk_set_ejected((*current)->disks);
}

static unsigned disk_index(void)
{
    return *current ? disk_set_index((*current)->disks) : 0;
}

static bool set_disk_index(unsigned index)
{
    return *current && disk_set_select((*current)->disks, index);
}

static unsigned disk_count(void)
{
    return *current ? disk_set_count((*current)->disks) : 0;
}

static bool replace_disk(unsigned index, const struct retro_game_info *disk)
{
    return *current && (!disk || disk->path) &&
           disk_set_replace_disk((*current)->disks, index, disk ? disk->path : NULL);
}

static bool add_disk(void)
{
    return *current && disk_set_add_disk((*current)->disks);
}

static bool copy_text(char *out, size_t size, const char *text)
{
    if (!text || !*text || !size)
        return false;
    snprintf(out, size, "%s", text);
    return true;
}

static bool set_initial_disk(unsigned index, const char *path)
{
    initial_disk->index = index;
    return copy_text(initial_disk->path, sizeof initial_disk->path, path);
}

static bool disk_path(unsigned index, char *path, size_t size)
{
    return index < disk_count() && copy_text(path, size, disk_set_path((*current)->disks, index));
}

static bool disk_label(unsigned index, char *label, size_t size)
{
    return index < disk_count() && copy_text(label, size, disk_set_label((*current)->disks, index));
}

void disk_control_offer(const Environment *environment, Session *const *session, InitialDisk *initial)
{
    static struct retro_disk_control_callback plain = {set_ejected, is_ejected,   disk_index, set_disk_index,
                                                       disk_count,  replace_disk, add_disk};
    static struct retro_disk_control_ext_callback extended = {
        set_ejected,  is_ejected, disk_index,       set_disk_index, disk_count,
        replace_disk, add_disk,   set_initial_disk, disk_path,      disk_label};
    current = session;
    initial_disk = initial;
    unsigned version = 0;
    if (environment->call(RETRO_ENVIRONMENT_GET_DISK_CONTROL_INTERFACE_VERSION, &version) && version >= 1)
        environment->call(RETRO_ENVIRONMENT_SET_DISK_CONTROL_EXT_INTERFACE, &extended);
    else
        environment->call(RETRO_ENVIRONMENT_SET_DISK_CONTROL_INTERFACE, &plain);
}
