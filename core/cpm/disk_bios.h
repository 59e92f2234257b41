/* The BIOS's disk entries, and the tables that it keeps in guest memory for each drive. */
#ifndef CORE_CPM_DISK_BIOS_H
#define CORE_CPM_DISK_BIOS_H

#include "core/cpm/address.h"
#include "core/cpm/disk_tables.h"

/* Offsets in a disk parameter header. */
enum {
    DPH_XLT = 0,
    DPH_USED_ENTRIES = 2,
    DPH_DIRBUF = 8,
    DPH_DPB = 10,
    DPH_CSV = 12,
    DPH_ALV = 14,
    DPH_SIZE = 16
};

typedef struct CpmDiskBios {
    uint8_t drive;
    uint16_t track, sector;
    CpmAddress dma;
    uint32_t tables_made_for[DRIVES_MAX_LETTERS]; /* a cpm_medium, or 0 */
    DiskResult result;                            /* of the last READ or WRITE */
    bool writing;
    uint16_t record; /* its place in the track */
    CpmDiskTables tables;
} CpmDiskBios;

/* Serves HOME to WRITE and SECTRAN with the caller's BC and DE. The result belongs in HL for SELDSK and
 * SECTRAN, and in A for READ and WRITE. SETDMA sets the offset alone. */
uint16_t cpm_disk_entry(Cpm *cpm, BiosEntry entry, uint16_t bc, uint16_t de);

/* The segment that the offset of SETDMA lies in. */
void cpm_set_bios_dma_segment(Cpm *cpm, uint16_t segment);

/* The tables' memory has moved: they are made anew, and each drive is logged in again at its next use. */
void cpm_forget_tables(Cpm *cpm);

/* A byte of the allocation vector of a drive that has been selected. */
uint8_t cpm_allocation_byte(const Cpm *cpm, uint32_t drive, uint32_t index);

/* XLT of the selected drive's DPH. */
uint16_t cpm_translation_table(Cpm *cpm);

/* For bindings, after a program's own READ or WRITE has failed: true if the machine's BIOS asks the user
 * about it. A job has then been started, which ends with the result for A. */
bool cpm_disk_entry_asks(Cpm *cpm);
CpmStep cpm_disk_entry_step(Cpm *cpm);

/* How many letters from A: are drives, a RAM disk included. */
uint8_t cpm_drive_count(Cpm *cpm);

/* Whether the disk in a drive is write-protected. */
bool cpm_disk_protected(Cpm *cpm, uint8_t drive);

/* Tells apart what a drive may hold: it changes with the disk and with its format, and is never 0. */
uint32_t cpm_medium(Cpm *cpm, uint8_t drive);

Dpb cpm_read_dpb(const Cpm *cpm, uint16_t address);
CpmDiskFault cpm_disk_fault(Cpm *cpm);
void cpm_disk_bios_state(CpmDiskBios *disk, State *state);

#endif
