/* Choosing among the known formats, by geometry and by how valid the directory looks in each. Version 1 read
 * its saves by this choice, so what it makes of that version's formats must not change. */
#ifndef CORE_MEDIA_FORMATS_TABLE_CHOICE_H
#define CORE_MEDIA_FORMATS_TABLE_CHOICE_H

#include "core/media/formats/detection.h"
#include "core/media/formats/geometry.h"

/* Unless `with_foreign`, a format of another computer is taken only where the hints name it. */
Detection table_choose(const DetectHints *hints, const Specimen *specimen, bool with_foreign);

#endif
