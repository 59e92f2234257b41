#include "core/cpm/files.h"

#include "core/base/bytes.h"
#include "core/cpm/directory.h"
#include "core/cpm/extent.h"

#include <string.h>

enum { DRIVE_CODE_BITS = 0x1F, CALL_CYCLES = 400 };

typedef uint8_t (*FileOperation)(Drive *drive, uint8_t *fcb);

/* Selects the FCB's drive for the length of the operation, which finds the user number in place of it. */
static uint8_t on_drive(Cpm *cpm, uint8_t *fcb, FileOperation operation)
{
    uint8_t code = fcb[FCB_DRIVE], named = code & DRIVE_CODE_BITS, current = cpm->files.drive;
    bool names_drive = named != 0 && named != DRIVE_CODE_BITS;
    cpm_spend(cpm, CALL_CYCLES);
    Drive drive = drive_select(cpm, names_drive ? (uint8_t)(named - 1) : current);
    fcb[FCB_DRIVE] = (uint8_t)((names_drive ? code & ~DRIVE_CODE_BITS : code) | cpm->files.user);
    uint8_t result = cpm_failed(cpm) ? CPM_NOT_FOUND : operation(&drive, fcb);
    fcb[FCB_DRIVE] = names_drive ? code : 0;
    drive_return_to(cpm, current);
    return cpm_failed(cpm) ? CPM_NOT_FOUND : result;
}

uint8_t cpm_select(Cpm *cpm, uint8_t drive)
{
    return drive_select(cpm, drive).has_batch_file ? 0xFF : 0;
}

uint8_t cpm_reset_disks(Cpm *cpm, uint8_t drive)
{
    cpm->files.logged_in = cpm->files.read_only = 0;
    return cpm_select(cpm, drive);
}

void cpm_protect_drive(Cpm *cpm)
{
    Drive drive = drive_select(cpm, cpm->files.drive);
    drive_protect(&drive);
}

uint16_t cpm_drive_table(Cpm *cpm, uint32_t dph_offset)
{
    return cpm_system_word(cpm, drive_select(cpm, cpm->files.drive).dph + dph_offset);
}

uint32_t cpm_free_blocks(Cpm *cpm)
{
    Drive drive = drive_select(cpm, cpm->files.drive);
    uint32_t count = 0;
    for (uint32_t block = 0; block <= drive.dpb.dsm; block++)
        count += !drive_block_used(&drive, block);
    return count;
}

uint8_t cpm_open(Cpm *cpm, uint8_t *fcb)
{
    fcb[FCB_S2] = 0;
    return on_drive(cpm, fcb, extent_open);
}

uint8_t cpm_close(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, extent_close);
}

uint8_t cpm_make(Cpm *cpm, uint8_t *fcb)
{
    fcb[FCB_S2] = 0;
    return on_drive(cpm, fcb, extent_make);
}

/* Has `change` alter each entry of the files that match, until it declines. */
static uint8_t change_entries(Drive *drive, uint8_t *fcb, bool (*change)(Drive *drive, const uint8_t *fcb))
{
    uint8_t result = CPM_NOT_FOUND;
    for (uint8_t place = drive_search(drive, fcb, MATCH_NAME); place != CPM_NOT_FOUND && change(drive, fcb);
         place = drive_search_on(drive, fcb)) {
        drive_store_entry(drive);
        if (drive->entry[0] == CPM_EMPTY_ENTRY && !cpm_failed(drive->cpm))
            drive_mark_entry_blocks(drive, false);
        result = 0;
    }
    return result;
}

static bool erase_entry(Drive *drive, const uint8_t *fcb)
{
    (void)fcb;
    drive->entry[0] = CPM_EMPTY_ENTRY;
    return extent_file_is_writable(drive, drive->entry);
}

static bool rename_entry(Drive *drive, const uint8_t *fcb)
{
    bool writable = extent_file_is_writable(drive, drive->entry);
    memcpy(drive->entry, fcb + FCB_NEW_NAME, MATCH_NAME);
    return writable;
}

static bool copy_attributes(Drive *drive, const uint8_t *fcb)
{
    memcpy(drive->entry, fcb, MATCH_NAME);
    return true;
}

static uint8_t delete_file(Drive *drive, uint8_t *fcb)
{
    return extent_drive_is_writable(drive) ? change_entries(drive, fcb, erase_entry) : CPM_NOT_FOUND;
}

static uint8_t rename_file(Drive *drive, uint8_t *fcb)
{
    fcb[FCB_NEW_NAME] = fcb[FCB_DRIVE];
    return extent_drive_is_writable(drive) ? change_entries(drive, fcb, rename_entry) : CPM_NOT_FOUND;
}

static uint8_t set_attributes(Drive *drive, uint8_t *fcb)
{
    return change_entries(drive, fcb, copy_attributes);
}

uint8_t cpm_delete(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, delete_file);
}

uint8_t cpm_rename(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, rename_file);
}

uint8_t cpm_set_attributes(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, set_attributes);
}

static uint32_t record_number(const uint8_t *fcb, uint8_t in_extent)
{
    uint32_t extent = (fcb[FCB_S2] & (uint32_t)EXTENT_BITS) << 5 | (fcb[FCB_EX] & EXTENT_BITS);
    return extent * RECORDS_PER_EXTENT + in_extent;
}

static void put_random_record(uint8_t *fcb, uint32_t record)
{
    put_le16(fcb + FCB_RANDOM, (uint16_t)record);
    fcb[FCB_RANDOM + 2] = record > UINT16_MAX;
}

/* Like CP/M 2.2, this returns what its last search did, whether the file is there or not. */
static uint8_t measure_file(Drive *drive, uint8_t *fcb)
{
    uint32_t size = 0;
    for (uint8_t place = drive_search(drive, fcb, MATCH_NAME); place != CPM_NOT_FOUND;
         place = drive_search_on(drive, fcb)) {
        uint32_t end = record_number(drive->entry, drive->entry[FCB_RC]);
        size = end > size ? end : size;
    }
    put_random_record(fcb, size);
    return CPM_NOT_FOUND;
}

uint8_t cpm_file_size(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, measure_file);
}

uint8_t cpm_set_random_record(Cpm *cpm, uint8_t *fcb)
{
    (void)cpm;
    put_random_record(fcb, record_number(fcb, fcb[FCB_CR]));
    return 0;
}

static CpmAddress directory_buffer(const Cpm *cpm)
{
    return cpm_system_address(cpm, cpm_directory_buffer(cpm));
}

/* Every drive of ours has the same buffer, but one that a program adds may have its own. */
static uint8_t hand_over(Drive *drive, uint8_t place)
{
    Cpm *cpm = drive->cpm;
    uint8_t record[RECORD_SIZE];
    cpm_copy_from_guest(cpm, record, cpm_system_address(cpm, drive->buffer), sizeof record);
    cpm_copy_to_guest(cpm, directory_buffer(cpm), record, sizeof record);
    return place;
}

static uint8_t find_first(Drive *drive, uint8_t *fcb)
{
    return hand_over(drive, drive_search(drive, fcb, MATCH_EXTENT));
}

static uint8_t find_first_of_all(Drive *drive, uint8_t *fcb)
{
    return hand_over(drive, drive_search(drive, fcb, MATCH_ANY));
}

static uint8_t find_next(Drive *drive, uint8_t *fcb)
{
    drive_resume_search(drive);
    return hand_over(drive, drive_search_on(drive, fcb));
}

static uint8_t search(Cpm *cpm, uint8_t *fcb, uint8_t *record, FileOperation operation)
{
    uint8_t place = on_drive(cpm, fcb, operation);
    cpm_copy_from_guest(cpm, record, directory_buffer(cpm), RECORD_SIZE);
    return place;
}

uint8_t cpm_search_first(Cpm *cpm, uint8_t *fcb, uint8_t *record)
{
    if (fcb[FCB_DRIVE] == '?') {
        uint8_t place = search(cpm, fcb, record, find_first_of_all);
        fcb[FCB_DRIVE] = '?';
        return place;
    }
    if (fcb[FCB_EX] != '?')
        fcb[FCB_S2] = 0;
    return search(cpm, fcb, record, find_first);
}

uint8_t cpm_search_next(Cpm *cpm, uint8_t *fcb, uint8_t *record)
{
    return search(cpm, fcb, record, find_next);
}

uint8_t cpm_read_sequential(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, extent_read_next);
}

uint8_t cpm_write_sequential(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, extent_write_next);
}

uint8_t cpm_read_random(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, extent_read_random);
}

uint8_t cpm_write_random(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, extent_write_random);
}

uint8_t cpm_write_random_zeroed(Cpm *cpm, uint8_t *fcb)
{
    return on_drive(cpm, fcb, extent_write_random_zeroed);
}

static CpmAddress spare_buffer(const Cpm *cpm)
{
    return cpm_system_address(cpm, cpm_spare_buffer(cpm));
}

static uint8_t through_spare_buffer(Cpm *cpm, uint8_t *fcb, FileOperation operation)
{
    CpmAddress dma = cpm->files.dma;
    cpm->files.dma = spare_buffer(cpm);
    uint8_t result = on_drive(cpm, fcb, operation);
    cpm_set_dma(cpm, dma);
    return result;
}

uint8_t cpm_read_record(Cpm *cpm, uint8_t *fcb, uint8_t *record)
{
    uint8_t result = through_spare_buffer(cpm, fcb, extent_read_next);
    cpm_copy_from_guest(cpm, record, spare_buffer(cpm), RECORD_SIZE);
    return result;
}

uint8_t cpm_write_record(Cpm *cpm, uint8_t *fcb, const uint8_t *record)
{
    cpm_copy_to_guest(cpm, spare_buffer(cpm), record, RECORD_SIZE);
    return through_spare_buffer(cpm, fcb, extent_write_next);
}

uint8_t cpm_current_drive(const Cpm *cpm)
{
    return cpm->files.drive;
}

uint16_t cpm_logged_in_drives(const Cpm *cpm)
{
    return cpm->files.logged_in;
}

CpmAddress cpm_dma(const Cpm *cpm)
{
    return cpm->files.dma;
}

uint8_t cpm_user(const Cpm *cpm)
{
    return cpm->files.user;
}

void cpm_set_user(Cpm *cpm, uint8_t user)
{
    cpm->files.user = user;
}

void cpm_restore_drive(Cpm *cpm, uint8_t drive)
{
    cpm->files.drive = drive;
}

void cpm_files_state(CpmFiles *files, State *state)
{
    state_u8_upto(state, &files->drive, CPM_MAX_DRIVES - 1);
    state_u8(state, &files->user);
    state_u16(state, &files->logged_in);
    state_u16(state, &files->read_only);
    for (size_t i = 0; i < COUNT(files->logged_media); i++)
        state_u32(state, &files->logged_media[i]);
    cpm_address_state(&files->dma, state);
    state_u16(state, &files->entry);
    state_u8_upto(state, &files->search_length, MATCH_EXTENT);
    state_bool(state, &files->search_begun);
}
