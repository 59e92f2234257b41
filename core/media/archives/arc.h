/* The archives of System Enhancement Associates' ARC, called .ARK where they are meant for CP/M. The
 * functions are those of an ArchiveType. */
#ifndef CORE_MEDIA_ARCHIVES_ARC_H
#define CORE_MEDIA_ARCHIVES_ARC_H

#include "core/media/archives/archive_file.h"
#include "core/media/archives/members.h"

bool arc_recognise(const uint8_t *start, uint64_t size);
void *arc_open(ArchiveFile *file, MemberList *members, Fault *fault);
bool arc_unpack(void *opened, const Member *member, size_t count, Buffer *bytes, Fault *fault);

#endif
