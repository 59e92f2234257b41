/* m3u playlists, and finding the files that they mean. */
#ifndef CORE_MEDIA_CONTENT_PLAYLIST_H
#define CORE_MEDIA_CONTENT_PLAYLIST_H

#include "core/media/archives/archive.h"

enum { PLAYLIST_MAX_ENTRIES = 64, PLAYLIST_MAX_BYTES = MIB };

typedef struct PlaylistEntry {
    const char *path;   /* with forward slashes */
    const char *member; /* these two may be NULL */
    const char *label;
} PlaylistEntry;

typedef struct Playlist {
    Buffer text; /* free this, whether or not the list could be read */
    bool guessed_code_page;
    PlaylistEntry entries[PLAYLIST_MAX_ENTRIES];
    size_t count;
} Playlist;

bool playlist_read(Playlist *playlist, Reader file, Fault *fault);

/* These forgive letter case, and fall back on a file of the same name beside the playlist. With `any_accents`
 * they also take the one name that differs only beyond ASCII. The path is empty where there is no such file.
 */
Path playlist_find_file(const HostFiles *files, const char *folder, const char *path, bool any_accents);
const Member *playlist_find_member(const Archive *archive, const char *folder, const char *path,
                                   bool any_accents);

#endif
