/* What minizip cannot do with a zip's members: PKZIP's old methods, the sizes of zip64 (which minizip 1.1
 * misses on 64-bit hosts), and finding them where the directory is lost. */
#ifndef CORE_MEDIA_ARCHIVES_ZIP_MEMBER_H
#define CORE_MEDIA_ARCHIVES_ZIP_MEMBER_H

#include "core/media/archives/archive_file.h"
#include "core/media/archives/members.h"

enum { ZIP_STORED = 0, ZIP_DEFLATED = 8 };

/* From its flags and its method; NULL where it can be unpacked. */
const char *zip_member_why_unreadable(const Member *member);

/* Replaces the sizes and the offset that did not fit 32 bits. Returns whether there were any. */
bool zip_member_widen(Member *member, Reader extra_fields);

/* `member->offset` is that of its local header. */
bool zip_member_unpack(ArchiveFile *file, const Member *member, size_t count, Buffer *bytes, Fault *fault);

/* Lists the members by their local headers. */
bool zip_member_search(ArchiveFile *file, MemberList *members, Fault *fault);

#endif
