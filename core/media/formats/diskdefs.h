/* Formats in the language of cpmtools. It knows no sides, so a definition with an even count of tracks gives
 * two rows, one for each way that a container may hold it. */
#ifndef CORE_MEDIA_FORMATS_DISKDEFS_H
#define CORE_MEDIA_FORMATS_DISKDEFS_H

#include "core/media/formats/catalogue.h"

/* Adds the formats of a diskdefs file, given as text. Returns the count of those that had to be left out;
 * `fault` describes the first. */
uint32_t diskdefs_read(Catalogue *catalogue, char *text, Fault *fault);

#endif
