/* The file system. It works through the BIOS and the tables in guest memory, and the FCB is all the state of
 * an open file. Each function takes a copy of an FCB of FCB_SIZE bytes, leaves it as CP/M 2.2 does, and
 * returns what the BDOS returns in A. After any of them, cpm_failed may be true. */
#ifndef CORE_CPM_FILES_H
#define CORE_CPM_FILES_H

#include "core/cpm/address.h"
#include "core/cpm/machine.h"

/* Offsets in an FCB. A directory entry is its first 32 bytes, with the user number for the drive. */
enum {
    FCB_DRIVE = 0,
    FCB_NAME = 1,
    FCB_TYPE = 9,
    FCB_READ_ONLY = 9, /* these two are in the top bit */
    FCB_SYSTEM = 10,
    FCB_EX = 12,
    FCB_S1 = 13,
    FCB_S2 = 14,
    FCB_RC = 15,
    FCB_MAP = 16,
    FCB_NEW_NAME = 16,
    FCB_CR = 32,
    FCB_RANDOM = 33,
    FCB_SIZE = 36
};

enum {
    CPM_NAME_SIZE = 8,
    CPM_TYPE_SIZE = 3,
    CPM_NAME_AND_TYPE = CPM_NAME_SIZE + CPM_TYPE_SIZE,
    CPM_ENTRY_SIZE = 32,
    CPM_ATTRIBUTE = 0x80,
    CPM_NOT_FOUND = 0xFF
};
enum { CPM_MAX_DRIVES = 16, CPM_USER_BITS = 0x1F, CPM_EMPTY_ENTRY = 0xE5 };

typedef struct CpmFiles {
    uint8_t drive, user;
    uint16_t logged_in, read_only; /* a bit for each drive */
    uint32_t logged_media[CPM_MAX_DRIVES];
    CpmAddress dma;
    uint16_t entry; /* where the directory search stands */
    uint8_t search_length;
    bool search_begun; /* set by any function that starts a search */
} CpmFiles;

uint8_t cpm_current_drive(const Cpm *cpm);
uint16_t cpm_logged_in_drives(const Cpm *cpm);
CpmAddress cpm_dma(const Cpm *cpm);
uint8_t cpm_user(const Cpm *cpm);
void cpm_set_user(Cpm *cpm, uint8_t user);

/* After a fault: makes current again the drive that was so before, with no disk access. */
void cpm_restore_drive(Cpm *cpm, uint8_t drive);

/* Functions 13 and 14. They return FF if they log in a drive where the user has a file that starts with $.
 * The reset logs in `drive` and leaves the DMA address alone. */
uint8_t cpm_reset_disks(Cpm *cpm, uint8_t drive);
uint8_t cpm_select(Cpm *cpm, uint8_t drive);
void cpm_protect_drive(Cpm *cpm);

/* A word of the current drive's DPH, such as DPH_ALV. */
uint16_t cpm_drive_table(Cpm *cpm, uint32_t dph_offset);
uint32_t cpm_free_blocks(Cpm *cpm);

uint8_t cpm_open(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_close(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_make(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_delete(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_rename(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_set_attributes(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_file_size(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_set_random_record(Cpm *cpm, uint8_t *fcb);

/* These leave the directory's record in `record`; the result is the entry's place in it. */
uint8_t cpm_search_first(Cpm *cpm, uint8_t *fcb, uint8_t *record);
uint8_t cpm_search_next(Cpm *cpm, uint8_t *fcb, uint8_t *record);

/* These move a record at files.dma. */
uint8_t cpm_read_sequential(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_write_sequential(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_read_random(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_write_random(Cpm *cpm, uint8_t *fcb);
uint8_t cpm_write_random_zeroed(Cpm *cpm, uint8_t *fcb);

/* Sequential access to a record outside guest memory. The DMA address stays as it was. */
uint8_t cpm_read_record(Cpm *cpm, uint8_t *fcb, uint8_t *record);
uint8_t cpm_write_record(Cpm *cpm, uint8_t *fcb, const uint8_t *record);

void cpm_files_state(CpmFiles *files, State *state);

#endif
