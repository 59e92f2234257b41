/* Looking at the drive of loose files. Only files whose entries or blocks have changed are read. */
#ifndef CORE_MEDIA_FILE_DRIVE_DRIVE_SCAN_H
#define CORE_MEDIA_FILE_DRIVE_DRIVE_SCAN_H

#include "core/media/file_drive/ledger.h"

/* Takes a drive that was just packed as being what is saved. These are false where memory ran out. */
bool drive_scan_first(LooseSave *loose, Disk *disk);

/* Brings each file's `now` and `traits` up to date. Those that differ from the save and had to be read keep
 * their `bytes` until drive_scan_end, which must follow a scan that succeeds. */
bool drive_scan(LooseSave *loose, Disk *disk, Directory *directory);
void drive_scan_end(LooseSave *loose, Directory *directory);

/* For a file that the scan found. The first fills its `bytes`, with zeros for holes. */
void drive_scan_copy_out(const Directory *directory, LedgerFile *file);
Traits drive_scan_traits(const Directory *directory, size_t first_entry);

#endif
