/* Whole files and sorted folders, on top of HostFiles. */
#ifndef CORE_BASE_HOST_FOLDERS_H
#define CORE_BASE_HOST_FOLDERS_H

#include "core/base/host_files.h"
#include "core/base/text.h"

bool host_has_file(const HostFiles *files, const char *path);

/* Replaces what is in `bytes`. */
bool host_read(const HostFiles *files, const char *path, size_t max, Buffer *bytes, Fault *fault);

/* Makes the folders on the way. */
bool host_write(const HostFiles *files, const char *path, const void *bytes, size_t size, Fault *fault);

typedef struct Listing {
    char **names; /* in natural order */
    size_t count;
} Listing;

typedef enum ListingKind { LIST_FILES, LIST_FOLDERS } ListingKind;

/* A folder that is not there is empty. So is the path of the current one. */
Listing host_list(const HostFiles *files, const char *folder, ListingKind kind);
void listing_free(Listing *listing);

/* Puts back the files of a folder that a crash left set aside, in the middle of being replaced. */
void host_recover(const HostFiles *files, const char *folder);

#endif
