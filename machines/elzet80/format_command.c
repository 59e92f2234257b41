#include "machines/elzet80/format_command.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "machines/elzet80/board.h"
#include "machines/elzet80/formats.h"
#include "machines/elzet80/layout.h"

enum { START, AWAITING_CHOICE, AWAITING_DISK, FORMATTING, AWAITING_SYSTEM_DISK };
enum { SIDE_CYCLES = ELZET_HERTZ / 40 };

typedef struct Job {
    ElzetLayout layout;
    uint32_t drive, offer, track, verify;
} Job;

static const DiskFormat *const offers[] = {&elzet_format_8_ds, &elzet_format_8_ss, &format_ibm_3740,
                                           &elzet_format_5_ds, &elzet_format_5_ss};

static Volume *volume_of(const Cpm *cpm, const Job *job)
{
    return &cpm_world(cpm)->drives->letters[job->drive];
}

static const char *drive_fault(const Cpm *cpm, const Job *job)
{
    const Volume *volume = volume_of(cpm, job);
    if (!volume->disk)
        return "Drive not ready: there is no disk in it. A core option puts a blank one in B:";
    if (volume->format && volume->format->fixed)
        return "This drive is not a floppy disk";
    return disk_protected(volume->disk) ? "The disk is write-protected" : NULL;
}

static bool parse_field(Cpm *cpm, uint32_t *number, const char *separator)
{
    return cpm_parse_number(cpm, number) && cpm_accept(cpm, separator);
}

static bool parse_layout(Cpm *cpm, Job *job)
{
    ElzetLayout *layout = &job->layout;
    if (!parse_field(cpm, &layout->sides, ",") || !parse_field(cpm, &layout->first_track, "-") ||
        !parse_field(cpm, &layout->last_track, ",") || !parse_field(cpm, &layout->first_sector, "-") ||
        !parse_field(cpm, &layout->last_sector, ",") || !parse_field(cpm, &layout->sector_size, ",") ||
        !parse_field(cpm, &layout->skew, ","))
        return false;
    layout->encoding = cpm_accept(cpm, "S") ? ENCODING_FM : ENCODING_MFM;
    if (layout->encoding == ENCODING_MFM && !cpm_accept(cpm, "D"))
        return false;
    elzet_layout_share_sectors(layout);
    job->verify = cpm_accept(cpm, ",");
    return (!job->verify || cpm_accept(cpm, "V")) && !*cpm_arguments(cpm);
}

static bool parse_drive(Cpm *cpm, Job *job)
{
    for (job->drive = 0; job->drive < CPM_MAX_DRIVES; job->drive++)
        if (cpm_accept(cpm, (char[]){(char)('A' + job->drive), ':', 0}))
            return true;
    return false;
}

static CpmStep offer(Cpm *cpm, Job *job)
{
    const DiskFormat *format = offers[job->offer % COUNT(offers)];
    job->layout = elzet_layout_of(format);
    cpm_print(cpm, "%s: %u tracks of %u x %u bytes a side\n", format->name, format->cylinders,
              format->sectors, format->sector_size);
    cpm_print(cpm,
              "F erases %c:, FV also verifies, RETURN offers another, ^C quits: ", (char)('A' + job->drive));
    cpm_work(cpm)->phase = AWAITING_CHOICE;
    return cpm_ask_command_line(cpm);
}

/* The first offer is the format that the disk has, if that is among them. */
static CpmStep first_offer(Cpm *cpm, Job *job)
{
    const DiskFormat *present = volume_of(cpm, job)->format;
    for (uint32_t i = 0; present && i < COUNT(offers); i++) {
        ElzetLayout layout = elzet_layout_of(offers[i]);
        if (elzet_layout_makes(&layout, present))
            job->offer = i;
    }
    return offer(cpm, job);
}

static CpmStep await_return(Cpm *cpm, uint8_t phase)
{
    cpm_work(cpm)->phase = phase;
    return cpm_ask(cpm, CPM_ASK_KEY);
}

static CpmStep start(Cpm *cpm, Job *job)
{
    static const char usage[] = "Usage: FORMAT d: [sides,track-track,sector-sector,size,skew,S or D[,V]]";
    if (!parse_drive(cpm, job))
        return cpm_give_up(cpm, usage);
    if (job->drive >= cpm_world(cpm)->drives->letter_count)
        return cpm_give_up(cpm, "There is no such drive");
    if (!*cpm_arguments(cpm))
        return first_offer(cpm, job);
    const char *fault = parse_layout(cpm, job) ? elzet_layout_fault(&job->layout) : usage;
    if (fault)
        return cpm_give_up(cpm, fault);
    cpm_print(cpm, "Insert the disk to be erased in %c: and press RETURN\n", (char)('A' + job->drive));
    return await_return(cpm, AWAITING_DISK);
}

static CpmStep begin_formatting(Cpm *cpm, Job *job)
{
    job->track = job->layout.first_track;
    cpm_work(cpm)->phase = FORMATTING;
    return CPM_AGAIN;
}

static CpmStep take_choice(Cpm *cpm, Job *job)
{
    cpm_take_line(cpm);
    cpm_print(cpm, "\n");
    job->offer += !*cpm_arguments(cpm);
    bool chosen = cpm_accept(cpm, "F");
    job->verify = cpm_accept(cpm, "V");
    return chosen && !*cpm_arguments(cpm) ? begin_formatting(cpm, job) : offer(cpm, job);
}

/* A whole disk takes on its new format, and loses the tracks that would have it mistaken for another. */
static void adopt_format(Cpm *cpm, const Job *job)
{
    const DiskFormat *const *format = elzet_formats;
    while (*format && !elzet_layout_makes(&job->layout, *format))
        format++;
    if (!*format)
        return;
    Disk *disk = volume_of(cpm, job)->disk;
    for (uint32_t track = 0; track < disk_cylinders(disk); track++)
        for (uint32_t side = 0; side < disk_heads(disk); side++)
            if (track > job->layout.last_track || side >= job->layout.sides)
                disk_format_track(disk, track, side, NULL, 0, 0);
    drives_reformatted(cpm_world(cpm)->drives, job->drive, *format);
}

static CpmStep finish(Cpm *cpm, const Job *job)
{
    adopt_format(cpm, job);
    cpm_print(cpm, "\nFormatted%s\n", job->verify ? " and verified" : "");
    if (job->drive)
        return CPM_REBOOT;
    cpm_print(cpm, "Insert a system disk in A: and press RETURN\n");
    return await_return(cpm, AWAITING_SYSTEM_DISK);
}

static CpmStep format_track(Cpm *cpm, Job *job)
{
    const char *fault = drive_fault(cpm, job);
    if (!fault)
        fault = elzet_layout_fault(&job->layout); /* it may come from a state */
    if (fault)
        return cpm_give_up(cpm, fault);
    if (job->track > job->layout.last_track)
        return finish(cpm, job);

    Disk *disk = volume_of(cpm, job)->disk;
    cpm_world(cpm)->drives->in_use |= (uint8_t)(1U << job->drive);
    cpm_world(cpm)->drives->stepping |= (uint8_t)(1U << job->drive);
    cpm_spend(cpm, job->layout.sides * SIDE_CYCLES);
    cpm_print(cpm, "\rTrack %2u", job->track);
    if (elzet_layout_write(&job->layout, disk, job->track) != DISK_OK)
        return cpm_give_up(cpm, ": the disk cannot take this track");
    if (job->verify && !elzet_layout_verify(&job->layout, disk, job->track))
        return cpm_give_up(cpm, ": it does not read back");
    job->track++;
    return CPM_AGAIN;
}

static CpmStep step(Cpm *cpm, Job *job)
{
    uint8_t phase = cpm_work(cpm)->phase, key = cpm_answer(cpm);
    if (phase == START)
        return start(cpm, job);
    if (job->drive >= cpm_world(cpm)->drives->letter_count)
        return cpm_give_up(cpm, "There is no such drive");
    if (phase == AWAITING_CHOICE)
        return take_choice(cpm, job);
    if (phase == FORMATTING)
        return format_track(cpm, job);
    if (key != '\r' && key != CTRL_C)
        return await_return(cpm, phase);
    if (phase != AWAITING_DISK)
        return CPM_REBOOT;
    return key == CTRL_C ? cpm_give_up(cpm, "Nothing was formatted") : begin_formatting(cpm, job);
}

CpmStep elzet_format_command(Cpm *cpm, bool first)
{
    (void)first;
    return step(cpm, CPM_WORK(cpm, Job));
}
