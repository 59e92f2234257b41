/* Content that becomes a drive of loose files: none at all, a program with its neighbours, an archive of
 * files. */
#ifndef CORE_MEDIA_CONTENT_LOOSE_FILES_H
#define CORE_MEDIA_CONTENT_LOOSE_FILES_H

#include "core/media/content/content.h"

void content_add_empty_drive(Content *content);
void content_add_program(Content *content, const Origin *origin);

/* `program` is the member that the user opened, or NULL. */
void content_add_loose_members(Content *content, Archive *archive, const Origin *origin,
                               const Member *program);

#endif
