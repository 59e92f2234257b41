#include "core/cpm/directory.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"

enum { ENTRY_CYCLES = 150, MAX_BLOCK_SHIFT = 7 };

/* Through the BIOS table, so that a program's own disk driver is used. */
static uint16_t call_bios(Cpm *cpm, BiosEntry entry, uint16_t bc, uint16_t de)
{
    uint16_t result = 0;
    if (!cpm->processor->is_patched(cpm, entry, &result))
        return cpm_disk_entry(cpm, entry, bc, de);
    if (!cpm->processor->call_disk_entry(cpm, entry, bc, de, &result))
        cpm_fail(cpm, CPM_FAULT_SELECT, cpm->files.drive);
    return result;
}

static void point_bios_at(Cpm *cpm, CpmAddress dma)
{
    cpm->disk.dma.segment = dma.segment;
    call_bios(cpm, BIOS_SETDMA, dma.offset, 0);
}

void cpm_set_dma(Cpm *cpm, CpmAddress dma)
{
    cpm->files.dma = dma;
    point_bios_at(cpm, dma);
}

static void transfer(Drive *drive, uint32_t record, CpmAddress dma, BiosEntry entry, WriteKind kind)
{
    Cpm *cpm = drive->cpm;
    if (cpm_failed(cpm))
        return;
    call_bios(cpm, BIOS_SETTRK, (uint16_t)(drive->dpb.off + record / drive->dpb.spt), 0);
    call_bios(cpm, BIOS_SETSEC, call_bios(cpm, BIOS_SECTRAN, (uint16_t)(record % drive->dpb.spt), drive->xlt),
              0);
    point_bios_at(cpm, dma);
    cpm->disk.result = DISK_OK;
    if (!cpm_failed(cpm) && (uint8_t)call_bios(cpm, entry, (uint16_t)kind, 0) != 0)
        cpm_fail_transfer(cpm);
    point_bios_at(cpm, cpm->files.dma);
}

void drive_read(Drive *drive, uint32_t record, CpmAddress to)
{
    transfer(drive, record, to, BIOS_READ, WRITE_ORDINARY);
}

void drive_write(Drive *drive, uint32_t record, CpmAddress from, WriteKind kind)
{
    transfer(drive, record, from, BIOS_WRITE, kind);
}

static CpmAddress buffer_address(const Drive *drive, uint32_t offset)
{
    return cpm_system_address(drive->cpm, drive->buffer + offset);
}

void drive_zero_block(Drive *drive, uint32_t block)
{
    static const uint8_t zeros[RECORD_SIZE];
    cpm_copy_to_guest(drive->cpm, buffer_address(drive, 0), zeros, sizeof zeros);
    for (uint32_t i = 0; i < 1u << drive->dpb.bsh; i++)
        drive_write(drive, (block << drive->dpb.bsh) + i, buffer_address(drive, 0), WRITE_NEW_BLOCK);
}

/* Searches end after the last entry that has been in use. */
static uint16_t used_entries(const Drive *drive)
{
    return cpm_system_word(drive->cpm, drive->dph + (uint32_t)DPH_USED_ENTRIES);
}

static void use_entries(Drive *drive, uint32_t count)
{
    if (count > used_entries(drive))
        cpm_set_system_word(drive->cpm, drive->dph + (uint32_t)DPH_USED_ENTRIES, count);
}

void drive_protect(Drive *drive)
{
    drive->cpm->files.read_only |= (uint16_t)(1u << drive->cpm->files.drive);
    use_entries(drive, drive->dpb.drm + 1u);
}

bool drive_is_read_only(const Drive *drive)
{
    return drive->cpm->files.read_only >> drive->cpm->files.drive & 1;
}

/* Records the buffer's checksum, or finds by it that the directory has changed behind the BDOS's back. */
static void check_record(Drive *drive, bool record_it)
{
    Cpm *cpm = drive->cpm;
    uint32_t record = cpm->files.entry / ENTRIES_PER_RECORD;
    if (record >= drive->dpb.cks || cpm_failed(cpm))
        return;
    uint8_t bytes[RECORD_SIZE], sum = 0, *kept = cpm_system_byte(cpm, drive->csv + record);
    cpm_copy_from_guest(cpm, bytes, buffer_address(drive, 0), sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++)
        sum = (uint8_t)(sum + bytes[i]);
    if (record_it)
        *kept = sum;
    else if (*kept != sum && cpm->files.entry < used_entries(drive))
        drive_protect(drive);
}

static CpmAddress entry_address(const Drive *drive)
{
    return buffer_address(drive, drive->cpm->files.entry % ENTRIES_PER_RECORD * (uint32_t)CPM_ENTRY_SIZE);
}

static bool next_entry(Drive *drive, bool logging_in)
{
    Cpm *cpm = drive->cpm;
    uint16_t entry = ++cpm->files.entry;
    if (entry > drive->dpb.drm || entry == CPM_NO_ENTRY)
        return false;
    if (entry % ENTRIES_PER_RECORD == 0) {
        drive_read(drive, entry / ENTRIES_PER_RECORD, buffer_address(drive, 0));
        check_record(drive, logging_in);
    }
    cpm_spend(cpm, ENTRY_CYCLES);
    cpm_copy_from_guest(cpm, drive->entry, entry_address(drive), sizeof drive->entry);
    return !cpm_failed(cpm);
}

void drive_store_entry(Drive *drive)
{
    Cpm *cpm = drive->cpm;
    cpm_copy_to_guest(cpm, entry_address(drive), drive->entry, sizeof drive->entry);
    drive_write(drive, cpm->files.entry / ENTRIES_PER_RECORD, buffer_address(drive, 0), WRITE_DIRECTORY);
    check_record(drive, true);
    use_entries(drive, cpm->files.entry + 1u);
}

static bool entry_matches(const Drive *drive, const uint8_t *pattern)
{
    for (uint32_t i = 0; i < drive->cpm->files.search_length; i++) {
        uint32_t compared = i == FCB_EX ? EXTENT_BITS & ~(uint32_t)drive->dpb.exm : ASCII_BITS;
        if (pattern[i] != '?' && i != FCB_S1 && (pattern[i] ^ drive->entry[i]) & compared)
            return false;
    }
    return true;
}

uint8_t drive_search_on(Drive *drive, const uint8_t *pattern)
{
    CpmFiles *files = &drive->cpm->files;
    while (next_entry(drive, false) && (pattern[0] == CPM_EMPTY_ENTRY || files->entry < used_entries(drive)))
        if (entry_matches(drive, pattern))
            return files->entry % ENTRIES_PER_RECORD;
    files->entry = CPM_NO_ENTRY;
    return CPM_NOT_FOUND;
}

uint8_t drive_search(Drive *drive, const uint8_t *pattern, uint8_t length)
{
    CpmFiles *files = &drive->cpm->files;
    files->entry = CPM_NO_ENTRY;
    files->search_length = length;
    files->search_begun = true;
    return drive_search_on(drive, pattern);
}

void drive_resume_search(Drive *drive)
{
    uint16_t entry = drive->cpm->files.entry;
    if (entry <= drive->dpb.drm && entry % ENTRIES_PER_RECORD != ENTRIES_PER_RECORD - 1)
        drive_read(drive, entry / ENTRIES_PER_RECORD, buffer_address(drive, 0));
}

static bool has_wide_map(const Drive *drive)
{
    return drive->dpb.dsm > UINT8_MAX;
}

uint32_t drive_map_size(const Drive *drive)
{
    return has_wide_map(drive) ? 8 : 16;
}

uint16_t drive_map_block(const Drive *drive, const uint8_t *fcb, uint32_t index)
{
    return has_wide_map(drive) ? get_le16(fcb + FCB_MAP + 2 * index) : fcb[FCB_MAP + index];
}

void drive_set_map_block(const Drive *drive, uint8_t *fcb, uint32_t index, uint16_t block)
{
    if (has_wide_map(drive))
        put_le16(fcb + FCB_MAP + 2 * index, block);
    else
        fcb[FCB_MAP + index] = (uint8_t)block;
}

bool drive_block_used(const Drive *drive, uint32_t block)
{
    return *cpm_system_byte(drive->cpm, drive->alv + block / 8) & 0x80 >> block % 8;
}

static void mark_block(Drive *drive, uint32_t block, bool used)
{
    uint8_t *byte = cpm_system_byte(drive->cpm, drive->alv + block / 8), bit = (uint8_t)(0x80 >> block % 8);
    *byte = used ? *byte | bit : *byte & (uint8_t)~bit;
}

void drive_mark_entry_blocks(Drive *drive, bool used)
{
    for (uint32_t i = 0; i < drive_map_size(drive); i++) {
        uint16_t block = drive_map_block(drive, drive->entry, i);
        if (block != 0 && block <= drive->dpb.dsm)
            mark_block(drive, block, used);
    }
}

uint16_t drive_allocate(Drive *drive, uint16_t near)
{
    uint32_t below = near <= drive->dpb.dsm ? near : 0, above = below, found = 0;
    while (!found && (below > 0 || above < drive->dpb.dsm)) {
        cpm_spend(drive->cpm, 1);
        if (below > 0 && !drive_block_used(drive, --below))
            found = below;
        else if (above < drive->dpb.dsm && !drive_block_used(drive, ++above))
            found = above;
    }
    if (found)
        mark_block(drive, found, true);
    return (uint16_t)found;
}

/* CP/M 3's labels and time stamps hold no block numbers. */
static bool holds_blocks(const uint8_t *entry)
{
    enum { DISK_LABEL = 0x20, TIME_STAMPS = 0x21 };
    return entry[0] != DISK_LABEL && entry[0] != TIME_STAMPS;
}

static void log_in(Drive *drive)
{
    Cpm *cpm = drive->cpm;
    for (uint32_t i = 0; i <= drive->dpb.dsm / 8u; i++)
        *cpm_system_byte(cpm, drive->alv + i) = i == 0 ? drive->dpb.al0 : i == 1 ? drive->dpb.al1 : 0;
    call_bios(cpm, BIOS_HOME, 0, 0);
    cpm_set_system_word(cpm, drive->dph + (uint32_t)DPH_USED_ENTRIES, ENTRIES_PER_RECORD - 1);
    for (cpm->files.entry = CPM_NO_ENTRY; next_entry(drive, true);) {
        if (drive->entry[0] == CPM_EMPTY_ENTRY)
            continue;
        drive->has_batch_file |= drive->entry[0] == cpm->files.user && drive->entry[FCB_NAME] == '$';
        if (holds_blocks(drive->entry))
            drive_mark_entry_blocks(drive, true);
        use_entries(drive, cpm->files.entry + 1u);
    }
    cpm->files.entry = CPM_NO_ENTRY;
}

static bool read_tables(Drive *drive)
{
    Cpm *cpm = drive->cpm;
    uint8_t dph[DPH_SIZE];
    cpm_copy_from_guest(cpm, dph, cpm_system_address(cpm, drive->dph), sizeof dph);
    Dpb dpb = cpm_read_dpb(cpm, get_le16(dph + DPH_DPB));
    if (dpb.spt == 0 || dpb.bsh > MAX_BLOCK_SHIFT)
        return false;
    drive->xlt = get_le16(dph + DPH_XLT);
    drive->buffer = get_le16(dph + DPH_DIRBUF);
    drive->csv = get_le16(dph + DPH_CSV);
    drive->alv = get_le16(dph + DPH_ALV);
    drive->dpb = dpb;
    return true;
}

Drive drive_select(Cpm *cpm, uint8_t number)
{
    CpmFiles *files = &cpm->files;
    /* After a fault the caller's work goes on to no effect, and must stay clear of memory that matters. */
    uint16_t spare = cpm_spare_buffer(cpm);
    Drive drive = {.cpm = cpm, .dph = spare, .buffer = spare, .alv = spare, .dpb.spt = 1};
    bool logged_in = number < CPM_MAX_DRIVES && files->logged_in >> number & 1;
    uint16_t dph =
        number < CPM_MAX_DRIVES && !cpm_failed(cpm) ? call_bios(cpm, BIOS_SELDSK, number, logged_in) : 0;
    if (dph)
        drive.dph = dph;
    if (!dph || !read_tables(&drive)) {
        cpm_fail(cpm, CPM_FAULT_SELECT, number);
        return drive;
    }
    files->drive = number;
    uint32_t medium = cpm_medium(cpm, number);
    if (logged_in && files->logged_media[number] == medium)
        return drive;
    /* CP/M notices another disk only when it next reads the directory, which may be after it has written. */
    log_in(&drive);
    if (cpm_failed(cpm))
        return drive;
    if (logged_in)
        drive_protect(&drive);
    files->logged_in |= (uint16_t)(1u << number);
    files->logged_media[number] = medium;
    return drive;
}

void drive_return_to(Cpm *cpm, uint8_t number)
{
    if (cpm->files.drive == number)
        return;
    cpm->files.drive = number;
    call_bios(cpm, BIOS_SELDSK, number, cpm->files.logged_in >> number & 1);
}
