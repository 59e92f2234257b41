/* Enters in a contest every format that the disk itself suggests. */
#ifndef CORE_MEDIA_INFERENCE_GUESS_H
#define CORE_MEDIA_INFERENCE_GUESS_H

#include "core/media/inference/contest.h"

/* `directory` is a record that looks like part of one. `like` may give the sectors of a track, for a quick
 * search among the relatives of a known format. */
void guess_formats(Contest *contest, uint32_t directory, const DiskFormat *like);

/* The same with skews that no step gives, which takes longer. */
void guess_fitted_formats(Contest *contest, uint32_t directory);

#endif
