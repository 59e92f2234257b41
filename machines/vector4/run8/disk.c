#include "machines/vector4/run8/disk.h"

#include "core/cpm/command.h"
#include "core/cpm/cpm86/functions.h"
#include "core/cpm/directory.h"
#include "machines/vector4/run8/loader.h"

#include <string.h>

typedef enum Function {
    TEST_AND_WRITE = 41,
    FREE_SPACE = 46,
    DETECT_PROTECTION = 224,
    READ_ACTUAL = 248,
    WRITE_ACTUAL = 249
} Function;

/* In A. */
enum { OUT_OF_RANGE = 6, RECORDS_DIFFER = 7, ACTUAL_WRITTEN = 0xFF };

/* In the low bits of H. The high ones count the records that were moved before the error. */
enum { PERMANENT_ERROR = 1, READ_ONLY_DISK, READ_ONLY_FILE, SELECT_ERROR, FILE_EXISTS = 8, WILDCARD_IN_NAME };

/* A copy of the selected drive's DPH, with addresses that the Z80 can use. */
enum { DPH_COPY = RUN8_BIOS + 0x80 };

/* Of a result whose H holds no error code. */
static uint32_t after_records(uint32_t code, uint32_t records)
{
    return records % RUN8_MAX_RECORDS << 12 | code;
}

static uint32_t logical_error(Run8 *run8, uint8_t error)
{
    run8->last_error = error;
    return (uint32_t)error << 8 | RUN8_FAILED;
}

/* Function 13 is CP/M 2.2's, which also resets the DMA address; CP/M-86's own, past 40, are out of reach. */
static uint16_t system_call(Run8 *run8, uint8_t function)
{
    CpmRequest request = {function, run8_address(run8, run8->board->z80.de)};
    bool as_cpm86 = function != BDOS_RESET_DISKS && function <= BDOS_WRITE_RANDOM_ZEROED;
    return as_cpm86 ? cpm86_function(run8->cpm, request) : cpm_bdos_disk_function(run8->cpm, request);
}

/* --- Tables --- */

/* Maps the window over a table in the system segment, and returns its address for the Z80. */
static uint16_t through_window(Run8 *run8, uint16_t table)
{
    uint32_t physical = cpm_physical_address(run8->cpm, table);
    vector4_map(run8->board, RUN8_TABLES_WINDOW, physical);
    return (uint16_t)(RUN8_TABLES_WINDOW + physical % VECTOR4_WINDOW_SIZE);
}

static uint16_t copy_dph(Run8 *run8, uint16_t dph)
{
    for (uint32_t at = 0; at < DPH_SIZE; at += 2) {
        uint16_t word = cpm_system_word(run8->cpm, dph + at);
        bool is_table = at >= DPH_DPB || (at == DPH_XLT && word);
        run8_set_word(run8, DPH_COPY + at,
                      is_table           ? through_window(run8, word)
                      : at == DPH_DIRBUF ? RUN8_SCRATCH_RECORD
                                         : word);
    }
    return DPH_COPY;
}

static uint32_t free_space(Run8 *run8, uint8_t number)
{
    Cpm *cpm = run8->cpm;
    uint8_t current = cpm_current_drive(cpm);
    Drive drive = drive_select(cpm, number);
    uint32_t records = cpm_failed(cpm) ? 0 : cpm_free_blocks(cpm) << drive.dpb.bsh;
    drive_return_to(cpm, current);
    const uint8_t bytes[] = {(uint8_t)records, (uint8_t)(records >> 8), (uint8_t)(records >> 16)};
    if (!cpm_failed(cpm))
        cpm_copy_to_guest(cpm, cpm_dma(cpm), bytes, sizeof bytes);
    return 0;
}

/* --- The directory --- */

static bool exists(Cpm *cpm, const uint8_t *fcb, uint32_t name_offset, bool any_extent)
{
    uint8_t pattern[FCB_SIZE] = {fcb[FCB_DRIVE]}, record[RECORD_SIZE];
    memcpy(pattern + FCB_NAME, fcb + name_offset + FCB_NAME, CPM_NAME_AND_TYPE);
    pattern[FCB_EX] = any_extent ? '?' : fcb[FCB_EX];
    pattern[FCB_S2] = '?';
    return cpm_search_first(cpm, pattern, record) != CPM_NOT_FOUND;
}

/* Vector's system refuses wildcards in these functions, and will not make two files of one name. */
static uint32_t on_one_file(Run8 *run8, uint8_t function)
{
    Cpm *cpm = run8->cpm;
    uint8_t fcb[FCB_SIZE];
    bool renaming = function == BDOS_RENAME;
    cpm_copy_from_guest(cpm, fcb, run8_address(run8, run8->board->z80.de), sizeof fcb);
    if (cpm_count_wildcards(fcb) || (renaming && cpm_count_wildcards(fcb + FCB_NEW_NAME)))
        return logical_error(run8, WILDCARD_IN_NAME);
    if ((renaming || function == BDOS_MAKE) && exists(cpm, fcb, renaming ? FCB_NEW_NAME : 0, renaming))
        return logical_error(run8, FILE_EXISTS);
    uint16_t result = system_call(run8, function);
    if (function == BDOS_FILE_SIZE)
        return cpm86_owner(cpm, fcb) != cpm_user(cpm) || exists(cpm, fcb, 0, true) ? 0 : CPM_NOT_FOUND;
    return result;
}

/* A search keeps its place while other functions use the directory. */
static uint32_t search(Run8 *run8, uint8_t function)
{
    Cpm *cpm = run8->cpm;
    if (function == BDOS_SEARCH_FIRST)
        run8->search_fcb = run8->board->z80.de;
    else if (run8->search_entry == CPM_NO_ENTRY)
        return CPM_NOT_FOUND;
    cpm_resume_search(cpm, (CpmSearchPlace){run8->search_entry, run8->search_length},
                      run8_address(run8, run8->search_fcb));
    uint16_t result = system_call(run8, function);
    if (!cpm_failed(cpm)) {
        CpmSearchPlace place = cpm_search_place(cpm);
        run8->search_entry = place.entry;
        run8->search_length = place.length;
    }
    return result;
}

/* Records. `progress` counts those that are done, so that a step can be taken again after a disk fault. */

static CpmAddress buffer_of(const Run8 *run8, uint32_t index)
{
    return run8_address(run8, cpm_dma(run8->cpm).offset + index * RECORD_SIZE);
}

/* Moves one record; in a random function, the one that is `ahead` of the FCB's. */
static uint16_t move_record(Run8 *run8, uint8_t function, uint32_t ahead, CpmAddress buffer)
{
    Cpm *cpm = run8->cpm;
    CpmAddress dma = cpm_dma(cpm);
    uint32_t field = run8->board->z80.de + (uint32_t)FCB_RANDOM, first = run8_word(run8, field);
    bool steps_ahead = ahead && function >= BDOS_READ_RANDOM;
    if (steps_ahead && first + ahead > UINT16_MAX)
        return OUT_OF_RANGE;
    if (steps_ahead)
        run8_set_word(run8, field, first + ahead);
    cpm_set_dma(cpm, buffer);
    uint16_t result = system_call(run8, function);
    cpm_set_dma(cpm, dma);
    if (steps_ahead)
        run8_set_word(run8, field, first);
    return result;
}

static uint32_t move_records(Run8 *run8, uint8_t function)
{
    for (; run8->progress < run8->records; run8->progress++) {
        uint16_t result = move_record(run8, function, run8->progress, buffer_of(run8, run8->progress));
        if (result || cpm_failed(run8->cpm))
            return after_records(result, run8->progress);
    }
    return 0;
}

static uint16_t test_record(Run8 *run8, uint32_t index)
{
    uint16_t result = move_record(run8, BDOS_READ_RANDOM, index, run8_address(run8, RUN8_SCRATCH_RECORD));
    for (uint32_t i = 0; !result && i < RECORD_SIZE; i++)
        if (*run8_byte(run8, RUN8_SCRATCH_RECORD + i) != *cpm_byte(run8->cpm, buffer_of(run8, index), i))
            result = RECORDS_DIFFER;
    return result;
}

/* The buffer holds the old records and then the new. */
static uint32_t test_and_write(Run8 *run8)
{
    for (uint32_t i = 0; !run8->progress && i < run8->records; i++) {
        uint16_t result = test_record(run8, i);
        if (result || cpm_failed(run8->cpm))
            return result;
    }
    for (; run8->progress < run8->records; run8->progress++) {
        uint16_t result = move_record(run8, BDOS_WRITE_RANDOM, run8->progress,
                                      buffer_of(run8, run8->records + (uint32_t)run8->progress));
        if (result || cpm_failed(run8->cpm))
            return after_records(result, run8->progress);
    }
    return after_records(0, run8->progress);
}

static uint32_t move_actual_records(Run8 *run8, bool writing)
{
    Cpm *cpm = run8->cpm;
    Drive drive = drive_select(cpm, cpm_current_drive(cpm));
    if (writing && drive_is_read_only(&drive))
        cpm_fail(cpm, CPM_FAULT_READ_ONLY, cpm_current_drive(cpm));
    while (!cpm_failed(cpm) && run8->progress < run8->records) {
        uint32_t record = run8->board->z80.de + (uint32_t)run8->progress;
        if (record >> drive.dpb.bsh > drive.dpb.dsm)
            return after_records(OUT_OF_RANGE, run8->progress);
        if (writing)
            drive_write(&drive, record, buffer_of(run8, run8->progress), WRITE_ORDINARY);
        else
            drive_read(&drive, record, buffer_of(run8, run8->progress));
        if (!cpm_failed(cpm))
            run8->progress++;
    }
    return writing ? ACTUAL_WRITTEN : 0;
}

/* --- Faults --- */

static uint8_t error_of(const CpmFault *fault)
{
    switch (fault->kind) {
    case CPM_FAULT_SELECT: return SELECT_ERROR;
    case CPM_FAULT_READ_ONLY: return READ_ONLY_DISK;
    case CPM_FAULT_FILE_READ_ONLY: return READ_ONLY_FILE;
    default: break;
    }
    bool unusable = fault->disk.result == DISK_NOT_READY || fault->disk.result == DISK_WRONG_FORMAT;
    return unusable ? SELECT_ERROR : fault->disk.result == DISK_PROTECTED ? READ_ONLY_DISK : PERMANENT_ERROR;
}

static CpmStep meet_fault(Run8 *run8)
{
    Cpm *cpm = run8->cpm;
    if (run8->error_mode == RUN8_ERRORS_ABORT && !vector4_run8_enter_error_handler(run8))
        return CPM_AGAIN; /* the system tells the user, and ends the program */
    uint8_t error = error_of(cpm_fault(cpm));
    run8->last_error = (uint16_t)(cpm_fault(cpm)->disk.result << 8 | error);
    CpmStep step =
        vector4_run8_return(run8, after_records((uint32_t)error << 8 | RUN8_FAILED, run8->progress));
    if (run8->error_mode == RUN8_ERRORS_PRINT_AND_RETURN) {
        step = cpm_fault_step(cpm);
        run8->phase = RUN8_CALL_ANSWERED;
    }
    cpm_forget_faults(cpm);
    return step;
}

static uint32_t perform(Run8 *run8, uint8_t function)
{
    switch (function) {
    case BDOS_OPEN:
    case BDOS_MAKE:
    case BDOS_RENAME:
    case BDOS_SET_ATTRIBUTES:
    case BDOS_FILE_SIZE: return on_one_file(run8, function);
    case BDOS_SEARCH_FIRST:
    case BDOS_SEARCH_NEXT: return search(run8, function);
    case BDOS_READ_SEQUENTIAL:
    case BDOS_WRITE_SEQUENTIAL:
    case BDOS_READ_RANDOM:
    case BDOS_WRITE_RANDOM:
    case BDOS_WRITE_RANDOM_ZEROED: return move_records(run8, function);
    case BDOS_ALLOCATION_VECTOR:
    case BDOS_DISK_PARAMETERS: return through_window(run8, system_call(run8, function));
    case BDOS_SELECT_DISK: system_call(run8, function); return 0;
    case TEST_AND_WRITE: return test_and_write(run8);
    case FREE_SPACE: return free_space(run8, (uint8_t)run8->board->z80.de);
    case DETECT_PROTECTION: return cpm_disk_protected(run8->cpm, cpm_current_drive(run8->cpm));
    case READ_ACTUAL:
    case WRITE_ACTUAL: return move_actual_records(run8, function == WRITE_ACTUAL);
    default: return system_call(run8, function);
    }
}

CpmStep vector4_run8_disk_function(Run8 *run8, uint8_t function)
{
    Cpm *cpm = run8->cpm;
    uint8_t drive = cpm_current_drive(cpm);
    uint32_t result = perform(run8, function);
    if (!cpm_failed(cpm))
        return vector4_run8_return(run8, result);
    cpm_restore_drive(cpm, drive);
    return meet_fault(run8);
}

CpmStep vector4_run8_disk_entry(Run8 *run8, BiosEntry entry)
{
    Z80 *z80 = &run8->board->z80;
    cpm_set_bios_dma_segment(run8->cpm, run8->segment);
    uint16_t result = cpm_disk_entry(run8->cpm, entry, z80->bc, 0);
    if (entry == BIOS_SELDSK)
        z80->hl = result ? copy_dph(run8, result) : 0;
    else if (entry == BIOS_SECTRAN)
        z80->hl = z80->de ? z80_read(z80, (uint16_t)(z80->de + z80->bc)) : result;
    else
        z80->a = (uint8_t)result;
    return CPM_DONE;
}
