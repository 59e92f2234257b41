#include "core/media/inference/evidence.h"

#include <string.h>

#include "core/base/bytes.h"

/* For a record of the column's kind after one of the row's. The first row is for one that follows none. */
static const int8_t sequels[RECORD_KINDS][RECORD_KINDS] = {
    /*                  -  missing blank even dense binary text end */
    [RECORD_UNJUDGED] = {0, -24, -32, -8, 4, 4, 4, 4},
    [RECORD_MISSING] = {0, -2, -32, -8, 4, 4, 4, 4},
    [RECORD_BLANK] = {0, -24, -4, -8, 4, 4, 4, 4},
    [RECORD_EVEN] = {0, -24, -32, 4, -4, -2, -6, -6},
    [RECORD_DENSE] = {0, -24, -32, -10, 6, 2, -14, -14},
    [RECORD_BINARY] = {0, -24, -32, -6, 2, 6, -4, -6},
    [RECORD_TEXT] = {0, -24, -32, -12, -14, -4, 6, 6},
    [RECORD_TEXT_END] = {0, -24, -32, -2, -14, -8, -8, -8},
};

enum {
    RIGHT_START = 3 * BIT,
    WRONG_START = -3 * BIT,
    SIGNATURE = 8 * BIT,
    TEXT_ENDS = 5 * BIT,
    PADDED_END = 4 * BIT,
    ZEROS_AT_END = BIT,
    WRONG_KIND = -BIT
};

typedef enum FileType {
    OTHER_FILE,
    TEXT_FILE,
    PROGRAM_80,
    PROGRAM_86,
    LIBRARY,
    ARCHIVE,
    PACKED_FILE
} FileType;

static FileType type_of(const uint8_t *entry)
{
    static const struct {
        char name[TYPE_LENGTH + 1];
        FileType type;
    } types[] = {{"COM", PROGRAM_80}, {"CMD", PROGRAM_86}, {"LBR", LIBRARY},   {"ARC", ARCHIVE},
                 {"ARK", ARCHIVE},    {"ASM", TEXT_FILE},  {"MAC", TEXT_FILE}, {"DOC", TEXT_FILE},
                 {"TXT", TEXT_FILE},  {"SUB", TEXT_FILE},  {"HEX", TEXT_FILE}, {"PRN", TEXT_FILE},
                 {"PAS", TEXT_FILE},  {"Z80", TEXT_FILE},  {"A86", TEXT_FILE}, {"FOR", TEXT_FILE},
                 {"C  ", TEXT_FILE},  {"H  ", TEXT_FILE},  {"ME ", TEXT_FILE}};
    char name[TYPE_LENGTH];
    for (size_t i = 0; i < TYPE_LENGTH; i++)
        name[i] = (char)(entry[ENTRY_TYPE_AT + i] & 0x7F);
    for (size_t i = 0; i < COUNT(types); i++)
        if (memcmp(types[i].name, name, TYPE_LENGTH) == 0)
            return types[i].type;
    return name[1] == 'Q' || name[1] == 'Z' || name[1] == 'Y' ? PACKED_FILE : OTHER_FILE;
}

static int32_t weigh_start(FileType type, RecordKind kind, const uint8_t *record)
{
    /* JP, JR, CALL, DI and the loads that programs begin with. */
    static const uint8_t openings[] = {0xC3, 0x18, 0xCD, 0xF3, 0x31, 0x21,
                                       0x11, 0x01, 0x2A, 0x3A, 0x0E, 0xED};
    enum { PACKED_MARK = 0x76, FIRST_PACKING = 0xFD, CODE_GROUP = 1, LAST_ARC_METHOD = 9 };
    switch (type) {
    case TEXT_FILE: return kind >= RECORD_TEXT ? 0 : WRONG_START;
    case PROGRAM_80:
        if (kind < RECORD_TEXT && memchr(openings, record[0], sizeof openings))
            return record[0] == openings[0] ? 2 * RIGHT_START : RIGHT_START;
        return record[0] == openings[0] ? RIGHT_START : WRONG_START;
    case PROGRAM_86: return record[0] == CODE_GROUP && all_alike(record + 96, 16) ? SIGNATURE : 0;
    case LIBRARY: return memcmp(record, "\0           ", 12) == 0 ? SIGNATURE : 0;
    case ARCHIVE: return record[0] == END_OF_TEXT && record[1] <= LAST_ARC_METHOD ? SIGNATURE : 0;
    case PACKED_FILE: return record[0] == PACKED_MARK && record[1] >= FIRST_PACKING ? SIGNATURE : 0;
    default: return 0;
    }
}

static int32_t weigh_end(RecordKind kind, const uint8_t *record)
{
    uint16_t last = get_le16(record + RECORD_SIZE - 2);
    if (kind == RECORD_TEXT_END)
        return TEXT_ENDS;
    return last == END_OF_TEXT * 0x101 ? PADDED_END : last == 0 && kind != RECORD_EVEN ? ZEROS_AT_END : 0;
}

int32_t evidence_score(const FileRecords *list, const Joins *joins)
{
    const Surface *surface = joins->surface;
    int32_t score = list->directory.score;
    RecordKind last = RECORD_UNJUDGED;
    FileType type = OTHER_FILE;
    for (const FileRecord *record = list->records; record < list->records + list->count; record++) {
        RecordKind kind = surface_kind(surface, record->index);
        if (record == list->records || record->entry != record[-1].entry)
            type = type_of(record->entry);
        if (!(record->place & FOLLOWS))
            last = RECORD_UNJUDGED;
        score += sequels[last][kind];
        if (last >= RECORD_BINARY && kind >= RECORD_BINARY)
            score += joins_between(joins, record[-1].index, record->index);
        if (type == TEXT_FILE && (kind == RECORD_BINARY || kind == RECORD_DENSE))
            score += WRONG_KIND;
        if (record->place & STARTS_FILE && kind > RECORD_BLANK)
            score += weigh_start(type, kind, surface_record(surface, record->index));
        if (record->place & ENDS_FILE && kind > RECORD_BLANK)
            score += weigh_end(kind, surface_record(surface, record->index));
        last = kind;
    }
    return score;
}

uint32_t evidence_digest(const FileRecords *list)
{
    uint32_t digest = list->directory.files;
    for (const FileRecord *record = list->records; record < list->records + list->count; record++)
        digest = (digest ^ record->index) * 0x01000193U + (record->place & (STARTS_FILE | ENDS_FILE));
    return digest;
}

/* The scores of joins, between what the middles of the same records get and what false joins get. */
typedef struct JoinSums {
    int32_t found, when_true, when_false;
    int32_t count;
} JoinSums;

static void add_join(JoinSums *sums, const Joins *joins, uint32_t first, uint32_t second)
{
    if (first >= joins->surface->count || second >= joins->surface->count || !joins->learnt[first] ||
        !joins->learnt[second])
        return;
    const uint8_t *a = surface_record(joins->surface, first), *b = surface_record(joins->surface, second);
    const uint8_t *end = a + RECORD_SIZE, *a_middle = a + RECORD_SIZE / 2, *b_middle = b + RECORD_SIZE / 2;
    sums->count++;
    sums->found += 2 * joins_score(joins, end, b);
    sums->when_true += joins_score(joins, a_middle, a_middle) + joins_score(joins, b_middle, b_middle);
    sums->when_false += joins_score(joins, end, b_middle) + joins_score(joins, a_middle, b);
}

static void add_sums(JoinSums *sums, JoinSums more)
{
    sums->found += more.found;
    sums->when_true += more.when_true;
    sums->when_false += more.when_false;
    sums->count += more.count;
}

/* Whether true joins score hardly better than false ones, over enough of them to be sure. */
static bool is_noise(JoinSums sums)
{
    enum { MIN_JOINS = 64, RANGE_PER_JOIN = BIT / 2 };
    return sums.count >= MIN_JOINS && sums.when_true - sums.when_false < sums.count * RANGE_PER_JOIN;
}

/* Joins that are all true come to about 90 per cent. What chance takes from that grows as the root of the
 * range; the variances allow for 3, 2.5 and 2 standard deviations. */
static Coherence coherence_of(JoinSums sums)
{
    static const struct {
        int32_t percent, variance;
    } limits[] = {[FILES_RUBBISH] = {45, 151}, [FILES_DOUBTFUL] = {65, 105}, [FILES_SUSPECT] = {75, 67}};
    int64_t range = sums.when_true - sums.when_false, reached = sums.found - sums.when_false;
    for (Coherence coherence = FILES_RUBBISH; coherence <= FILES_SUSPECT && range > 0; coherence++) {
        int64_t lack = range * limits[coherence].percent / 100 - reached;
        if (lack > 0 && lack * lack > limits[coherence].variance * (range + 16 * (int64_t)BIT))
            return coherence;
    }
    return FILES_PLAUSIBLE;
}

static Coherence worse(Coherence a, Coherence b)
{
    return a < b ? a : b;
}

/* A skew table that is nearly right shows as one place in the track where the joins are false. */
static Coherence coherence_of_place(JoinSums sums)
{
    enum { SLACK = 24 * BIT };
    int32_t range = sums.when_true - sums.when_false, reached = sums.found - sums.when_false;
    return reached + SLACK < range / 3 ? FILES_DOUBTFUL : FILES_PLAUSIBLE;
}

static bool confirms(JoinSums sums, int32_t min_range)
{
    int32_t range = sums.when_true - sums.when_false;
    return range >= min_range && 2 * (sums.found - sums.when_false) >= range;
}

static Coherence coherence_of_blanks(const FileRecords *list, const Surface *surface)
{
    enum { FORGIVEN = 8 };
    uint32_t blanks = 0;
    for (const FileRecord *record = list->records; record < list->records + list->count; record++)
        blanks += surface_is_blank(surface, record->index);
    return blanks > list->count / 2 + FORGIVEN   ? FILES_RUBBISH
           : blanks > list->count / 5 + FORGIVEN ? FILES_DOUBTFUL
           : blanks > list->count / 32           ? FILES_SUSPECT
                                                 : FILES_PLAUSIBLE;
}

Coherence evidence_coherence(const FileRecords *list, const Joins *joins)
{
    enum { CONFIRMING_RANGE = 12 * BIT };
    JoinSums in_sector = {0}, in_track = {0}, places[FORMAT_MAX_SECTORS] = {{0}};
    for (const FileRecord *record = list->records; record < list->records + list->count; record++)
        if (record->place & FOLLOWS)
            add_join(record->place & STARTS_TRACK    ? places
                     : record->place & STARTS_SECTOR ? &places[record->sector]
                                                     : &in_sector,
                     joins, record[-1].index, record->index);
    JoinSums all = in_sector;
    for (uint32_t i = 0; i < list->sectors; i++)
        add_sums(&all, places[i]);
    Coherence coherence = coherence_of_blanks(list, joins->surface);
    if (is_noise(all))
        return worse(coherence, FILES_OPAQUE);
    coherence = worse(coherence, coherence_of(in_sector));
    bool confirmed = confirms(places[0], CONFIRMING_RANGE);
    for (uint32_t i = 1; i < list->sectors; i++) {
        add_sums(&in_track, places[i]);
        coherence = worse(coherence, coherence_of_place(places[i]));
        confirmed &= confirms(places[i], CONFIRMING_RANGE);
    }
    coherence = worse(coherence, worse(coherence_of(in_track), coherence_of(places[0])));
    if (!confirms(in_track, (int32_t)(list->sectors - 1) * CONFIRMING_RANGE / 2))
        coherence = worse(coherence, FILES_OPAQUE);
    return confirmed && coherence >= FILES_SUSPECT ? FILES_CONFIRMED : coherence;
}

int32_t evidence_noise(const FileRecords *list, const Joins *joins)
{
    enum { JOINS_PER_BIT = 4 };
    JoinSums all = {0};
    for (const FileRecord *record = list->records; record < list->records + list->count; record++)
        if (record->place & FOLLOWS)
            add_join(&all, joins, record[-1].index, record->index);
    return is_noise(all) ? all.count / JOINS_PER_BIT * BIT : 0;
}
