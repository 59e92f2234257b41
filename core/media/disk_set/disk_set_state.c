/* The library's part of a state: a table of what is in each drive, and then those disks, one after another in
 * a pool of fixed size. A disk is named by the hash of its original, so a state outlasts any number of saves.
 */
#include <string.h>

#include "core/media/disk_set/private.h"

enum { SLOTS = DRIVES_MAX_FLOPPIES + DRIVES_MAX_HARD_DISKS };

typedef struct Reference {
    uint16_t serial; /* 0 for no disk */
    uint64_t origin;
} Reference;

typedef struct Slot {
    Reference disk;
    uint32_t format_key;
    bool in_doubt;
    DiskShape shape;
    uint64_t digest, originals;
    Item *item; /* what a load finds that the fields above mean */
    const DiskFormat *format;
} Slot;

typedef struct Table {
    uint64_t identity;
    uint32_t pool;
    uint8_t index, floppy_drives;
    bool ejected;
    Reference homes[DRIVES_MAX_FLOPPIES];
    Slot slots[SLOTS];
} Table;

static void reference_state(Reference *reference, State *state)
{
    state_u16(state, &reference->serial);
    state_u64(state, &reference->origin);
}

static void table_state(Table *table, State *state)
{
    state_u64(state, &table->identity);
    state_u32(state, &table->pool);
    state_u8_upto(state, &table->index, LIBRARY_MAX_DISKS);
    state_u8_upto(state, &table->floppy_drives, DRIVES_MAX_FLOPPIES);
    state_bool(state, &table->ejected);
    for (size_t i = 0; i < DRIVES_MAX_FLOPPIES; i++)
        reference_state(&table->homes[i], state);
    for (Slot *slot = table->slots; slot < table->slots + SLOTS; slot++) {
        reference_state(&slot->disk, state);
        state_u32(state, &slot->format_key);
        state_bool(state, &slot->in_doubt);
        state_u16(state, &slot->shape.cylinders);
        state_u8_upto(state, &slot->shape.heads, DISK_MAX_HEADS);
        state_u8(state, &slot->shape.sectors);
        state_u16(state, &slot->shape.records);
        state_u64(state, &slot->digest);
        state_u64(state, &slot->originals);
    }
}

static Reference reference_to(const Item *item)
{
    return item ? (Reference){item->serial, item->origin} : (Reference){0};
}

static Item *item_in_slot(const Library *library, size_t slot)
{
    return slot < DRIVES_MAX_FLOPPIES ? library->in_drive[slot]
                                      : library->hard_disks[slot - DRIVES_MAX_FLOPPIES];
}

static void describe(Library *library, Table *table)
{
    *table = (Table){library->identity,      (uint32_t)library->pool, library->index,
                     library->floppy_drives, library->ejected,        {{0}},
                     {{.item = NULL}}};
    for (size_t i = 0; i < DRIVES_MAX_FLOPPIES; i++)
        table->homes[i] = reference_to(library->home[i]);
    for (size_t i = 0; i < SLOTS; i++) {
        Item *item = item_in_slot(library, i);
        if (!item)
            continue;
        const Disk *disk = item->image.disk;
        saves_note_writes(item);
        table->slots[i] = (Slot){.disk = reference_to(item),
                                 .format_key = catalogue_key(disk->format),
                                 .in_doubt = disk->in_doubt,
                                 .shape = disk->shape,
                                 .digest = disk->digest,
                                 .originals = item->loose ? item->loose->originals : 0,
                                 .item = item};
    }
}

static void store(Library *library, State *state)
{
    Table table;
    describe(library, &table);
    table_state(&table, state);
    if (!state->error && library->pool > state->size - state->at)
        state->error = "it is cut short";
    if (state->error)
        return;
    size_t end = state->at + library->pool;
    for (const Slot *slot = table.slots; slot < table.slots + SLOTS; slot++)
        if (slot->item)
            state_bytes(state, slot->item->image.disk->slots, disk_size(slot->item->image.disk));
    if (state->mode == STATE_SAVE)
        memset(state->out + state->at, 0, end - state->at);
    state->at = end;
}

/* Copies of one disk are told apart by their serials. A blank disk is made if the run has not had it yet. */
static Item *find_item(Library *library, Reference reference)
{
    Item *found = NULL;
    for (size_t i = 0; i < library->item_count && reference.serial; i++)
        if (library->items[i]->origin == reference.origin &&
            (!found || library->items[i]->serial == reference.serial))
            found = library->items[i];
    for (const Machine *const *machine = library->catalogue.machines; *machine && reference.serial && !found;
         machine++)
        if (shelf_blank_origin((*machine)->formats[0]) == reference.origin)
            found = shelf_blank(library, (*machine)->formats[0]);
    return found;
}

static bool find_format(const Library *library, Slot *slot)
{
    const Item *item = slot->item;
    slot->format = item->image.disk->format;
    if (slot->format_key != catalogue_key(slot->format))
        slot->format = item->loose ? loose_format(slot->format_key)
                                   : catalogue_find(&library->catalogue, slot->format_key);
    if (!slot->format)
        return slot->format_key == 0 && !item->loose && !item->hard_disk;
    return slot->format->fixed == (item->loose || item->hard_disk);
}

/* These return the fault, or NULL. */

static const char *check_slot(Library *library, Table *table, size_t index)
{
    Slot *slot = &table->slots[index];
    slot->item = find_item(library, slot->disk);
    if (slot->disk.serial && !slot->item)
        return "it holds a disk that was added to the set; add that disk again first";
    if (index >= DRIVES_MAX_FLOPPIES ? slot->item != item_in_slot(library, index)
                                     : slot->item && (slot->item->hard_disk || index >= table->floppy_drives))
        return "a disk is in the wrong drive";
    if (!slot->item)
        return NULL;
    for (size_t i = 0; i < index; i++)
        if (table->slots[i].item == slot->item)
            return "a disk is in two drives";
    if (!find_format(library, slot))
        return "it holds a disk of a format that is not known";
    uint64_t size = disk_shape_size(slot->shape);
    if (size == 0 || slot->shape.records == 0 ||
        (slot->item->hard_disk && size != disk_size(slot->item->image.disk)))
        return "the shape of a disk is impossible";
    return NULL;
}

static const char *check_table(Library *library, Table *table, size_t bytes_left)
{
    if (table->identity != library->identity)
        return "it was saved with other content";
    if (table->pool > bytes_left)
        return "it is cut short";
    uint64_t total = 0;
    for (size_t i = 0; i < SLOTS; i++) {
        const char *fault = check_slot(library, table, i);
        if (fault)
            return fault;
        total += table->slots[i].item ? disk_shape_size(table->slots[i].shape) : 0;
    }
    if (total > table->pool)
        return "its disks do not fit in it";
    if (total > library->pool)
        return "its drive is larger than the files now call for; put back those that were removed";
    for (const Slot *slot = table->slots; slot < table->slots + SLOTS; slot++)
        if (slot->item && !disk_reserve(slot->item->image.disk, (size_t)disk_shape_size(slot->shape)))
            return "there is not enough memory";
    return NULL;
}

static void restore_disk(const Slot *slot, State *state)
{
    Item *item = slot->item;
    Disk *disk = item->image.disk;
    saves_note_state(item, slot->digest);
    disk->shape = slot->shape;
    disk->digest = slot->digest;
    disk->format = slot->format;
    disk->in_doubt = slot->in_doubt;
    disk->relaid = false;
    state_bytes(state, disk->slots, disk_size(disk));
    if (item->loose)
        loose_rebase(item->loose, disk, slot->originals);
}

/* Disks may have been added to the set, or taken from it, since the state was saved. */
static uint8_t restored_index(const Library *library, uint8_t stored)
{
    const Item *first = library->in_drive[0];
    if (first && (stored >= library->set_count || library->set[stored] != first))
        for (uint8_t i = 0; i < library->set_count; i++)
            if (library->set[i] == first)
                return i;
    return stored < library->set_count ? stored : (uint8_t)library->set_count;
}

static void load(Library *library, State *state)
{
    Table table = {0};
    table_state(&table, state);
    if (!state->error)
        state->error = check_table(library, &table, state->size - state->at);
    if (state->error)
        return;
    size_t end = state->at + table.pool;
    for (const Slot *slot = table.slots; slot < table.slots + SLOTS; slot++)
        if (slot->item)
            restore_disk(slot, state);
    state->at = end;
    for (size_t i = 0; i < DRIVES_MAX_FLOPPIES; i++) {
        Item *home = find_item(library, table.homes[i]);
        library->home[i] = home && !home->hard_disk ? home : NULL;
        library->in_drive[i] = table.slots[i].item;
    }
    library->ejected = table.ejected;
    library->floppy_drives = table.floppy_drives;
    library->index = restored_index(library, table.index);
    mount_publish(library);
}

void library_state(Library *library, State *state)
{
    if (state->mode == STATE_LOAD)
        load(library, state);
    else
        store(library, state);
}
