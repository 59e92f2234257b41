/* Zips, read through minizip. The functions are those of an ArchiveType. */
#ifndef CORE_MEDIA_ARCHIVES_ZIP_H
#define CORE_MEDIA_ARCHIVES_ZIP_H

#include "core/media/archives/archive_file.h"
#include "core/media/archives/members.h"

bool zip_recognise(const uint8_t *start, uint64_t size);
void *zip_open(ArchiveFile *file, MemberList *members, Fault *fault);
bool zip_unpack(void *opened, const Member *member, size_t count, Buffer *bytes, Fault *fault);
void zip_close(void *opened);

#endif
