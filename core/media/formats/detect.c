#include "core/media/formats/detect.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/disk/layout.h"
#include "core/media/formats/directory_score.h"

enum {
    MAX_SURPLUS_BYTES = 4 * KIB,
    MAX_SURPLUS_CYLINDERS = 5,
    GOOD_ENTRIES_PER_BAD = 4,
    PC_SECTOR_SIZE = 512
};

/* How well the geometry fits, on the scale of a DirectoryScore. */
enum {
    FIT_NONE = -1000,
    FIT_SHORT_HARD_DISK = -41,
    FIT_SHORT = -40,
    FIT_LONG = 2,
    FIT_NEARLY = 6,
    FIT_EXACT = 8
};
enum { FIT_FIRST_ID = 8, FIT_HEADS = 4, BLANK_THROUGHOUT = 2 };

typedef enum Health { NOT_CPM, RUINED, EMPTY, DAMAGED, SOUND } Health;

typedef struct Candidate {
    Interpretation interpretation;
    DirectoryScore tally;
    Health health;
    int preference; /* settles a tie */
    bool blank;     /* it is EMPTY, and so is all behind the directory */
    bool whole;     /* the image is as large as the format, and hardly larger */
    int32_t fit;
} Candidate;

typedef struct Search {
    const DetectHints *hints;
    const Disk *disk; /* with its geometry; or else: */
    DiskFormat geometry;
    Reader file;
    Candidate best, forced, expected;
    const DiskFormat *rival; /* as likely as the best, and reads the disk differently */
} Search;

typedef void (*Judge)(Search *search, const Candidate *candidate);

static Health health_of(const DirectoryScore *tally)
{
    if (tally->good == 0)
        return tally->bad ? NOT_CPM : EMPTY;
    if (tally->good >= GOOD_ENTRIES_PER_BAD * tally->bad)
        return SOUND;
    return tally->good >= tally->bad ? DAMAGED : RUINED;
}

static int32_t total_of(const Candidate *candidate)
{
    return candidate->tally.score + candidate->fit + (candidate->blank ? BLANK_THROUGHOUT : 0);
}

static bool is_better(const Candidate *a, const Candidate *b)
{
    if (!b->interpretation.format)
        return true;
    if ((a->blank && b->health == NOT_CPM) || (b->blank && a->health == NOT_CPM))
        return a->blank;
    /* Without files to show, an empty directory is no more than a blank spot on the disk. */
    if (a->health <= EMPTY && b->health <= EMPTY && a->fit != b->fit)
        return a->fit > b->fit;
    if (a->health != b->health)
        return a->health > b->health;
    if (a->health == NOT_CPM) /* the commonest disks of other systems have the PC's sectors */
        return a->interpretation.format->sector_size == PC_SECTOR_SIZE;
    return total_of(a) != total_of(b) ? total_of(a) > total_of(b) : a->preference > b->preference;
}

static uint64_t position_of(const Interpretation *interpretation, uint32_t area_record)
{
    RecordPlace place;
    format_place_in_area(interpretation->format, area_record, &place);
    if (interpretation->disk)
        return (uint64_t)place.cylinder << 32 | place.head << 24 | place.sector << 16 | place.offset;
    return raw_offset(&interpretation->layout, place.cylinder, place.head, place.sector) + place.offset;
}

/* Formats that differ only in where the directory or the disk ends can be taken for each other unharmed. */
static bool read_alike(const Interpretation *a, const Interpretation *b)
{
    const Dpb *first = &a->format->dpb, *second = &b->format->dpb;
    if (first->bsh != second->bsh || first->exm != second->exm ||
        (first->dsm > UINT8_MAX) != (second->dsm > UINT8_MAX) ||
        (a->format->inverted != a->layout.complemented) != (b->format->inverted != b->layout.complemented))
        return false;
    for (uint32_t record = 0; record < 3U * first->spt; record++)
        if (position_of(a, record) != position_of(b, record))
            return false;
    return true;
}

static bool is_forced(const DetectHints *hints, const DiskFormat *format)
{
    const char *id = format->fixed ? hints->hard_disk_format : hints->floppy_format;
    return id && strcmp(id, format->id) == 0;
}

static bool is_expected(const Search *search, const Interpretation *interpretation)
{
    const RawLayout *layout = search->hints->expected_layout;
    if (interpretation->format != search->hints->expected)
        return false;
    if (search->disk)
        return !interpretation->layout.complemented;
    return !layout || (layout->sides_in_turn == interpretation->layout.sides_in_turn &&
                       layout->complemented == interpretation->layout.complemented);
}

/* A diskdefs file may define a built-in format again, or hold a hundred that fit a blank disk by chance. So
 * one of the user's must have more to show than a built-in one, which also tells the machine. */
static bool displaces_best(const Search *search, const Candidate *candidate)
{
    const Catalogue *catalogue = search->hints->catalogue;
    const Candidate *best = &search->best;
    if (!is_better(candidate, best))
        return false;
    if (!best->interpretation.format || catalogue_is_users(catalogue, best->interpretation.format) ||
        !catalogue_is_users(catalogue, candidate->interpretation.format))
        return true;
    return candidate->health > best->health || candidate->tally.score > best->tally.score ||
           (candidate->whole && !best->whole);
}

static void rank(Search *search, const Candidate *candidate)
{
    /* Any file is near the size of some disk, so one of the wrong size must show an orderly directory. */
    bool orderly = candidate->health == SOUND && candidate->tally.gaps == 0;
    if ((search->disk || candidate->fit > FIT_LONG || orderly) && displaces_best(search, candidate))
        search->best = *candidate;
    if (is_forced(search->hints, candidate->interpretation.format) && is_better(candidate, &search->forced))
        search->forced = *candidate;
    if (is_expected(search, &candidate->interpretation) && is_better(candidate, &search->expected))
        search->expected = *candidate;
}

static void find_rival(Search *search, const Candidate *other)
{
    const Candidate *best = &search->best;
    if (other->fit != best->fit || read_alike(&best->interpretation, &other->interpretation))
        return;
    if (other->interpretation.format == best->interpretation.format && best->health == EMPTY)
        return;
    bool has_other_files = other->health == SOUND && other->tally.bad == 0 && other->tally.gaps == 0 &&
                           position_of(&other->interpretation, 0) != position_of(&best->interpretation, 0);
    if (!search->rival && other->health == best->health &&
        (total_of(other) == total_of(best) || has_other_files))
        search->rival = other->interpretation.format;
}

static int32_t fit_of_size(const DiskFormat *format, uint64_t size, uint16_t *cylinders)
{
    uint64_t per_cylinder = (uint64_t)format->heads * format->sectors * format->sector_size;
    uint64_t whole = size / per_cylinder, surplus = size % per_cylinder;
    *cylinders = format->cylinders;
    if (whole < format->cylinders && whole < format_used_cylinders(format))
        return format->fixed ? FIT_SHORT_HARD_DISK : FIT_SHORT;
    if (whole > format->cylinders + (uint64_t)MAX_SURPLUS_CYLINDERS || surplus > MAX_SURPLUS_BYTES)
        return FIT_NONE;
    *cylinders = (uint16_t)whole;
    if (whole != format->cylinders && whole != format_used_cylinders(format))
        return FIT_LONG;
    return surplus || whole != format->cylinders ? FIT_NEARLY : FIT_EXACT;
}

static int32_t fit_of_geometry(const DiskFormat *format, const DiskFormat *found)
{
    if (format->sectors != found->sectors || format->sector_size != found->sector_size ||
        (format->fixed && found->cylinders < format->cylinders))
        return FIT_NONE;
    int32_t fit = (format->first_id == found->first_id ? FIT_FIRST_ID : 0) +
                  (format->heads == found->heads ? FIT_HEADS : 0);
    if (found->cylinders > format->cylinders + MAX_SURPLUS_CYLINDERS)
        return fit - FIT_EXACT;
    if (found->cylinders == format->cylinders)
        return fit + FIT_EXACT;
    return fit + (found->cylinders >= format_used_cylinders(format) ? FIT_NEARLY : 0);
}

static bool has_shape_of(const DiskFormat *format, const DiskFormat *found)
{
    return format->heads == found->heads && found->cylinders >= format_used_cylinders(format) &&
           found->cylinders <= format->cylinders + MAX_SURPLUS_CYLINDERS;
}

/* For an empty disk: the running machine's formats, and then any machine's that has its very sectors. */
static int preference_for(const Search *search, const DiskFormat *format)
{
    const Machine *owner = catalogue_owner(search->hints->catalogue, format);
    return !owner ? 0 : owner == search->hints->machine ? 2 : search->disk != NULL;
}

/* A raw file may hold either polarity of an inverted disk, and either order of sides that are used in turn.
 */
static void try_format(Search *search, const DiskFormat *format, Judge judge)
{
    Candidate candidate = {.interpretation = {format, {.geometry = *format}, search->disk, search->file}};
    RawLayout *layout = &candidate.interpretation.layout;
    candidate.fit = search->disk ? fit_of_geometry(format, &search->geometry)
                                 : fit_of_size(format, search->file.left, &layout->geometry.cylinders);
    if (candidate.fit == FIT_NONE)
        return;
    candidate.whole = search->disk ? has_shape_of(format, &search->geometry) : candidate.fit >= FIT_NEARLY;
    int orders = !search->disk && format->side_order == SIDES_IN_TURN ? 2 : 1;
    for (int order = 0; order < orders; order++) {
        for (int polarity = 0; polarity <= (int)format->inverted; polarity++) {
            layout->sides_in_turn = order;
            layout->complemented = polarity;
            candidate.tally = directory_score(&candidate.interpretation);
            candidate.tally.score -= order; /* the rarer one */
            candidate.health = health_of(&candidate.tally);
            candidate.blank = candidate.health == EMPTY && candidate.fit > FIT_SHORT &&
                              file_area_is_blank(&candidate.interpretation);
            candidate.preference = candidate.blank ? preference_for(search, format) : 0;
            judge(search, &candidate);
        }
    }
}

static void try_formats(Search *search, Judge judge)
{
    const DiskFormat *format;
    for (size_t i = 0; (format = catalogue_row(search->hints->catalogue, i)); i++)
        try_format(search, format, judge);
}

static bool find_pc_geometry(uint64_t size, DiskFormat *geometry)
{
    static const uint8_t shapes[][3] = {{40, 1, 9},  {40, 2, 8},  {40, 2, 9}, {80, 2, 9},
                                        {80, 2, 10}, {80, 2, 15}, {80, 2, 18}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        if (size == (uint64_t)shapes[i][0] * shapes[i][1] * shapes[i][2] * PC_SECTOR_SIZE) {
            *geometry = (DiskFormat){.cylinders = shapes[i][0],
                                     .heads = shapes[i][1],
                                     .sectors = shapes[i][2],
                                     .sector_size = PC_SECTOR_SIZE,
                                     .first_id = 1,
                                     .encoding = ENCODING_MFM};
            return true;
        }
    }
    return false;
}

/* A short file may as well be a whole disk of an unknown format that has its directory in the same place. */
static bool may_be_whole(const Search *search)
{
    const DirectoryScore *tally = &search->best.tally;
    return tally->bad || tally->misfits || search->best.interpretation.format->fixed ||
           find_pc_geometry(search->file.left, &(DiskFormat){0});
}

static Certainty certainty_of_best(Search *search)
{
    const Candidate *best = &search->best;
    if (best->health == RUINED || best->health == DAMAGED)
        return DOUBT_DIRECTORY;
    if (best->fit <= FIT_SHORT && may_be_whole(search))
        return DOUBT_SIZE;
    try_formats(search, find_rival);
    if (best->health == EMPTY && best->tally.erased == 0) {
        if (best->blank)
            return search->rival ? GUESSED_BLANK : CERTAIN;
        if (!search->rival)
            return DOUBT_DIRECTORY;
    }
    return search->rival ? DOUBT_RIVAL : CERTAIN;
}

static Detection detection_for(const Candidate *candidate, Certainty certainty, const DiskFormat *rival)
{
    return (Detection){candidate->interpretation.format, rival, certainty, candidate->health >= DAMAGED,
                       candidate->interpretation.layout};
}

/* An option stays set for other disks, and so it gives way where it would hide their files or misread them.
 */
static bool choice_gives_way(const Candidate *forced, const Candidate *best)
{
    if (!best->interpretation.format)
        return false;
    if (forced->health != SOUND)
        return best->health == SOUND || forced->fit <= FIT_SHORT;
    if (best->health != SOUND || best->tally.score < forced->tally.score)
        return false;
    return best->tally.misfits < forced->tally.misfits || (best->whole && !forced->whole);
}

/* A guest may have copied or formatted the disk into another format. But what it writes over a directory can
 * look like another machine's by chance, so such a one must also fit the sectors as well as the old. */
static bool expectation_gives_way(const Search *search)
{
    const Candidate *best = &search->best, *expected = &search->expected;
    const Catalogue *catalogue = search->hints->catalogue;
    if (!best->interpretation.format || best->health != SOUND)
        return expected->fit < best->fit;
    bool same_machine = catalogue_owner(catalogue, best->interpretation.format) ==
                        catalogue_owner(catalogue, expected->interpretation.format);
    return is_better(best, expected) && (same_machine || best->fit >= expected->fit);
}

static Detection decide(Search *search)
{
    try_formats(search, rank);
    const Candidate *best = &search->best, *forced = &search->forced, *expected = &search->expected;
    if (forced->interpretation.format && !choice_gives_way(forced, best))
        return detection_for(forced, forced->health == NOT_CPM ? DOUBT_DIRECTORY : CERTAIN, NULL);
    if (expected->interpretation.format && !expectation_gives_way(search))
        return detection_for(expected, CERTAIN, NULL);
    if (!best->interpretation.format || best->health == NOT_CPM)
        return (Detection){.layout = {.geometry = best->interpretation.layout.geometry}};
    Certainty certainty = certainty_of_best(search);
    return detection_for(best, certainty, search->rival);
}

bool detection_in_doubt(const Detection *detection)
{
    return detection->certainty > GUESSED_BLANK;
}

/* Counts the different IDs among the sectors of the size that the track's middle one has. */
static DiskFormat track_geometry(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    DiskFormat geometry = {.first_id = UINT8_MAX};
    Sector sector;
    if (!disk_sector(disk, cylinder, head, disk_track_sectors(disk, cylinder, head) / 2, &sector))
        return geometry;
    geometry.sector_size = sector.size;
    bool seen[UINT8_MAX + 1] = {false};
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        if (sector.size != geometry.sector_size || seen[sector.id])
            continue;
        seen[sector.id] = true;
        geometry.sectors++;
        geometry.first_id = sector.id < geometry.first_id ? sector.id : geometry.first_id;
    }
    return geometry;
}

DiskFormat detect_geometry(const Disk *disk)
{
    uint16_t votes[DISK_MAX_SIZE_CODE + 1][DISK_MAX_SECTORS + 1] = {{0}}, max_votes = 0;
    DiskFormat commonest = {0};
    for (uint32_t cylinder = 0; cylinder < disk_cylinders(disk); cylinder++) {
        DiskFormat track = track_geometry(disk, cylinder, 0);
        uint16_t *count = &votes[disk_code_of_size(track.sector_size)][track.sectors];
        if (track.sectors && ++*count >= max_votes) {
            max_votes = *count;
            commonest = track;
        }
    }
    for (uint32_t cylinder = 0; cylinder < disk_cylinders(disk); cylinder++) {
        for (uint8_t head = 0; head < disk_heads(disk); head++) {
            DiskFormat track = track_geometry(disk, cylinder, head);
            if (track.sectors && track.sectors == commonest.sectors &&
                track.sector_size == commonest.sector_size) {
                commonest.cylinders = (uint16_t)(cylinder + 1);
                commonest.heads = head < commonest.heads ? commonest.heads : (uint8_t)(head + 1);
            }
        }
    }
    return commonest;
}

Detection detect_disk(const DetectHints *hints, const Disk *disk)
{
    Search search = {.hints = hints, .disk = disk, .geometry = detect_geometry(disk)};
    return decide(&search);
}

bool detect_raw(const DetectHints *hints, Reader file, Detection *detection)
{
    Search search = {.hints = hints, .file = file};
    *detection = decide(&search);
    return detection->format || find_pc_geometry(file.left, &detection->layout.geometry) ||
           detection->layout.geometry.sectors;
}

bool detect_raw_size(const Catalogue *catalogue, uint64_t size)
{
    const DiskFormat *format;
    uint16_t cylinders;
    for (size_t i = 0; (format = catalogue_row(catalogue, i)); i++)
        if (fit_of_size(format, size, &cylinders) > FIT_SHORT)
            return true;
    return false;
}
