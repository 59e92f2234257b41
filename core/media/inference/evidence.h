/* How far the contents of files bear a reading out. */
#ifndef CORE_MEDIA_INFERENCE_EVIDENCE_H
#define CORE_MEDIA_INFERENCE_EVIDENCE_H

#include "core/media/inference/file_records.h"
#include "core/media/inference/joins.h"

/* To compare with another reading's, for the same window. */
int32_t evidence_score(const FileRecords *list, const Joins *joins);

/* Equal for readings that find the same bytes in the same files. */
uint32_t evidence_digest(const FileRecords *list);

typedef enum Coherence {
    FILES_RUBBISH,
    FILES_DOUBTFUL,
    FILES_SUSPECT,
    FILES_OPAQUE, /* nothing is against it, but they are too few or too compressed to show the skew */
    FILES_PLAUSIBLE,
    FILES_CONFIRMED /* at each place in a track */
} Coherence;

/* A reading by itself: the best of several may still be wrong. */
Coherence evidence_coherence(const FileRecords *list, const Joins *joins);

/* How far chance alone may lift another reading's score above this one's. It is 0 unless the files are data
 * in which no byte foretells the next, such as tables of measurements, whose joins all score at random. */
int32_t evidence_noise(const FileRecords *list, const Joins *joins);

#endif
