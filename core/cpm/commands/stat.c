#include "core/cpm/commands/stat.h"

#include "core/base/bytes.h"
#include "core/cpm/commands/devices.h"
#include "core/cpm/extent.h"

#include <string.h>

enum { LISTING_FILES = 1, SETTING_ATTRIBUTE, LISTING_DRIVES };
enum { PATTERN, FILE_NOW };
enum { USERS = 32, RECORDS_PER_KILOBYTE = 8 };

typedef struct Stat {
    uint32_t shown;  /* files or drives */
    uint32_t choice; /* a row of `attributes`; in a listing, whether sizes are shown */
} Stat;

typedef struct Attribute {
    const char *name;
    uint8_t byte;
    bool set;
} Attribute;

static const Attribute attributes[] = {{"$R/O", FCB_READ_ONLY, true},
                                       {"$R/W", FCB_READ_ONLY, false},
                                       {"$SYS", FCB_SYSTEM, true},
                                       {"$DIR", FCB_SYSTEM, false}};

typedef struct Capacity {
    Dpb dpb;
    unsigned records_per_block, free_kilobytes;
} Capacity;

static Capacity capacity_of(Cpm *cpm, uint8_t drive)
{
    uint8_t current = cpm->files.drive;
    cpm_select(cpm, drive);
    Capacity capacity = {.dpb = cpm_read_dpb(cpm, cpm_drive_table(cpm, DPH_DPB))};
    capacity.records_per_block = capacity.dpb.blm + 1u;
    capacity.free_kilobytes = cpm_free_blocks(cpm) * capacity.records_per_block / RECORDS_PER_KILOBYTE;
    cpm_select(cpm, current);
    return capacity;
}

static CpmStep show_space(Cpm *cpm, uint8_t drive)
{
    cpm_print(cpm, "Bytes Remaining On %c: %uk\n", 'A' + drive, capacity_of(cpm, drive).free_kilobytes);
    return CPM_DONE;
}

static CpmStep show_logged_drives(Cpm *cpm)
{
    for (uint32_t drive = 0; drive < CPM_MAX_DRIVES; drive++) {
        if (cpm->files.logged_in >> drive & 1) {
            unsigned space = capacity_of(cpm, (uint8_t)drive).free_kilobytes;
            cpm_print(cpm, "%c: R/%c, Space: %uk\n", (int)('A' + drive),
                      cpm->files.read_only >> drive & 1 ? 'O' : 'W', space);
        }
    }
    return CPM_DONE;
}

static CpmStep show_characteristics(Cpm *cpm, uint8_t drive)
{
    Capacity capacity = capacity_of(cpm, drive);
    const Dpb *dpb = &capacity.dpb;
    unsigned records = (dpb->dsm + 1u) * capacity.records_per_block;
    cpm_print(
        cpm,
        "\n    %c: Drive Characteristics\n%5u: 128 Byte Record Capacity\n%5u: Kilobyte Drive  Capacity\n"
        "%5u: 32  Byte Directory Entries\n%5u: Checked  Directory Entries\n%5u: Records/ Extent\n"
        "%5u: Records/ Block\n%5u: Sectors/ Track\n%5u: Reserved Tracks\n",
        'A' + drive, records, records / RECORDS_PER_KILOBYTE, dpb->drm + 1u, dpb->cks * 4u,
        (dpb->exm + 1u) * RECORDS_PER_EXTENT, capacity.records_per_block, dpb->spt, dpb->off);
    return CPM_DONE;
}

static CpmStep list_next_drive(Cpm *cpm)
{
    uint32_t drive = CPM_WORK(cpm, Stat)->shown++;
    if (drive >= CPM_MAX_DRIVES)
        return CPM_DONE;
    if (cpm->files.logged_in >> drive & 1)
        show_characteristics(cpm, (uint8_t)drive);
    return CPM_AGAIN;
}

static CpmStep show_users(Cpm *cpm)
{
    uint8_t fcb[FCB_SIZE] = {'?'}, record[RECORD_SIZE];
    bool has_files[UINT8_MAX + 1] = {0};
    for (uint8_t place = cpm_search_first(cpm, fcb, record); place != CPM_NOT_FOUND;
         place = cpm_search_next(cpm, fcb, record))
        has_files[record[place * CPM_ENTRY_SIZE]] = true;
    cpm_print(cpm, "Active User : %u\nActive Files:", cpm->files.user);
    for (unsigned user = 0; user < USERS; user++)
        if (has_files[user])
            cpm_print(cpm, " %u", user);
    cpm_print(cpm, "\n");
    return CPM_DONE;
}

static CpmStep show_devices(Cpm *cpm)
{
    for (LogicalDevice device = 0; device < LOGICAL_DEVICES; device++) {
        const DeviceNames *names = &cpm_device_names[device];
        cpm_print(cpm, "%s is %s\n", names->logical, names->physical[cpm_iobyte_field(cpm, device)]);
    }
    return CPM_DONE;
}

static CpmStep show_forms(Cpm *cpm)
{
    cpm_print(cpm, "Protect a drive:   STAT d:=R/O\nSet an attribute:  STAT name $R/O, $R/W, $SYS or $DIR\n"
                   "Show true lengths: STAT name $S\nShow a disk:       STAT DSK: or d:DSK:\n"
                   "Show user areas:   STAT USR:\nShow devices:      STAT DEV:\nAssign a device:\n");
    for (const DeviceNames *names = cpm_device_names; names < cpm_device_names + LOGICAL_DEVICES; names++)
        cpm_print(cpm, "%s = %s %s %s %s\n", names->logical, names->physical[0], names->physical[1],
                  names->physical[2], names->physical[3]);
    return CPM_DONE;
}

static bool accept_logical_device(Cpm *cpm, LogicalDevice *device)
{
    for (*device = 0; *device < LOGICAL_DEVICES; (*device)++)
        if (cpm_accept_device(cpm, *device))
            return true;
    return false;
}

static CpmStep assign_devices(Cpm *cpm, LogicalDevice device)
{
    while (cpm_accept(cpm, "=") && cpm_accept_assignment(cpm, device)) {
        if (!*cpm_arguments(cpm))
            return CPM_DONE;
        if (!cpm_accept(cpm, ",") || !accept_logical_device(cpm, &device))
            break;
    }
    return cpm_give_up(cpm, "Invalid assignment; STAT VAL: lists the choices");
}

static void show_file(Cpm *cpm, const uint8_t *file, bool with_size)
{
    uint8_t fcb[FCB_SIZE], record[RECORD_SIZE];
    char name[CPM_FILE_NAME_SIZE];
    Capacity capacity = capacity_of(cpm, cpm_drive_of(cpm, file));
    Drive shape = {.dpb = capacity.dpb};
    unsigned records = 0, blocks = 0, entries = 0;
    memcpy(fcb, file, sizeof fcb);
    fcb[FCB_EX] = fcb[FCB_S2] = '?';
    for (uint8_t place = cpm_search_first(cpm, fcb, record); place != CPM_NOT_FOUND;
         place = cpm_search_next(cpm, fcb, record), entries++) {
        const uint8_t *entry = record + place * CPM_ENTRY_SIZE;
        records += (unsigned)(entry[FCB_EX] & capacity.dpb.exm) * RECORDS_PER_EXTENT + entry[FCB_RC];
        for (uint32_t i = 0; i < drive_map_size(&shape); i++)
            blocks += drive_map_block(&shape, entry, i) != 0;
    }
    if (with_size) {
        cpm_file_size(cpm, fcb);
        cpm_print(cpm, "%5u ", get_le16(fcb + FCB_RANDOM) | (unsigned)fcb[FCB_RANDOM + 2] << 16);
    }
    bool hidden = file[FCB_SYSTEM] & CPM_ATTRIBUTE;
    cpm_print(cpm, "%5u %5uk %4u R/%c %s%c:%s%s\n", records,
              blocks * capacity.records_per_block / RECORDS_PER_KILOBYTE, entries,
              file[FCB_READ_ONLY] & CPM_ATTRIBUTE ? 'O' : 'W', hidden ? "(" : "",
              'A' + cpm_drive_of(cpm, file), cpm_file_name(file, name), hidden ? ")" : "");
}

static void set_attribute(Cpm *cpm, uint8_t *file, const Attribute *attribute)
{
    char name[CPM_FILE_NAME_SIZE];
    uint8_t *byte = &file[attribute->byte];
    *byte = (uint8_t)(attribute->set ? *byte | CPM_ATTRIBUTE : *byte & ~CPM_ATTRIBUTE);
    cpm_set_attributes(cpm, file);
    cpm_print(cpm, "%s set to %s\n", cpm_file_name(file, name), attribute->name + 1);
}

static CpmStep take_next_file(Cpm *cpm)
{
    CpmWork *work = cpm_work(cpm);
    Stat *stat = CPM_WORK(cpm, Stat);
    uint8_t *file = work->fcbs[FILE_NOW];
    bool listing = work->phase == LISTING_FILES, is_first = stat->shown++ == 0;
    if (!is_first && cpm->console.answer)
        return CPM_DONE;
    if (!cpm_next_file(cpm, work->fcbs[PATTERN], file)) {
        if (is_first)
            cpm_print(cpm, "File Not Found\n");
        return is_first || !listing ? CPM_DONE : show_space(cpm, cpm_drive_of(cpm, file));
    }
    if (is_first && listing)
        cpm_print(cpm, "%s Recs  Bytes  Ext Acc\n", stat->choice ? " Size " : "");
    if (listing)
        show_file(cpm, file, stat->choice);
    else
        set_attribute(cpm, file, &attributes[stat->choice % COUNT(attributes)]);
    return cpm_ask(cpm, CPM_ASK_BREAK);
}

static CpmStep begin_files(Cpm *cpm)
{
    CpmWork *work = cpm_work(cpm);
    Stat *stat = CPM_WORK(cpm, Stat);
    work->phase = SETTING_ATTRIBUTE;
    for (stat->choice = 0; stat->choice < COUNT(attributes); stat->choice++)
        if (cpm_accept(cpm, attributes[stat->choice].name))
            return CPM_AGAIN;
    work->phase = LISTING_FILES;
    stat->choice = cpm_accept(cpm, "$S");
    return *cpm_arguments(cpm) ? cpm_give_up(cpm, "Invalid file indicator; STAT VAL: lists them") : CPM_AGAIN;
}

static CpmStep protect(Cpm *cpm, uint8_t drive)
{
    uint8_t current = cpm->files.drive;
    if (!cpm_accept(cpm, "R/O"))
        return cpm_give_up(cpm, "A drive can only be set to R/O; Ctrl-C undoes that");
    cpm_select(cpm, drive);
    cpm_protect_drive(cpm);
    cpm_select(cpm, current);
    return CPM_DONE;
}

static CpmStep begin(Cpm *cpm)
{
    static const struct {
        const char *word;
        CpmStep (*show)(Cpm *cpm);
    } topics[] = {{"USR:", show_users}, {"DEV:", show_devices}, {"VAL:", show_forms}};
    uint8_t *pattern = cpm_work(cpm)->fcbs[PATTERN];
    LogicalDevice device = DEVICE_CON;
    if (!*cpm_arguments(cpm))
        return show_logged_drives(cpm);
    for (size_t i = 0; i < COUNT(topics); i++)
        if (cpm_accept(cpm, topics[i].word))
            return topics[i].show(cpm);
    if (accept_logical_device(cpm, &device))
        return assign_devices(cpm, device);
    cpm_parse_file_name(cpm, pattern, "");
    if (memcmp(pattern + FCB_NAME, "DSK ", 4) == 0 && cpm_accept(cpm, ":")) {
        cpm_work(cpm)->phase = LISTING_DRIVES;
        return pattern[FCB_DRIVE] ? show_characteristics(cpm, cpm_drive_of(cpm, pattern)) : CPM_AGAIN;
    }
    if (cpm_has_name(pattern))
        return begin_files(cpm);
    return (cpm_accept(cpm, "=") ? protect : show_space)(cpm, cpm_drive_of(cpm, pattern));
}

CpmStep cpm_stat(Cpm *cpm, bool first)
{
    if (first)
        return begin(cpm);
    return cpm_work(cpm)->phase == LISTING_DRIVES ? list_next_drive(cpm) : take_next_file(cpm);
}
