/* Formats in the language of cpmtools. It knows no sides, so a definition with an even count of tracks gives
 * two rows, one for each way that a container may hold it. */
#ifndef CORE_MEDIA_FORMATS_DISKDEFS_H
#define CORE_MEDIA_FORMATS_DISKDEFS_H

#include "core/media/formats/catalogue.h"

/* Adds the formats of a diskdefs file, given as text. Returns the count of those that are faulty;
 * `fault` describes the first. Those that no drive could hold are left out and not counted. */
uint32_t diskdefs_read(Catalogue *catalogue, char *text, Fault *fault);

/* For the text of a single definition. */
bool diskdefs_read_one(char *text, OwnFormat *format);

/* The values of "sides", by SideOrder. */
extern const char *const diskdefs_side_orders[SIDES_OUT_AND_BACK + 1];

#endif
