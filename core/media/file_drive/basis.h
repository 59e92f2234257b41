/* A drive of loose files carries a list of the host's versions that it was packed from, on cylinders past
 * those of its format, which no guest can read. So a state has the list too, and what its guest wrote can be
 * told from what the host has changed since. */
#ifndef CORE_MEDIA_FILE_DRIVE_BASIS_H
#define CORE_MEDIA_FILE_DRIVE_BASIS_H

#include "core/media/file_drive/ledger.h"

/* False where memory ran out. */
bool basis_record(LooseSave *loose, Disk *disk);

/* A state has replaced the drive with another. Works out which files it has undone, and which are stale. */
void basis_note_state(LooseSave *loose, Disk *disk);

#endif
