#include "core/cpm/disk_bios.h"

#include "core/base/bytes.h"
#include "core/cpm/cpm.h"
#include "core/disk/common_formats.h"

#include <string.h>

enum { DPB_SIZE = 15 };
enum { MAX_TRANSLATED_RECORDS = 64, RECORD_CYCLES = 2700, FAILED = 1 };

/* A drive with no CP/M disk in it still needs tables, so that a read can fail in the usual way. */
static const Dpb *const dpb_of_no_disk = &format_ibm_3740.dpb;

static uint8_t *ram_disk(Cpm *cpm, uint8_t drive)
{
    bool is_its_letter = drive == cpm->world->drives->letter_count && drive < DRIVES_MAX_LETTERS;
    return is_its_letter && cpm->machine->ram_disk ? cpm->machine->ram_disk(cpm->owner) : NULL;
}

uint8_t cpm_drive_count(Cpm *cpm)
{
    uint8_t count = cpm->world->drives->letter_count;
    return ram_disk(cpm, count) ? (uint8_t)(count + 1) : count;
}

static const Volume *volume_of(Cpm *cpm, uint8_t drive)
{
    static const Volume none = {0};
    return drive < cpm->world->drives->letter_count ? &cpm->world->drives->letters[drive] : &none;
}

bool cpm_disk_protected(Cpm *cpm, uint8_t drive)
{
    const Disk *disk = volume_of(cpm, drive)->disk;
    return disk && disk_protected(disk);
}

static const DiskFormat *format_of(Cpm *cpm, uint8_t drive)
{
    const Volume *volume = volume_of(cpm, drive);
    return volume->disk ? volume->format : NULL;
}

static const Dpb *dpb_of(Cpm *cpm, uint8_t drive)
{
    const DiskFormat *format = format_of(cpm, drive);
    return format ? &format->dpb : ram_disk(cpm, drive) ? cpm->machine->ram_disk_dpb : dpb_of_no_disk;
}

uint32_t cpm_medium(Cpm *cpm, uint8_t drive)
{
    const DiskFormat *format = format_of(cpm, drive);
    const Dpb *dpb = dpb_of(cpm, drive);
    const uint32_t facts[] = {volume_of(cpm, drive)->serial,
                              dpb->spt,
                              dpb->bsh,
                              dpb->exm,
                              dpb->dsm,
                              dpb->drm,
                              dpb->off,
                              format ? format_skewed_record(format, dpb->spt / 2) : 0};
    uint32_t hash = 0;
    for (size_t i = 0; i < COUNT(facts); i++)
        hash = (hash ^ facts[i]) * 0x01000193u;
    return hash ? hash : 1;
}

/* Without a table, the skew is applied here. */
static bool has_translation_table(const DiskFormat *format)
{
    return format && format->skew && format->dpb.spt <= MAX_TRANSLATED_RECORDS;
}

static uint16_t first_sector(Cpm *cpm)
{
    bool translated = has_translation_table(format_of(cpm, cpm->disk.drive));
    return !(translated ? cpm->machine->tables_from_zero : cpm->machine->sectors_from_zero);
}

Dpb cpm_read_dpb(const Cpm *cpm, uint16_t address)
{
    uint8_t b[DPB_SIZE];
    cpm_copy_from_guest(cpm, b, cpm_system_address(cpm, address), sizeof b);
    return (Dpb){
        get_le16(b),     b[2], b[3], b[4], get_le16(b + 5), get_le16(b + 7), b[9], b[10], get_le16(b + 11),
        get_le16(b + 13)};
}

static void put_dpb(uint8_t *b, const Dpb *dpb)
{
    put_le16(b, dpb->spt);
    b[2] = dpb->bsh;
    b[3] = dpb->blm;
    b[4] = dpb->exm;
    put_le16(b + 5, dpb->dsm);
    put_le16(b + 7, dpb->drm);
    b[9] = dpb->al0;
    b[10] = dpb->al1;
    put_le16(b + 11, dpb->cks);
    put_le16(b + 13, dpb->off);
}

/* Every block starts as taken, so that a BDOS that has not noticed the new disk cannot write over a file.
 * False if there is no room. */
static bool make_tables(Cpm *cpm, uint8_t drive)
{
    uint8_t header[CPM_DRIVE_HEADER_SIZE] = {0}, vectors[CPM_MAX_VECTORS_SIZE] = {0};
    const DiskFormat *format = format_of(cpm, drive);
    Dpb dpb = *dpb_of(cpm, drive);
    uint32_t allocation = has_translation_table(format) ? dpb.spt : 0;
    uint32_t checksums = allocation + dpb.dsm / 8u + 1, limit = cpm_vectors_limit(cpm);
    if (checksums > limit)
        return false;
    if (checksums + dpb.cks > limit)
        dpb.cks = (uint16_t)(limit - checksums);
    for (uint32_t record = 0; record < allocation; record++)
        vectors[record] = (uint8_t)(format_skewed_record(format, record) + !cpm->machine->tables_from_zero);
    memset(vectors + allocation, UINT8_MAX, checksums - allocation);
    uint16_t address = cpm_place_vectors(cpm, drive, checksums + dpb.cks), dph = cpm_dph_address(cpm, drive);
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, address), vectors, checksums + dpb.cks);

    put_le16(header + DPH_XLT, allocation ? address : 0);
    put_le16(header + DPH_DIRBUF, cpm_directory_buffer(cpm));
    put_le16(header + DPH_DPB, (uint16_t)(dph + DPH_SIZE));
    put_le16(header + DPH_CSV, (uint16_t)(address + checksums));
    put_le16(header + DPH_ALV, (uint16_t)(address + allocation));
    put_dpb(header + DPH_SIZE, &dpb);
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, dph), header, sizeof header);
    return true;
}

/* The tables are made only when the medium changes, so what a program patches into them stays. */
static uint16_t select_drive(Cpm *cpm, uint8_t drive)
{
    if (drive >= cpm_drive_count(cpm))
        return 0;
    uint32_t medium = cpm_medium(cpm, drive);
    if (cpm->disk.tables_made_for[drive] != medium && !make_tables(cpm, drive))
        return 0;
    cpm_bring_vectors(cpm, drive);
    cpm->disk.tables_made_for[drive] = medium;
    cpm->disk.drive = drive;
    return cpm_dph_address(cpm, drive);
}

void cpm_forget_tables(Cpm *cpm)
{
    memset(cpm->disk.tables_made_for, 0, sizeof cpm->disk.tables_made_for);
    memset(&cpm->disk.tables, 0, sizeof cpm->disk.tables);
    cpm->files.logged_in = 0;
}

uint8_t cpm_allocation_byte(const Cpm *cpm, uint32_t drive, uint32_t index)
{
    uint16_t vector = cpm_system_word(cpm, cpm_dph_address(cpm, drive) + (uint32_t)DPH_ALV);
    return cpm_vector_byte(cpm, drive, (uint16_t)(vector + index));
}

uint16_t cpm_translation_table(Cpm *cpm)
{
    return cpm_system_word(cpm, (uint16_t)(cpm_dph_address(cpm, cpm->disk.drive) + DPH_XLT));
}

static DiskResult move_ram_record(Cpm *cpm, uint8_t *memory, uint8_t *data)
{
    const CpmDiskBios *disk = &cpm->disk;
    const Dpb *dpb = cpm->machine->ram_disk_dpb;
    uint32_t record = (uint32_t)disk->track * dpb->spt + disk->record;
    if (disk->record >= dpb->spt || record >= ((dpb->dsm + 1u) << dpb->bsh) + (uint32_t)dpb->off * dpb->spt)
        return DISK_NOT_FOUND;
    uint8_t *stored = memory + record * RECORD_SIZE;
    memcpy(disk->writing ? stored : data, disk->writing ? data : stored, RECORD_SIZE);
    return DISK_OK;
}

static DiskResult move_record(Cpm *cpm, uint8_t *data)
{
    CpmDiskBios *disk = &cpm->disk;
    disk->record = (uint16_t)(disk->sector - first_sector(cpm));
    uint8_t *memory = ram_disk(cpm, disk->drive);
    if (memory)
        return move_ram_record(cpm, memory, data);
    const Volume *volume = volume_of(cpm, disk->drive);
    const DiskFormat *format = volume->format;
    cpm->world->drives->in_use |= (uint8_t)(1u << disk->drive);
    if (!volume->disk || !format)
        return volume->disk ? DISK_WRONG_FORMAT : DISK_NOT_READY;
    if (disk->record >= format->dpb.spt)
        return DISK_NOT_FOUND;
    if (!has_translation_table(format) && disk->track >= format->dpb.off)
        disk->record = (uint16_t)format_skewed_record(format, disk->record);
    return disk->writing ? volume_write(volume, disk->track, disk->record, data)
                         : volume_read(volume, disk->track, disk->record, data);
}

static uint16_t transfer(Cpm *cpm, bool writing)
{
    CpmDiskBios *disk = &cpm->disk;
    uint8_t data[RECORD_SIZE];
    cpm_spend(cpm, RECORD_CYCLES);
    cpm_copy_from_guest(cpm, data, disk->dma, sizeof data);
    disk->writing = writing;
    disk->result = move_record(cpm, data);
    if (!writing)
        cpm_copy_to_guest(cpm, disk->dma, data, sizeof data);
    return disk->result == DISK_OK ? 0 : FAILED;
}

static void set_track(Cpm *cpm, uint16_t track)
{
    if (track != cpm->disk.track && format_of(cpm, cpm->disk.drive))
        cpm->world->drives->stepping |= (uint8_t)(1u << cpm->disk.drive);
    cpm->disk.track = track;
}

static bool has_few_tracks(const Dpb *dpb)
{
    return dpb->off * (uint64_t)dpb->spt + (dpb->dsm + 1u) * (dpb->blm + 1u) <= (UINT8_MAX + 1u) * dpb->spt;
}

uint16_t cpm_disk_entry(Cpm *cpm, BiosEntry entry, uint16_t bc, uint16_t de)
{
    switch (entry) {
    case BIOS_HOME: set_track(cpm, 0); return 0;
    case BIOS_SELDSK: return select_drive(cpm, (uint8_t)bc);
    /* Old programs set C alone, which most BIOSes forgive. */
    case BIOS_SETTRK:
        set_track(cpm, has_few_tracks(dpb_of(cpm, cpm->disk.drive)) ? (uint8_t)bc : bc);
        return 0;
    case BIOS_SETSEC:
        cpm->disk.sector = dpb_of(cpm, cpm->disk.drive)->spt <= UINT8_MAX ? (uint8_t)bc : bc;
        return 0;
    case BIOS_SETDMA: cpm->disk.dma.offset = bc; return 0;
    case BIOS_READ: return transfer(cpm, false);
    case BIOS_WRITE: return transfer(cpm, true);
    case BIOS_SECTRAN:
        return de ? *cpm_system_byte(cpm, (uint32_t)de + bc) : (uint16_t)(bc + first_sector(cpm));
    default: return 0;
    }
}

CpmDiskFault cpm_disk_fault(Cpm *cpm)
{
    const CpmDiskBios *disk = &cpm->disk;
    return (CpmDiskFault){disk->result, disk->writing, disk->drive, disk->track, disk->record};
}

bool cpm_disk_entry_asks(Cpm *cpm)
{
    if (!cpm->machine->report_disk_fault)
        return false;
    cpm_start_job(cpm, CPM_JOB_BIOS_DISK);
    cpm_fail_transfer(cpm);
    return true;
}

CpmStep cpm_disk_entry_step(Cpm *cpm)
{
    if (transfer(cpm, cpm->disk.writing) == FAILED)
        cpm_fail_transfer(cpm);
    cpm_set_result(cpm, 0);
    return CPM_DONE;
}

void cpm_set_bios_dma_segment(Cpm *cpm, uint16_t segment)
{
    cpm->disk.dma.segment = segment;
}

void cpm_disk_bios_state(CpmDiskBios *disk, State *state)
{
    state_u8_upto(state, &disk->drive, DRIVES_MAX_LETTERS - 1);
    state_u16(state, &disk->track);
    state_u16(state, &disk->sector);
    cpm_address_state(&disk->dma, state);
    for (size_t i = 0; i < COUNT(disk->tables_made_for); i++)
        state_u32(state, &disk->tables_made_for[i]);
    disk->result = (DiskResult)state_field(state, disk->result, DISK_BAD_CRC);
    state_bool(state, &disk->writing);
    state_u16(state, &disk->record);
    cpm_disk_tables_state(&disk->tables, state);
}
