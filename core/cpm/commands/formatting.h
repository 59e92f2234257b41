/* The routine behind every machine's command that formats. The command holds the dialogue, and asks first. */
#ifndef CORE_CPM_COMMANDS_FORMATTING_H
#define CORE_CPM_COMMANDS_FORMATTING_H

#include "core/cpm/commands/dialogue.h"
#include "core/disk/tracks.h"

typedef enum CpmDiskUse {
    CPM_READ_DISK,
    CPM_WRITE_DISK,
    CPM_ERASE_FLOPPY /* which rules out hard disks and the drive of loose files */
} CpmDiskUse;

/* Why the drive cannot be used so, or NULL. Only then is cpm_volume of use. */
const char *cpm_drive_fault(const Cpm *cpm, uint32_t drive, CpmDiskUse use);
const Volume *cpm_volume(const Cpm *cpm, uint32_t drive);

/* A pass over the tracks of one disk. It is part of a command's work. */
typedef struct CpmDiskPass {
    uint32_t track, verify, drive;
    uint32_t disk; /* the serial of the one that the user agreed to; 0 in a version 1 state */
} CpmDiskPass;

CpmDiskPass cpm_begin_pass(const Cpm *cpm, uint32_t drive, bool verify);

/* As cpm_drive_fault; a pass also ends if the disk is changed, so that no other is written to. */
const char *cpm_pass_fault(const Cpm *cpm, const CpmDiskPass *pass, CpmDiskUse use);

/* Takes a track's time, works the drive's light and sound, and shows the track's number after `label`. */
void cpm_visit_track(Cpm *cpm, const CpmDiskPass *pass, const char *label);

/* Has the BDOS forget what was on the disk. */
void cpm_end_pass(Cpm *cpm, const CpmDiskPass *pass);

/* Formats the next track. */
CpmOutcome cpm_format_step(Cpm *cpm, CpmDiskPass *pass, const TrackPlan *plan, const char *label);

#endif
