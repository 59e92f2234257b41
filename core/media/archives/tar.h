/* Tar archives, gzipped or not, with the long names of POSIX and of GNU. The functions are those of an
 * ArchiveType. */
#ifndef CORE_MEDIA_ARCHIVES_TAR_H
#define CORE_MEDIA_ARCHIVES_TAR_H

#include "core/media/archives/archive_file.h"
#include "core/media/archives/members.h"

bool tar_recognise(const uint8_t *start, uint64_t size);
void *tar_open(ArchiveFile *file, MemberList *members, Fault *fault);
bool tar_unpack(void *opened, const Member *member, size_t count, Buffer *bytes, Fault *fault);
void tar_close(void *opened);

#endif
