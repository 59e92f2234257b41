#include "core/media/file_drive/loose_copy.h"

#include <stdlib.h>
#include <string.h>

#include "core/media/saves/backups.h"

typedef struct Clearing {
    LooseSave *loose;
    NameList *kept;
    Fault *fault;
    Buffer bytes;
    bool failed;
} Clearing;

static bool is_in_borrowed_save(const LooseSave *loose, uint64_t hash)
{
    for (size_t i = 0; i < loose->files.count; i++)
        if (((const LedgerFile *)loose->files.items[i])->in_folder == hash)
            return true;
    return false;
}

static bool remove_own(const LooseSave *loose, const char *file, Fault *fault)
{
    const HostFiles *files = loose->save->folder->files;
    Path path = ledger_path(loose, &loose->save->name, file);
    return !host_has_file(files, path.text) || files->remove(files->context, path.text) ||
           fault_set(fault, "an old file in the save folder cannot be removed");
}

static void clear_file(void *context, const char *path)
{
    Clearing *clearing = context;
    Save *save = clearing->loose->save;
    Buffer *bytes = &clearing->bytes;
    FileName name;
    if (clearing->failed || !name_from_host(path, &name))
        return;
    bool safe = host_read(save->folder->files, ledger_path(clearing->loose, &save->name, path).text,
                          DISK_MAX_STORE, bytes, clearing->fault);
    if (safe && !is_in_borrowed_save(clearing->loose, packing_hash(bytes))) {
        safe = backups_keep(save, path, (Reader){bytes->bytes, bytes->size}, clearing->fault);
        if (safe)
            name_list_add(clearing->kept, name_for_people(&name).text);
    }
    clearing->failed = !safe || !remove_own(clearing->loose, path, clearing->fault);
}

bool loose_copy_begin(LooseSave *loose, NameList *kept, Fault *fault)
{
    Save *save = loose->save;
    Clearing clearing = {loose, kept, fault, {0}, false};
    ledger_walk(loose, &save->name, clear_file, &clearing);
    buffer_free(&clearing.bytes);
    if (clearing.failed || !remove_own(loose, index_name, fault))
        return false;
    save->record.copying = save->layers[0];
    if (!save_write_record(save, true, fault))
        return false;
    memmove(&save->layers[1], &save->layers[0], save->layer_count++ * sizeof(SaveName));
    save->layers[0] = save->name;
    for (size_t i = 0; i < loose->files.count; i++)
        ((LedgerFile *)loose->files.items[i])->layer++;
    return true;
}

bool loose_copy_file(LooseSave *loose, LedgerFile *file, Fault *fault)
{
    const Save *save = loose->save;
    const IndexEntry *entry = name_table_find(&loose->index, &file->name);
    Buffer bytes = {0};
    bool copied =
        host_read(save->folder->files, ledger_path(loose, &save->layers[file->layer], file->path).text,
                  LOOSE_MAX_BYTES, &bytes, fault);
    /* Version 1 saved texts with their padding. */
    if (copied && entry && entry->saved.hash != entry->put && bytes.size % RECORD_SIZE == 0 &&
        !loose->index_is_due && packing_hash(&bytes) == entry->saved.hash)
        bytes.size = host_form_make(&(HostForm){0}, (Reader){bytes.bytes, bytes.size}, 0);
    copied = copied && host_write(save->folder->files,
                                  ledger_path(loose, &save->name, name_for_host(&file->name).text).text,
                                  bytes.bytes, bytes.size, fault);
    if (copied) {
        file->in_folder = packing_hash(&bytes);
        file->borrowed = false;
        free(file->path);
        file->path = NULL;
    }
    buffer_free(&bytes);
    return copied;
}
