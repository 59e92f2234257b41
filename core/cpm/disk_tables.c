#include "core/cpm/disk_tables.h"

#include "core/cpm/cpm.h"

enum { HEADERS = 2 * RECORD_SIZE, VECTORS = HEADERS + DRIVES_MAX_LETTERS * CPM_DRIVE_HEADER_SIZE };

/* Version 1 had a slot for each drive, and then the directory buffer and the spare one. */
enum { OLD_SLOT_SIZE = 352, OLD_BUFFERS = DRIVES_MAX_LETTERS * OLD_SLOT_SIZE };

static bool is_old(const Cpm *cpm)
{
    return cpm->disk.tables.as_in_version_1;
}

uint16_t cpm_directory_buffer(const Cpm *cpm)
{
    return (uint16_t)(is_old(cpm) ? cpm->version_1_tables + OLD_BUFFERS : cpm->tables.start + RECORD_SIZE);
}

uint16_t cpm_spare_buffer(const Cpm *cpm)
{
    return (uint16_t)(is_old(cpm) ? cpm->version_1_tables + OLD_BUFFERS + RECORD_SIZE : cpm->tables.start);
}

uint16_t cpm_dph_address(const Cpm *cpm, uint32_t drive)
{
    return (uint16_t)(is_old(cpm) ? cpm->version_1_tables + drive * OLD_SLOT_SIZE
                                  : cpm->tables.start + (uint32_t)HEADERS + drive * CPM_DRIVE_HEADER_SIZE);
}

uint32_t cpm_vectors_limit(const Cpm *cpm)
{
    return is_old(cpm) ? OLD_SLOT_SIZE - CPM_DRIVE_HEADER_SIZE : CPM_MAX_VECTORS_SIZE;
}

static bool overlaps(const CpmVectors *vectors, uint32_t address, uint32_t size)
{
    return vectors->size && address < vectors->address + (uint32_t)vectors->size &&
           vectors->address < address + size;
}

/* The first free place that is large enough, or else the very end. */
static uint32_t find_place(const Cpm *cpm, uint32_t size)
{
    uint32_t address = cpm->tables.start + (uint32_t)VECTORS;
    for (uint32_t drive = 0; drive < DRIVES_MAX_LETTERS;) {
        const CpmVectors *taken = &cpm->disk.tables.vectors[drive++];
        if (overlaps(taken, address, size)) {
            address = taken->address + (uint32_t)taken->size;
            drive = 0;
        }
    }
    return address + size <= cpm->tables.end ? address : cpm->tables.end - size;
}

static void clear_place(Cpm *cpm, uint32_t address, uint32_t size)
{
    for (uint32_t drive = 0; drive < DRIVES_MAX_LETTERS; drive++) {
        CpmVectors *vectors = &cpm->disk.tables.vectors[drive];
        if (!vectors->set_aside && overlaps(vectors, address, size)) {
            cpm_copy_from_guest(cpm, vectors->kept, cpm_system_address(cpm, vectors->address), vectors->size);
            vectors->set_aside = true;
        }
    }
}

uint16_t cpm_place_vectors(Cpm *cpm, uint32_t drive, uint32_t size)
{
    if (is_old(cpm))
        return (uint16_t)(cpm_dph_address(cpm, drive) + CPM_DRIVE_HEADER_SIZE);
    CpmVectors *vectors = &cpm->disk.tables.vectors[drive];
    vectors->size = 0;
    uint32_t address = find_place(cpm, size);
    clear_place(cpm, address, size);
    *vectors = (CpmVectors){.address = (uint16_t)address, .size = (uint16_t)size};
    return vectors->address;
}

void cpm_bring_vectors(Cpm *cpm, uint32_t drive)
{
    CpmVectors *vectors = &cpm->disk.tables.vectors[drive];
    if (!vectors->set_aside)
        return;
    clear_place(cpm, vectors->address, vectors->size);
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, vectors->address), vectors->kept, vectors->size);
    vectors->set_aside = false;
}

uint8_t cpm_vector_byte(const Cpm *cpm, uint32_t drive, uint16_t address)
{
    const CpmVectors *vectors = &cpm->disk.tables.vectors[drive];
    return vectors->set_aside && overlaps(vectors, address, 1) ? vectors->kept[address - vectors->address]
                                                               : *cpm_system_byte(cpm, address);
}

void cpm_disk_tables_state(CpmDiskTables *tables, State *state)
{
    if (state->version < 2) {
        if (state_loaded(state))
            *tables = (CpmDiskTables){.as_in_version_1 = true};
        return;
    }
    for (CpmVectors *vectors = tables->vectors; vectors < tables->vectors + DRIVES_MAX_LETTERS; vectors++) {
        state_u16(state, &vectors->address);
        state_u16_upto(state, &vectors->size, CPM_MAX_VECTORS_SIZE);
        state_bool(state, &vectors->set_aside);
        state_bytes(state, vectors->kept, sizeof vectors->kept);
    }
    state_bool(state, &tables->as_in_version_1);
}
