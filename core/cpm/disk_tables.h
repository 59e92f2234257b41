/* Where the BIOS keeps its disk tables in guest memory: two buffers, each drive's header (DPH and DPB), and
 * then the drives' vectors (translation table, allocation vector and checksums), as large as each needs.
 *
 * Where the vectors do not all fit, some share their place. Selecting a drive brings its own back, always to
 * the same address, so a BDOS sees no difference. */
#ifndef CORE_CPM_DISK_TABLES_H
#define CORE_CPM_DISK_TABLES_H

#include "core/cpm/machine.h"

enum {
    CPM_DRIVE_HEADER_SIZE = 32,
    CPM_MAX_VECTORS_SIZE = FORMAT_MAX_BLOCKS / 8 + 192,
    CPM_MIN_TABLES_SIZE = 2 * RECORD_SIZE + DRIVES_MAX_LETTERS * CPM_DRIVE_HEADER_SIZE + CPM_MAX_VECTORS_SIZE
};

typedef struct CpmVectors {
    uint16_t address, size;
    bool set_aside; /* they are in `kept`, and their place holds another drive's */
    uint8_t kept[CPM_MAX_VECTORS_SIZE];
} CpmVectors;

typedef struct CpmDiskTables {
    CpmVectors vectors[DRIVES_MAX_LETTERS];

    /* A program in a version 1 state may know where the tables were, so they stay there until a boot. */
    bool as_in_version_1;
} CpmDiskTables;

/* These are offsets in the system segment. */
uint16_t cpm_directory_buffer(const Cpm *cpm);
uint16_t cpm_spare_buffer(const Cpm *cpm);
uint16_t cpm_dph_address(const Cpm *cpm, uint32_t drive);

/* The most that one drive's vectors may take. */
uint32_t cpm_vectors_limit(const Cpm *cpm);

/* Finds a place for new vectors of a drive, which the caller then fills. */
uint16_t cpm_place_vectors(Cpm *cpm, uint32_t drive, uint32_t size);

/* Puts a drive's vectors in guest memory, if they were set aside. */
void cpm_bring_vectors(Cpm *cpm, uint32_t drive);

/* A byte of a drive's vectors by its address, also while they are set aside. */
uint8_t cpm_vector_byte(const Cpm *cpm, uint32_t drive, uint16_t address);

void cpm_disk_tables_state(CpmDiskTables *tables, State *state);

#endif
