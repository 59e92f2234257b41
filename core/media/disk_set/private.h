/* The inside of the library: the disks on its shelf, and what its files share. */
#ifndef CORE_MEDIA_DISK_SET_PRIVATE_H
#define CORE_MEDIA_DISK_SET_PRIVATE_H

#include "core/media/disk_set/disk_set.h"
#include "core/media/file_drive/loose.h"
#include "core/media/image/image.h"

/* Any floppy may be formatted anew up to this size in memory, which holds a double-sided 8-inch disk. */
enum { FLOPPY_LIMIT = 1344 * KIB };
enum { MAX_LOADED_DISKS = 4 * DISK_SET_MAX_DISKS, RECENT_DIGESTS = 64, ID_SIZE = 48, SAVE_NAME_SIZE = 128 };

/* How a disk stands to its save. None of this is in a state: it is about the host, which does not rewind. */
typedef struct SaveWatch {
    uint64_t saved_digest; /* of the disk as the next load would find it */
    uint64_t file_hash;    /* of the image file as it was last read or written */
    bool pending;          /* a guest has written since */
    bool diverged;         /* the disk came from a state, and lacks something that was saved */
    uint32_t quiet_frames, pending_frames, retry_frames, failures;
    uint64_t recent[RECENT_DIGESTS]; /* what the disk has been while pending */
    uint32_t recent_count;
} SaveWatch;

/* A disk with all that the library knows of it. It stays until the library is closed. */
typedef struct LoadedDisk {
    Image image;
    Loose *loose; /* NULL but for a drive of loose files */
    char *label, *path;
    char save_name[SAVE_NAME_SIZE];
    char former_save_name[SAVE_NAME_SIZE]; /* a save to start from, which is never written; may be empty */
    uint64_t origin;                       /* a hash of the original's contents */
    size_t original_size;                  /* in memory */
    uint16_t serial;
    bool hard_disk;
    SaveWatch watch;
} LoadedDisk;

struct DiskSet {
    HostFiles files;
    void *context;
    void (*tell_user)(void *context, const char *message);
    Path save_folder;
    Catalogue catalogue;

    int32_t second_drive;
    bool write_protected;
    char floppy_format[ID_SIZE], hard_disk_format[ID_SIZE];

    NameText title;
    uint64_t identity;
    const Machine *suggested, *machine;
    Program opened_program;

    LoadedDisk *loaded[MAX_LOADED_DISKS];
    size_t loaded_count;
    LoadedDisk *floppies[DISK_SET_MAX_DISKS]; /* those of disk control; NULL at an index that was added and
                                                 not filled */
    uint32_t floppy_count;
    LoadedDisk *hard_disks[DRIVES_MAX_HARD_DISKS];
    bool hard_disks_first;

    /* The disks in the drives share `state_budget` bytes of a state, and no floppy may pass `floppy_limit`.
     */
    size_t state_budget, floppy_limit, budget_left;
    bool has_been_live, has_run_ahead; /* some frame was real, and some was speculative */
    bool closing;

    /* These are in a state. From the second on, a drive has its `assigned` disk unless the first has taken
     * it. */
    uint8_t index, floppy_drives;
    bool ejected;
    LoadedDisk *assigned[DRIVES_MAX_FLOPPIES], *in_drive[DRIVES_MAX_FLOPPIES];

    Drives drives;
};

/* shelf.c */

PRINTF_LIKE(2) void disk_set_tell(const DiskSet *set, const char *format, ...);
DetectHints disk_set_hints(const DiskSet *set);
void loaded_disk_free(LoadedDisk *loaded);

/* Takes an item that has its disk, label, path, origin and save name. Returns it with its save loaded; or the
 * same one, where it was on the shelf already; or NULL. */
LoadedDisk *loaded_disk_add(DiskSet *set, LoadedDisk *loaded, Fault *fault);
void loaded_disk_describe(const DiskSet *set, const LoadedDisk *loaded);

/* The blank disk of a format, which is made when first asked for; NULL if it cannot be. */
LoadedDisk *loaded_disk_blank(DiskSet *set, const DiskFormat *format);
uint64_t loaded_disk_blank_origin(const DiskFormat *format);

/* Tells the format anew, after formatting or after a change of the settings. */
void loaded_disk_detect_again(DiskSet *set, LoadedDisk *loaded);
bool loaded_disk_reopen(DiskSet *set, LoadedDisk *loaded); /* returns whether it changed */

/* mount.c */

/* Sets the second drive's `assigned` by the settings. */
void mount_choose_second(DiskSet *set);
/* Works out `in_drive`, and then does what the next does. */
void mount_arrange(DiskSet *set);
/* Makes Drives, and the disks' own limits, agree with `in_drive`. */
void mount_publish(DiskSet *set);

/* saves.c */

void saves_load(DiskSet *set, LoadedDisk *loaded);
void saves_note_writes(LoadedDisk *loaded);
void saves_note_state(LoadedDisk *loaded, uint64_t digest); /* before a state's disk replaces the item's */
void saves_count_frame(DiskSet *set, LoadedDisk *loaded, bool may_save);
bool saves_flush(DiskSet *set, LoadedDisk *loaded);

/* programs.c */

bool is_cpm86_program(Reader file);
bool holds_cpm86_programs(const LoadedDisk *loaded);

#endif
