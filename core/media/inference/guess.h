/* Enters in a contest every format that the disk itself suggests. */
#ifndef CORE_MEDIA_INFERENCE_GUESS_H
#define CORE_MEDIA_INFERENCE_GUESS_H

#include "core/media/inference/contest.h"

typedef enum GuessKind {
    GUESS_RELATIVES, /* those with the tracks of a known format, which is quick */
    GUESS_STEPS,
    GUESS_STEPS_BRIEFLY, /* for a place where the directory is less likely to be */
    GUESS_TABLES         /* skews that no step gives */
} GuessKind;

/* `directory` is a record that looks like part of one. `like` is the known format, or NULL. */
void guess_formats(Contest *contest, GuessKind kind, uint32_t directory, const DiskFormat *like);

#endif
