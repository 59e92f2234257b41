/* Copying a save of loose files that may be another content's. The record names that save until the last file
 * has come, so a copy that is cut short is carried on at the next load. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_COPY_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_COPY_H

#include "core/media/file_drive/ledger.h"

/* Empties the content's own save, if it has an older one, and writes the record. Files that would be lost are
 * backed up, and added to `kept`. */
bool loose_copy_begin(LooseSave *loose, NameList *kept, Fault *fault);

bool loose_copy_file(LooseSave *loose, LedgerFile *file, Fault *fault);

#endif
