/* CP/M's libraries, as Gary Novosielski's LU makes them. The functions are those of an ArchiveType. */
#ifndef CORE_MEDIA_ARCHIVES_LBR_H
#define CORE_MEDIA_ARCHIVES_LBR_H

#include "core/media/archives/archive_file.h"
#include "core/media/archives/members.h"

bool lbr_recognise(const uint8_t *start, uint64_t size);
void *lbr_open(ArchiveFile *file, MemberList *members, Fault *fault);
bool lbr_unpack(void *opened, const Member *member, size_t count, Buffer *bytes, Fault *fault);

#endif
