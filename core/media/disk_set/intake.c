#include "core/media/disk_set/intake.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/media/disk_set/loaded_disk.h"
#include "core/media/disk_set/save_names.h"

_Static_assert((int)DISK_SET_MAX_DISKS == (int)CONTENT_MAX_DISKS, "a set holds all that content may bring");

static void tell_user(void *context, const char *message)
{
    disk_set_tell(((Gathered *)context)->set, "%s", message);
}

/* Takes the disk, which is read and whose save has a name. */
static Intake add(Gathered *gathered, LoadedDisk *loaded, const Origin *origin, Fault *fault)
{
    loaded->label =
        text_copy(origin->label ? origin->label : path_name(origin->member ? origin->member : origin->path));
    loaded->path = text_copy(origin->path);
    if (gathered->count == DISK_SET_MAX_DISKS || !loaded->label || !loaded->path) {
        if (loaded->label && loaded->path)
            fault_set(fault, "the set has more than the limit of %d disks", DISK_SET_MAX_DISKS);
        else
            fault_no_memory(fault);
        loaded_disk_free(loaded);
        return INTAKE_REFUSED;
    }
    loaded = loaded_disk_add(gathered->set, loaded, fault);
    if (!loaded)
        return INTAKE_REFUSED;
    for (uint32_t i = 0; i < gathered->count; i++)
        if (gathered->found[i] == loaded && loaded->hard_disk)
            return INTAKE_ADDED;
    gathered->found[gathered->count++] = loaded;
    return INTAKE_ADDED;
}

static Intake add_image(void *context, const Image *image, uint64_t hash, const Origin *origin, Fault *fault)
{
    Gathered *gathered = context;
    LoadedDisk *loaded = calloc(1, sizeof *loaded);
    if (!loaded) {
        disk_free(image->disk);
        fault_no_memory(fault);
        return INTAKE_FAILED;
    }
    loaded->image = *image;
    loaded->origin = hash;
    save_name_image(gathered->set, loaded, origin);
    return add(gathered, loaded, origin, fault);
}

static Intake add_files(void *context, FoundFiles *files, const Origin *origin, Fault *fault)
{
    Gathered *gathered = context;
    const char *save_folder = gathered->set->save_folder.text;
    Path save_name = save_name_files(gathered->set, files, origin);
    LoadedDisk *loaded = calloc(1, sizeof *loaded);
    fault_no_memory(fault);
    if (loaded && (loaded->loose = calloc(1, sizeof(LooseSave)))) {
        loaded->loose->files = files->setup.files;
        if (*save_folder)
            loaded->loose->folder = path_format("%s/%s", save_folder, save_name.text);
        loaded->image.disk = loose_open(loaded->loose, &files->setup, &loaded->image.warning, fault);
    }
    if (!loaded || !loaded->image.disk) {
        loaded_disk_free(loaded);
        return INTAKE_FAILED;
    }
    loaded->origin = files->identity;
    snprintf(loaded->save_name, sizeof loaded->save_name, "%.120s", save_name.text);
    return add(gathered, loaded, origin, fault);
}

static LoadedDisk *find_by_path(const Gathered *gathered, const char *path)
{
    for (uint32_t i = 0; *path && i < gathered->count; i++)
        if (strcmp(gathered->found[i]->path, path) == 0)
            return gathered->found[i];
    return NULL;
}

static bool has_disk(void *context, const char *path)
{
    return find_by_path(context, path) != NULL;
}

bool intake_gather(Gathered *gathered, DiskSet *set, const char *path)
{
    ContentSetup setup = {&set->files, disk_set_hints(set), gathered, tell_user,
                          add_image,   add_files,           has_disk};
    *gathered = (Gathered){.set = set, .content.setup = setup};
    if (!content_gather(&gathered->content, path)) {
        disk_set_tell(set, "Cannot open %s.", gathered->content.fault.text);
        return false;
    }
    gathered->named = find_by_path(gathered, gathered->content.named.text);
    return true;
}
