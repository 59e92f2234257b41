/* The content that the user opened, as a set of disks: which is in which drive, and what is saved when. With
 * disk_swapping.h, disk_set_state.h and offers.h, this is all of the folder that others may include. */
#ifndef CORE_MEDIA_DISK_SET_DISK_SET_H
#define CORE_MEDIA_DISK_SET_DISK_SET_H

#include "core/base/host_files.h"
#include "core/machine.h"

enum { DISK_SET_MAX_DISKS = 64 };

/* Besides these, `second_drive` may be an index in the set. */
enum { SECOND_DRIVE_AUTO = -1, SECOND_DRIVE_EMPTY = -2, SECOND_DRIVE_BLANK = -3 };

typedef struct DiskSetSettings {
    int32_t second_drive; /* the blank disk has the machine's first format, and is saved like any other */
    bool write_protected;
    /* The id of a format for all floppies, and for all hard disks, that it fits; NULL or "auto" to tell by
     * the disk. The strings need not last. */
    const char *floppy_format, *hard_disk_format;
    bool keeps_text; /* loose files keep their line ends and byte-order marks; it counts at the opening */
} DiskSetSettings;

typedef struct DiskSetSetup {
    HostFiles files;
    void *context;
    void (*tell_user)(void *context, const char *message); /* warnings, and the cause of each refusal */
    void (*log)(void *context, const char *text);          /* what is too long to show; may be NULL */
    const Machine *const *machines;                        /* ends with NULL */
    const char *save_folder;   /* with its /warmboot; it is made when first needed. NULL saves nothing */
    const char *diskdefs;      /* the path of the user's formats, which need not exist; may be NULL */
    const char *system_folder; /* with its /warmboot, where a BASIC may be; may be NULL */
    DiskSetSettings settings;
    uint32_t initial_index; /* the disk for A:, provided that its path is `initial_path` */
    const char *initial_path;
} DiskSetSetup;

typedef struct DiskSet DiskSet;

/* `path` is NULL for no content. Returns NULL for what cannot be loaded, having told the user why. */
DiskSet *disk_set_open(const DiskSetSetup *setup, const char *path);

/* Saves what is unsaved, and frees the set. Takes NULL. False if the save folder did not take it all. */
bool disk_set_close(DiskSet *set);

/* The machine that the content calls for, or NULL where any will do. */
const Machine *disk_set_suggested_machine(const DiskSet *set);

/* A name for files that go with this content, such as printouts. It is safe on any host. */
const char *disk_set_title(const DiskSet *set);

/* Fills the machine's drives. Call it before each power-on that the user asks for, and not for a change of
 * machine that a state brings. The result is the same pointer every time. */
Drives *disk_set_mount(DiskSet *set, const Machine *machine);

/* Acts on the settings that differ from the last ones. */
void disk_set_configure(DiskSet *set, const DiskSetSettings *settings);

/* The formats that the settings can name, in the order to list them; NULL past the end. Those that are
 * `fixed` are for hard disks. Before there is a set, pass NULL to list the built-in ones. */
const DiskFormat *disk_set_format(const DiskSet *set, const Machine *const *all_machines, size_t index);

/* Call this after every frame. It saves the disks that are due, unless the frame is one that the frontend
 * is known to throw away. */
void disk_set_end_frame(DiskSet *set, bool may_save);

/* Saves each disk as it is, as an image or as files. False if something could not be written. */
bool disk_set_flush(DiskSet *set);

#endif
