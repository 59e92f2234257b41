/* The routine behind every machine's command that copies a disk. The command holds the dialogue, and asks
 * first. It takes the work's FCBs and records. */
#ifndef CORE_CPM_COMMANDS_COPYING_H
#define CORE_CPM_COMMANDS_COPYING_H

#include "core/cpm/commands/file_copy.h"
#include "core/cpm/commands/formatting.h"

typedef enum CpmDiskPart {
    CPM_COPY_SYSTEM, /* the reserved tracks, to a disk of the same format */
    CPM_COPY_FILES,  /* track by track to a disk of the same format, and otherwise file by file */
    CPM_COPY_ALL     /* every track of a floppy, whose format the destination takes on */
} CpmDiskPart;

/* It is part of a command's work. */
typedef struct CpmCopying {
    CpmDiskPass to, from;
    uint32_t stage, end; /* the track to stop at, or the user whose files are being copied */
    union {
        CpmFileCopy file;
        uint32_t bad_tracks;
    };
} CpmCopying;

/* Why this cannot be copied, or NULL. */
const char *cpm_copy_fault(const Cpm *cpm, uint32_t from, uint32_t to, CpmDiskPart part);

/* The same; if NULL, the copy is ready for its first step. Nothing has been written. */
const char *cpm_begin_copy(Cpm *cpm, CpmCopying *copying, uint32_t from, uint32_t to, CpmDiskPart part,
                           bool verify);

/* Copies the next track or the next piece of a file, and shows which. `label` comes before a track's number.
 */
CpmOutcome cpm_copy_step(Cpm *cpm, CpmCopying *copying, const char *label);

#endif
