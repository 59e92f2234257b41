/* The content that a save belongs to: where it lies, and enough of it to be recognised after a change. */
#ifndef CORE_MEDIA_SAVES_OWNER_H
#define CORE_MEDIA_SAVES_OWNER_H

#include "core/base/host_files.h"

enum { OWNER_KIND_SIZE = 64, OWNER_MEMBER_SIZE = 256, OWNER_MAX_PARTS = 64 };

typedef struct Owner {
    char kind[OWNER_KIND_SIZE];     /* saves of different kinds never stand in for each other */
    Path file;                      /* on the host, in full */
    char member[OWNER_MEMBER_SIZE]; /* within that file; may be empty */
    uint64_t key;                   /* a hash of the image, the program, or the archive's members */
    /* A sample of its files or disks, in order: a hash of the name in the upper half, the size in the lower.
     */
    uint64_t parts[OWNER_MAX_PARTS];
    uint32_t part_count;
    bool is_program; /* its parts are only neighbours, which come and go */
} Owner;

/* `path` may go on with #MEMBER. */
void owner_set_place(Owner *owner, const HostFiles *files, const char *path);

/* Keeps those with the lowest hashes, so that alike contents keep alike samples. */
void owner_add_part(Owner *owner, uint64_t part);
uint64_t owner_part(const char *name, uint64_t size);

typedef enum Likeness { UNRELATED, RELATED, SLIGHTLY_CHANGED, UNCHANGED } Likeness;

Likeness owner_likeness(const Owner *a, const Owner *b);
bool owner_same_place(const Owner *a, const Owner *b);
bool owner_same_name(const Owner *a, const Owner *b);

/* Grows with how much of the two places is the same, counted from their ends. */
uint32_t owner_nearness(const Owner *a, const Owner *b);

/* A hash of a file's size and of its two ends, which shows cheaply whether it is still there. 0 for none. */
uint64_t owner_glance(const Owner *owner, const HostFiles *files);

#endif
