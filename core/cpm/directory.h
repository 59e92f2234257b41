/* The file system's lower half: a selected drive, its directory and its allocation vector. */
#ifndef CORE_CPM_DIRECTORY_H
#define CORE_CPM_DIRECTORY_H

#include "core/cpm/cpm.h"

enum { CPM_NO_ENTRY = 0xFFFF, ENTRIES_PER_RECORD = RECORD_SIZE / CPM_ENTRY_SIZE, EXTENT_BITS = 0x1F };

/* How many bytes of an FCB a search compares. */
enum { MATCH_ANY = 0, MATCH_USER = 1, MATCH_NAME = FCB_EX, MATCH_EXTENT = FCB_RC };

/* What BIOS WRITE is told in C. */
typedef enum WriteKind { WRITE_ORDINARY, WRITE_DIRECTORY, WRITE_NEW_BLOCK } WriteKind;

/* Read from guest memory at each call, since programs may patch the tables. */
typedef struct Drive {
    Cpm *cpm;
    uint16_t dph, xlt, buffer, csv, alv;
    Dpb dpb;
    bool has_batch_file;           /* logging in met a file that starts with $ */
    uint8_t entry[CPM_ENTRY_SIZE]; /* a copy of the one that the search stands at */
} Drive;

/* Function 26, which tells the BIOS too. */
void cpm_set_dma(Cpm *cpm, CpmAddress dma);

/* Makes the drive the current one, and logs it in if need be. */
Drive drive_select(Cpm *cpm, uint8_t number);

/* Goes back to a drive after a call that named another. */
void drive_return_to(Cpm *cpm, uint8_t number);

void drive_protect(Drive *drive);
bool drive_is_read_only(const Drive *drive);

/* Records count from the start of the file area. */
void drive_read(Drive *drive, uint32_t record, CpmAddress to);
void drive_write(Drive *drive, uint32_t record, CpmAddress from, WriteKind kind);
void drive_zero_block(Drive *drive, uint32_t block);

/* These return the entry's place in its record, or CPM_NOT_FOUND. `pattern` starts with the user number. */
uint8_t drive_search(Drive *drive, const uint8_t *pattern, uint8_t length);
uint8_t drive_search_on(Drive *drive, const uint8_t *pattern);

/* Reads the search's record again, for a search that goes on in a later call. */
void drive_resume_search(Drive *drive);

/* Writes `entry` back to the directory. */
void drive_store_entry(Drive *drive);

/* The block numbers of an FCB or an entry. */
uint32_t drive_map_size(const Drive *drive);
uint16_t drive_map_block(const Drive *drive, const uint8_t *fcb, uint32_t index);
void drive_set_map_block(const Drive *drive, uint8_t *fcb, uint32_t index, uint16_t block);

bool drive_block_used(const Drive *drive, uint32_t block);
void drive_mark_entry_blocks(Drive *drive, bool used);

/* Takes the free block nearest to `near`, or returns 0. */
uint16_t drive_allocate(Drive *drive, uint16_t near);

#endif
