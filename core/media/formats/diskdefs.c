#include "core/media/formats/diskdefs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/base/text.h"
#include "core/media/directory/directory.h"

enum {
    MAX_FLOPPY_BYTES = 2 * MIB,
    MAX_FLOPPY_CYLINDERS = 84,
    EXTENT_SIZE = 16 * KIB,
    MAX_DIRECTORY_BLOCKS = 16
};

/* The first five must be given. */
enum { SECLEN, TRACKS, SECTRK, BLOCKSIZE, MAXDIR, BOOTTRK, BOOTSEC, DIRBLKS, SKEW, LOGICALEXTENTS, NUMBERS };
static const char *const number_names[NUMBERS] = {"seclen", "tracks",        "sectrk",  "blocksize",
                                                  "maxdir", "boottrk",       "bootsec", "dirblks",
                                                  "skew",   "logicalextents"};

typedef struct Definition {
    UserFormat row;
    uint32_t numbers[NUMBERS], skew_count, line;
    uint64_t offset;
    bool open, faulty;
    Fault fault;
} Definition;

static bool read_number(const char **text, uint32_t *number)
{
    char *end;
    bool hexadecimal = text_starts_with(*text, "0x");
    unsigned long value = strtoul(*text, &end, hexadecimal ? 16 : 10);
    if (**text < '0' || **text > '9' || value > DISK_MAX_IMAGE)
        return false;
    *number = (uint32_t)value;
    *text = end;
    return true;
}

static bool read_skew_table(Definition *definition, const char *text)
{
    uint32_t sector;
    definition->skew_count = 0;
    while (definition->skew_count < FORMAT_MAX_SECTORS && read_number(&text, &sector) &&
           sector <= UINT8_MAX) {
        definition->row.skew[definition->skew_count++] = (uint8_t)sector;
        text += strspn(text, ", \t");
    }
    return *text == '\0' ||
           fault_set(&definition->fault, "skewtab is not a list of at most %d sectors", FORMAT_MAX_SECTORS);
}

static bool read_offset(Definition *definition, const char *text)
{
    uint32_t count;
    if (!read_number(&text, &count))
        return fault_set(&definition->fault, "offset is not a number");
    const uint32_t *numbers = definition->numbers;
    uint64_t unit = 0;
    switch (ascii_upper((uint8_t)*text)) {
    case '\0': unit = 1; break;
    case 'K': unit = KIB; break;
    case 'M': unit = MIB; break;
    case 'S': unit = numbers[SECLEN]; break;
    case 'T': unit = (uint64_t)numbers[SECLEN] * numbers[SECTRK]; break;
    default: break;
    }
    definition->offset = count * unit;
    return (unit && unit <= DISK_MAX_IMAGE) ||
           fault_set(&definition->fault, "the unit of offset is not known");
}

static bool read_setting(Definition *definition, const char *key, const char *value)
{
    /* These describe the drive or the system, and change nothing about where the files lie. */
    static const char *const passed_over[] = {"os", "libdsk:format", "datarate", "fm"};
    for (size_t i = 0; i < NUMBERS; i++) {
        const char *rest = value;
        if (text_equal(key, number_names[i]))
            return (read_number(&rest, &definition->numbers[i]) && *rest == '\0') ||
                   fault_set(&definition->fault, "%s is \"%.20s\", which is not a number", key, value);
    }
    if (text_equal(key, "skewtab"))
        return read_skew_table(definition, value);
    if (text_equal(key, "offset"))
        return read_offset(definition, value);
    if (text_equal(key, "sides") && (text_equal(value, "alt") || text_equal(value, "alternate")))
        return true;
    return text_among(key, passed_over, COUNT(passed_over)) ||
           fault_set(&definition->fault, "\"%.20s %.20s\" is not supported", key, value);
}

static bool is_power_of_two(uint32_t value, uint32_t min, uint32_t max)
{
    return value >= min && value <= max && (value & (value - 1)) == 0;
}

static bool make_geometry(Definition *definition)
{
    const uint32_t *numbers = definition->numbers;
    Fault *fault = &definition->fault;
    for (size_t i = 0; i <= MAXDIR; i++)
        if (numbers[i] == 0)
            return fault_set(fault, "%s is missing", number_names[i]);
    if (!is_power_of_two(numbers[SECLEN], RECORD_SIZE, DISK_MAX_SECTOR_SIZE))
        return fault_set(fault, "seclen is not a power of two from 128 to 8192");
    if (numbers[SECTRK] > DISK_MAX_SECTORS)
        return fault_set(fault, "sectrk is over %d", DISK_MAX_SECTORS);
    uint32_t track_size = numbers[SECLEN] * numbers[SECTRK];
    if (definition->offset % track_size || numbers[BOOTSEC] % numbers[SECTRK])
        return fault_set(fault, "offset and bootsec must be whole tracks");
    uint64_t skipped = definition->offset / track_size, tracks = skipped + numbers[TRACKS];
    uint32_t reserved = numbers[BOOTSEC] ? numbers[BOOTSEC] / numbers[SECTRK] : numbers[BOOTTRK];
    if (tracks >= UINT16_MAX || tracks * track_size > DISK_MAX_IMAGE || reserved >= numbers[TRACKS])
        return fault_set(fault, "tracks must be more than boottrk, and come to at most %d MiB",
                         DISK_MAX_IMAGE / MIB);
    definition->row.format = (DiskFormat){
        .cylinders = (uint16_t)tracks,
        .heads = 1,
        .sectors = (uint8_t)numbers[SECTRK],
        .sector_size = (uint16_t)numbers[SECLEN],
        .first_id = 1,
        .encoding = numbers[SECLEN] == RECORD_SIZE ? ENCODING_FM : ENCODING_MFM,
        .fixed = tracks * track_size > MAX_FLOPPY_BYTES || tracks > UINT8_MAX,
        .dpb = {.spt = (uint16_t)(track_size / RECORD_SIZE), .off = (uint16_t)(skipped + reserved)}};
    return true;
}

static bool make_dpb(Definition *definition)
{
    const uint32_t *numbers = definition->numbers;
    DiskFormat *format = &definition->row.format;
    Dpb *dpb = &format->dpb;
    uint32_t block_size = numbers[BLOCKSIZE];
    if (!is_power_of_two(block_size, KIB, EXTENT_SIZE))
        return fault_set(&definition->fault, "blocksize is not a power of two from 1024 to 16384");
    uint32_t blocks = (uint32_t)(format->cylinders - dpb->off) * dpb->spt * RECORD_SIZE / block_size;
    uint32_t min_directory = (numbers[MAXDIR] * DIRECTORY_ENTRY_SIZE + block_size - 1) / block_size;
    uint32_t directory = numbers[DIRBLKS] > min_directory ? numbers[DIRBLKS] : min_directory;
    uint32_t max_extents =
        block_size * (blocks > UINT8_MAX + 1 ? ENTRY_MAX_BLOCKS / 2 : ENTRY_MAX_BLOCKS) / EXTENT_SIZE;
    uint32_t extents = numbers[LOGICALEXTENTS] ? numbers[LOGICALEXTENTS] : max_extents;
    if (blocks > FORMAT_MAX_BLOCKS)
        return fault_set(&definition->fault, "it has %u blocks, and the most is %d", blocks,
                         FORMAT_MAX_BLOCKS);
    if (directory > MAX_DIRECTORY_BLOCKS || directory >= blocks)
        return fault_set(&definition->fault, "its directory is too large");
    if (!is_power_of_two(extents, 1, max_extents))
        return fault_set(&definition->fault, "blocksize and logicalextents do not suit a disk of this size");
    uint32_t allocation = 0xFFFF0000U >> directory;
    dpb->blm = (uint8_t)(block_size / RECORD_SIZE - 1);
    while (dpb->blm >> dpb->bsh)
        dpb->bsh++;
    dpb->exm = (uint8_t)(extents - 1);
    dpb->dsm = (uint16_t)(blocks - 1);
    dpb->drm = (uint16_t)(numbers[MAXDIR] - 1);
    dpb->al0 = (uint8_t)(allocation >> 8);
    dpb->al1 = (uint8_t)allocation;
    dpb->cks = (uint16_t)(format->fixed ? 0 : numbers[MAXDIR] / ENTRIES_PER_RECORD);
    return true;
}

static bool make_skew(Definition *definition)
{
    uint32_t sectors = definition->numbers[SECTRK], step = definition->numbers[SKEW];
    uint8_t *skew = definition->row.skew;
    bool taken[FORMAT_MAX_SECTORS] = {false}, given = definition->skew_count > 0;
    if (!given && step <= 1)
        return true;
    if (sectors > FORMAT_MAX_SECTORS)
        return fault_set(&definition->fault, "a track with skew may have at most %d sectors",
                         FORMAT_MAX_SECTORS);
    for (uint32_t i = 0, next = 0; i < sectors; i++, next = (next + step) % sectors) {
        while (!given && taken[next])
            next = (next + 1) % sectors;
        skew[i] = given ? skew[i] : (uint8_t)next;
        if ((given && definition->skew_count != sectors) || skew[i] >= sectors || taken[skew[i]])
            return fault_set(&definition->fault, "skewtab must name each sector from 0 to %u once",
                             sectors - 1);
        taken[skew[i]] = true;
    }
    definition->skew_count = sectors;
    return true;
}

static bool add_row(Catalogue *catalogue, Definition *definition, uint8_t heads)
{
    if (catalogue->user_row_count == CATALOGUE_MAX_USER_ROWS)
        return fault_set(&definition->fault, "there are too many formats");
    UserFormat *row = malloc(sizeof *row);
    if (!row)
        return fault_no_memory(&definition->fault);
    *row = definition->row;
    row->format.id = row->format.name = row->id;
    row->format.skew = definition->skew_count ? row->skew : NULL;
    row->format.heads = heads;
    row->format.cylinders /= heads;
    catalogue->user_rows[catalogue->user_row_count++] = row;
    return true;
}

/* An id must mean one format, in an option and in a state. */
static void make_id_distinct(const Catalogue *catalogue, char *id, size_t size)
{
    const DiskFormat *format;
    for (size_t i = 0; (format = catalogue_row(catalogue, i)); i++) {
        if (strcmp(format->id, id) == 0) {
            size_t length = strlen(id);
            snprintf(id + length, size - length, "+");
        }
    }
}

static bool finish(Catalogue *catalogue, Definition *definition)
{
    if (definition->faulty || !make_geometry(definition) || !make_dpb(definition) || !make_skew(definition))
        return false;
    make_id_distinct(catalogue, definition->row.id, sizeof definition->row.id);
    const DiskFormat *format = &definition->row.format;
    if (format->fixed || format->cylinders % 2)
        return add_row(catalogue, definition, 1);
    uint8_t likelier = format->cylinders > MAX_FLOPPY_CYLINDERS ? 2 : 1;
    return add_row(catalogue, definition, likelier) && add_row(catalogue, definition, 3 - likelier);
}

typedef struct Parser {
    Catalogue *catalogue;
    Definition definition;
    uint32_t left_out;
    Fault *fault;
} Parser;

static void close_definition(Parser *parser)
{
    Definition *definition = &parser->definition;
    if (definition->open && !finish(parser->catalogue, definition) && parser->left_out++ == 0)
        fault_set(parser->fault, "line %u, %s: %.200s", definition->line, definition->row.id,
                  definition->fault.text);
    definition->open = false;
}

static void read_line(Parser *parser, char *line, uint32_t number)
{
    Definition *definition = &parser->definition;
    line[strcspn(line, "#;")] = '\0';
    char *key = text_trim(line), *value = key + strcspn(key, " \t");
    if (*value)
        *value++ = '\0';
    value = text_trim(value);
    if (*key == '\0')
        return;
    if (text_equal(key, "diskdef") && *value) {
        close_definition(parser);
        *definition = (Definition){.open = true, .line = number};
        snprintf(definition->row.id, sizeof definition->row.id, "%.40s", value);
    } else if (!definition->open) {
        if (parser->left_out++ == 0)
            fault_set(parser->fault, "line %u: \"%.20s\" is outside any diskdef", number, key);
    } else if (text_equal(key, "end")) {
        close_definition(parser);
    } else if (!definition->faulty && !read_setting(definition, key, value)) {
        definition->faulty = true;
        definition->line = number;
    }
}

uint32_t diskdefs_read(Catalogue *catalogue, char *text, Fault *fault)
{
    Parser parser = {.catalogue = catalogue, .fault = fault};
    char *line;
    for (uint32_t number = 1; (line = text_next_line(&text)); number++)
        read_line(&parser, line, number);
    close_definition(&parser);
    return parser.left_out;
}
