#include "core/cpm/commands/copying.h"

#include "core/disk/layout.h"

#include <string.h>

typedef enum Stage { TRACKS, EMPTY_DIRECTORY, NEXT_FILE, IN_FILE } Stage;

enum { LAST_FILE = 2 /* of the work's FCBs */, PROGRESS_WIDTH = 32 };

static const char unknown_format[] = "A disk has no known format. Format the destination first";

const char *cpm_copy_fault(const Cpm *cpm, uint32_t from, uint32_t to, CpmDiskPart part)
{
    const Volume *source = cpm_volume(cpm, from), *destination = cpm_volume(cpm, to);
    const char *fault = cpm_drive_fault(cpm, from, CPM_READ_DISK);
    if (fault || (fault = cpm_drive_fault(cpm, to, CPM_ERASE_FLOPPY)) != NULL)
        return fault;
    if (source->disk == destination->disk)
        return "The source and the destination must be two drives";
    if (part == CPM_COPY_ALL)
        return source->format && source->format->fixed ? "The source is not a floppy disk" : NULL;
    if (!source->format || !destination->format)
        return unknown_format;
    if (part == CPM_COPY_FILES)
        return NULL;
    if (!tracks_hold_system(source))
        return "There is no system on the source disk. The built-in one needs no system tracks";
    return source->format == destination->format ? NULL : "The two disks differ in format";
}

const char *cpm_begin_copy(Cpm *cpm, CpmCopying *copying, uint32_t from, uint32_t to, CpmDiskPart part,
                           bool verify)
{
    const Volume *source = cpm_volume(cpm, from);
    const char *fault = cpm_copy_fault(cpm, from, to, part);
    if (fault)
        return fault;
    *copying = (CpmCopying){.to = cpm_begin_pass(cpm, to, verify),
                            .from = cpm_begin_pass(cpm, from, false),
                            .stage = TRACKS,
                            .end = tracks_in_volume(source)};
    if (part == CPM_COPY_SYSTEM) {
        copying->end = source->format->dpb.off;
    } else if (part == CPM_COPY_FILES && source->format == cpm_volume(cpm, to)->format) {
        copying->to.track = source->format->dpb.off;
    } else if (part == CPM_COPY_FILES) {
        copying->stage = EMPTY_DIRECTORY;
        copying->end = 0;
    }
    return NULL;
}

/* --- Track by track --- */

/* What lies beyond the source's last track would mislead whoever next has to detect the format. */
static void take_on_shape(Cpm *cpm, const CpmCopying *copying)
{
    const Volume *source = cpm_volume(cpm, copying->from.drive);
    Disk *disk = cpm_volume(cpm, copying->to.drive)->disk;
    if (source->format) {
        drives_reformatted(cpm_world(cpm)->drives, copying->to.drive, source->format);
        return;
    }
    for (uint32_t cylinder = 0; copying->to.track == 0 && cylinder < disk_cylinders(disk); cylinder++)
        for (uint32_t head = 0; head < disk_heads(disk); head++)
            if (cylinder || head)
                disk_format_track(disk, cylinder, head, NULL, 0, 0);
}

/* A bad sector is copied as a bad one, so that the rest is saved and the copy hides nothing. */
static CpmOutcome copy_track(Cpm *cpm, CpmCopying *copying, const char *label)
{
    const Volume *source = cpm_volume(cpm, copying->from.drive);
    CpmDiskPass *pass = &copying->to;
    Disk *disk = cpm_volume(cpm, pass->drive)->disk;
    if (pass->track >= copying->end || pass->track >= tracks_in_volume(source))
        return (CpmOutcome){true,
                            copying->bad_tracks ? "The source has bad sectors, and so has the copy" : NULL};
    cpm_visit_track(cpm, pass, label);
    cpm_world(cpm)->drives->in_use |= (uint8_t)(1U << copying->from.drive);
    cpm_end_pass(cpm, pass);
    if (tracks_copy(disk, source, pass->track) != DISK_OK)
        return (CpmOutcome){true, "The destination disk cannot take this track"};
    take_on_shape(cpm, copying);
    if (pass->verify && !tracks_verify_copy(disk, source, pass->track))
        return (CpmOutcome){true, "This track does not read back"};
    copying->bad_tracks +=
        source->format && pass->track >= source->format->dpb.off && !tracks_readable(source, pass->track);
    pass->track++;
    return (CpmOutcome){0};
}

/* --- File by file --- */

static CpmOutcome empty_directory(Cpm *cpm, CpmCopying *copying)
{
    const Volume *volume = cpm_volume(cpm, copying->to.drive);
    uint8_t blank[RECORD_SIZE];
    if (!volume->format)
        return (CpmOutcome){true, unknown_format};
    memset(blank, CPM_EMPTY_ENTRY, sizeof blank);
    cpm_end_pass(cpm, &copying->to);
    for (uint32_t record = 0; record * (RECORD_SIZE / CPM_ENTRY_SIZE) <= volume->format->dpb.drm; record++)
        if (volume_write_area(volume, record, blank) != DISK_OK)
            return (CpmOutcome){true, "The destination's directory cannot be written. Format it first"};
    memset(cpm_work(cpm)->fcbs[LAST_FILE], 0, FCB_SIZE);
    copying->stage = NEXT_FILE;
    return (CpmOutcome){0};
}

static CpmOutcome next_file(Cpm *cpm, CpmCopying *copying)
{
    uint8_t *file = cpm_work(cpm)->fcbs[LAST_FILE];
    char name[CPM_FILE_NAME_SIZE];
    if (!cpm_next_file_on(cpm, copying->from.drive, file)) {
        memset(file, 0, FCB_SIZE);
        return (CpmOutcome){.ended = copying->end++ >= CPM_USER_BITS};
    }
    cpm_print(cpm, "\r%-*s", PROGRESS_WIDTH, cpm_file_name(file, name));
    copying->stage = IN_FILE;
    const char *fault = cpm_begin_file_copy(cpm, &copying->file, file, copying->to.drive);
    return (CpmOutcome){fault != NULL, fault};
}

static CpmOutcome copy_files(Cpm *cpm, CpmCopying *copying)
{
    uint8_t user = cpm_user(cpm);
    CpmOutcome outcome;
    cpm_set_user(cpm, copying->end & CPM_USER_BITS);
    if (copying->stage == NEXT_FILE) {
        outcome = next_file(cpm, copying);
    } else {
        outcome = cpm_file_copy_step(cpm, &copying->file, copying->to.verify);
        copying->stage = outcome.ended ? NEXT_FILE : IN_FILE;
        outcome.ended = outcome.fault != NULL;
    }
    cpm_set_user(cpm, user);
    return outcome;
}

CpmOutcome cpm_copy_step(Cpm *cpm, CpmCopying *copying, const char *label)
{
    const char *fault = cpm_pass_fault(cpm, &copying->from, CPM_READ_DISK);
    if (!fault)
        fault = cpm_pass_fault(cpm, &copying->to, CPM_ERASE_FLOPPY);
    if (!fault) /* the drives may come from a state */
        fault = cpm_copy_fault(cpm, copying->from.drive, copying->to.drive,
                               copying->stage == TRACKS ? CPM_COPY_ALL : CPM_COPY_FILES);
    if (fault)
        return (CpmOutcome){true, fault};
    if (copying->stage == TRACKS)
        return copy_track(cpm, copying, label);
    return copying->stage == EMPTY_DIRECTORY ? empty_directory(cpm, copying) : copy_files(cpm, copying);
}
