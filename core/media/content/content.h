/* From a path to the disks that it stands for: an image, a program, a zip or a playlist. */
#ifndef CORE_MEDIA_CONTENT_CONTENT_H
#define CORE_MEDIA_CONTENT_CONTENT_H

#include "core/media/archives/archive.h"
#include "core/media/disk_set/private.h"

enum { CONTENT_MAX_UNPACKED = 256 * MIB };

/* Starts as `{.library = library}`. The disks go on the library's shelf as they are found. */
typedef struct Content {
    DiskSet *set;
    LoadedDisk *found[DISK_SET_MAX_DISKS];
    uint32_t count;
    LoadedDisk *named; /* the member that the path names, within a set */
    Program program;   /* the one that the path names */
    Path title;

    uint64_t unpacked;
    bool in_playlist;
    uint32_t failures; /* a set does without these disks, */
    bool refused;      /* unless a limit is passed */
    Fault fault;       /* the first failure, or the cause of the refusal */
} Content;

/* `path` may be NULL. Returns whether there are disks to use. */
bool content_gather(Content *content, const char *path);

/* For the files of this part. */

typedef struct Origin {
    const char *path;    /* as disk control shows it */
    const char *label;   /* may be NULL */
    const char *archive; /* these two are NULL outside a zip */
    const char *member;
} Origin;

void content_fail(Content *content, const char *path, const char *cause);
void content_refuse(Content *content, const char *path, const char *cause);
bool content_count_unpacked(Content *content, const char *path, uint64_t size);

/* Takes the item, whose disk is read and whose save has a name. */
void content_add(Content *content, LoadedDisk *loaded, const Origin *origin);

/* A file that is only `suspected` of being an image is passed over quietly unless it proves to be one. */
void content_add_image(Content *content, const Origin *origin, Reader file, bool suspected);
void content_add_zip(Content *content, Archive *archive, const Origin *origin, const char *member);
void content_add_playlist(Content *content, const char *path, Reader file, Archive *archive,
                          const Origin *zip);

void content_add_empty_drive(Content *content);
void content_add_program(Content *content, const Origin *origin);
void content_add_loose_members(Content *content, Archive *archive, const Origin *origin,
                               const Member *program);

/* `identity` is a hash of the zip's members or of the program, and `neighbours` one of the files beside it.
 */
void save_name_image(const DiskSet *set, LoadedDisk *loaded, const Origin *origin);
Path save_name_members(const DiskSet *set, const char *path, uint64_t identity);
Path save_name_program(const DiskSet *set, const char *path, uint64_t identity, uint32_t neighbours);

bool is_playlist_name(const char *path);
bool is_program_name(const char *path);
bool is_image_name(const char *path);
bool is_modern_document(const char *path);

#endif
