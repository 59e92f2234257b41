#include "tests/cpm/tools/desk.h"

#include "core/cpm/command.h"
#include "core/disk/disk_store.h"
#include "core/disk/layout.h"

#include <stdlib.h>
#include <string.h>

enum { BIOS = 0xEA00, DRIVES = 2, FRAME = 66667, USUAL_PATIENCE = 100000 };

static int32_t take(Reader *from, int32_t otherwise)
{
    if (!from->left)
        return otherwise;
    from->left--;
    return *from->at++;
}

static int32_t character_io(void *machine, BiosEntry entry, uint8_t value)
{
    Desk *desk = machine;
    switch (entry) {
    case BIOS_CONST:
        if (!desk->interrupt_after || desk->screen.size < desk->interrupt_after || !desk->keys.left)
            return 0;
        return CPM_READY;
    case BIOS_CONIN:
        if (desk->screen.size >= desk->interrupt_after)
            desk->interrupt_after = 0;
        desk->waiting = !desk->keys.left;
        return take(&desk->keys, CPM_WAIT);
    case BIOS_READER: return take(&desk->tape, CPM_END_OF_FILE);
    case BIOS_LISTST: return CPM_READY;
    default: buffer_add(&desk->screen, &value, 1); return 0;
    }
}

Desk *desk_open(const DiskFormat *format)
{
    static const CpmMachine machine = {.name = "desk",
                                       .standard_map = {.bdos = BIOS - CPM80_BDOS_SIZE,
                                                        .bios = BIOS,
                                                        .tables = {BIOS + CPM_BIOS_SIZE, 0xFF00}},
                                       .character_io = character_io};
    static const Z80Bus no_devices = {0};
    Desk *desk = calloc(1, sizeof *desk);
    if (!desk)
        abort();
    for (uint32_t drive = 0; drive < DRIVES; drive++) {
        desk->drives.floppies[drive] = format_new_disk(format);
        desk->drives.letters[drive] = (Volume){desk->drives.floppies[drive], format, (uint16_t)(drive + 1)};
    }
    desk->drives.letter_count = DRIVES;
    desk->world.drives = &desk->drives;
    desk->patience = USUAL_PATIENCE;
    z80_init(&desk->cpu, &no_devices, desk);
    z80_map(&desk->cpu, 0, sizeof desk->ram, desk->ram, desk->ram);
    cpm80_init(&desk->system, &machine, desk, &desk->world, &desk->cpu, desk->ram);
    cpm80_start(&desk->system);
    desk_type(desk, "", 0);
    return desk;
}

void desk_close(Desk *desk)
{
    for (size_t drive = 0; drive < DRIVES; drive++)
        disk_free(desk->drives.floppies[drive]);
    buffer_free(&desk->screen);
    buffer_free(&desk->file);
    free(desk);
}

bool desk_put(Desk *desk, const char *name, const void *bytes, size_t size)
{
    Cpm *cpm = &desk->system.cpm;
    uint8_t fcb[FCB_SIZE], record[RECORD_SIZE];
    cpm_scan_file_name(name, fcb, "");
    cpm_delete(cpm, fcb);
    bool fits = cpm_make(cpm, fcb) != CPM_NOT_FOUND;
    for (size_t at = 0; fits && at < size; at += RECORD_SIZE) {
        memset(record, CPM_END_OF_FILE, sizeof record);
        memcpy(record, (const uint8_t *)bytes + at, size - at < RECORD_SIZE ? size - at : RECORD_SIZE);
        fits = cpm_write_record(cpm, fcb, record) == 0;
    }
    return cpm_close(cpm, fcb) != CPM_NOT_FOUND && fits;
}

Reader desk_get(Desk *desk, const char *name)
{
    Cpm *cpm = &desk->system.cpm;
    uint8_t fcb[FCB_SIZE], record[RECORD_SIZE];
    cpm_scan_file_name(name, fcb, "");
    if (cpm_open(cpm, fcb) == CPM_NOT_FOUND)
        return (Reader){0};
    desk->file.size = 0;
    while (cpm_read_record(cpm, fcb, record) == 0)
        buffer_add(&desk->file, record, sizeof record);
    buffer_add(&desk->file, "", 1);
    return (Reader){.at = desk->file.bytes, .left = desk->file.size - 1};
}

bool desk_type(Desk *desk, const void *keys, size_t count)
{
    desk->keys = (Reader){.at = keys, .left = count};
    desk->screen.size = 0;
    desk->waiting = false;
    for (uint32_t frame = 0; frame < desk->patience && !desk->waiting; frame++)
        cpm80_run(&desk->system, desk->cpu.cycles + FRAME);
    buffer_add(&desk->screen, "", 1);
    desk->screen.size--;
    return desk->waiting;
}

void desk_damage(Desk *desk, Reader changes)
{
    CpmWork *work = cpm_work(&desk->system.cpm);
    for (const uint8_t *change; (change = reader_take(&changes, 3));) {
        uint32_t place = change[0], value = change[1];
        switch (change[2] % 8) {
        case 0: work->phase = (uint8_t)(value % 32); break;
        case 1: work->fcbs[place % CPM_WORK_FCBS][place / CPM_WORK_FCBS % FCB_SIZE] = (uint8_t)value; break;
        case 2: desk->ram[CPM80_TPA + place * (change[2] / 8u)] = (uint8_t)value; break;
        case 3: work->words[place % CPM_WORK_WORDS] = UINT32_MAX - value; break;
        case 4: work->words[place % CPM_WORK_WORDS] = value << (change[2] / 8u); break;
        default: work->words[place % CPM_WORK_WORDS] = value;
        }
    }
}
