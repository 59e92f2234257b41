/* What a save would lose goes to backups/NAME/NUMBER/, gzipped. The record counts the backups that the user
 * has been told of, so neither a crash nor an unload can leave one unannounced. */
#ifndef CORE_MEDIA_SAVES_BACKUPS_H
#define CORE_MEDIA_SAVES_BACKUPS_H

#include "core/media/saves/save.h"

/* Adds up all backups, and tells the user if they are large. */
void backups_measure(SaveFolder *folder);

/* Keeps the bytes as `file_name` with .gz added, unless a recent backup already has just that. */
bool backups_keep(Save *save, const char *file_name, Reader bytes, Fault *fault);

/* Names what has been kept since the last call, unless the content is closing. `reason` is a sentence.
 * Returns whether there was anything to say. */
bool backups_announce(Save *save, const char *reason);

/* Names the backups of a save that are later than the `announced` one, and returns the last. */
uint64_t backups_announce_earlier(const Save *save, const SaveName *name, uint64_t announced);

#endif
