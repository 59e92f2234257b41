/* The content that the user opened, as a set of disks: which is in which drive, what is saved when, and their
 * part of a state. This is all of core/media that the libretro glue needs. */
#ifndef CORE_MEDIA_DISK_SET_DISK_SET_H
#define CORE_MEDIA_DISK_SET_DISK_SET_H

#include "core/base/host_files.h"
#include "core/machine.h"

enum { LIBRARY_MAX_DISKS = 64 };

/* Besides these, `second_drive` may be an index in the set. */
enum { SECOND_DRIVE_AUTO = -1, SECOND_DRIVE_EMPTY = -2, SECOND_DRIVE_BLANK = -3 };

typedef struct LibrarySettings {
    int32_t second_drive; /* the blank disk has the machine's first format, and is saved like any other */
    bool write_protected;
    /* The id of a format for all floppies, and for all hard disks, that it fits; NULL or "auto" to tell by
     * the disk. The strings need not last. */
    const char *floppy_format, *hard_disk_format;
} LibrarySettings;

typedef struct LibrarySetup {
    HostFiles files;
    void *context;
    void (*tell_user)(void *context, const char *message); /* warnings, and the cause of each refusal */
    const Machine *const *machines;                        /* ends with NULL */
    const char *save_folder; /* with its /warmboot; it is made when first needed. NULL saves nothing */
    const char *diskdefs;    /* the path of the user's formats, which need not exist; may be NULL */
    LibrarySettings settings;
    uint32_t initial_index; /* the disk for A:, provided that its path is `initial_path` */
    const char *initial_path;
} LibrarySetup;

typedef struct Library Library;

/* `path` is NULL for no content. Returns NULL for what cannot be loaded, having told the user why. */
Library *library_open(const LibrarySetup *setup, const char *path);

/* Saves what is unsaved, and frees the library. Takes NULL. */
void library_close(Library *library);

/* The machine that the content calls for, or NULL where any will do. */
const Machine *library_suggested_machine(const Library *library);

/* A name for files that go with this content, such as printouts. It is safe on any host. */
const char *library_title(const Library *library);

/* Fills the machine's drives. Call it before each power-on that the user asks for, and not for a change of
 * machine that a state brings. The result is the same pointer every time. */
Drives *library_mount(Library *library, const Machine *machine);

/* Acts on the settings that differ from the last ones. */
void library_configure(Library *library, const LibrarySettings *settings);

/* The formats that the settings can name, the user's last; NULL past the end. Those that are `fixed` are for
 * hard disks. Before there is a library, pass NULL to list the built-in ones. */
const DiskFormat *library_format(const Library *library, const Machine *const *all_machines, size_t index);

typedef struct Program {
    char name[9];  /* without its type */
    uint8_t drive; /* 0 is A: */
    bool cpm86;    /* a .CMD with a valid header; otherwise a .COM */
} Program;

/* The programs of user 0 in the mounted drives, by drive and name. Returns how many it stored. */
size_t library_programs(const Library *library, Program *programs, size_t max);

/* The program that the user opened directly, which is on A:; or NULL. */
const Program *library_opened_program(const Library *library);

/* Disk control, for the first floppy drive, as libretro has it: an index of `count` or more means no disk,
 * and the index and the set change only while the drive is open. The drive of loose files counts as a disk,
 * and hard disks do not. */
uint32_t library_disk_count(const Library *library);
uint32_t library_disk_index(const Library *library);
bool library_ejected(const Library *library);
bool library_set_ejected(Library *library, bool ejected);
bool library_set_disk_index(Library *library, uint32_t index);
bool library_add_disk(Library *library);
bool library_replace_disk(Library *library, uint32_t index, const char *path); /* NULL removes the index */
const char *library_disk_label(const Library *library, uint32_t index);        /* these two may be NULL */
const char *library_disk_path(const Library *library, uint32_t index);

/* Call this after every frame. It saves the disks that are due, unless the frame is one that the frontend
 * is known to throw away. */
void library_end_frame(Library *library, bool may_save);

/* Saves all that is unsaved. False if something could not be written. */
bool library_flush(Library *library);

/* Must come last in a state. A load checks everything before it changes anything, so it needs no undoing,
 * and it does nothing once `state` has a fault. The size is the same from open to close, but may be another
 * in a later run with the same content: let a load see all the bytes that it was given. */
void library_state(Library *library, State *state);

#endif
