#include "core/media/content/playlist.h"

#include <stdlib.h>
#include <string.h>

static char *unquote(char *text)
{
    text = text_trim(text);
    size_t length = strlen(text);
    if (length < 2 || text[0] != '"' || text[length - 1] != '"')
        return text;
    text[length - 1] = '\0';
    return text + 1;
}

/* Media players write file URLs. */
static char *from_url(char *path)
{
    if (!text_starts_with(path, "file://"))
        return path;
    path += strlen("file://");
    path += path[0] == '/' && path[1] && path[2] == ':';
    char *out = path;
    for (const char *in = path; *in; in++) {
        bool escaped = *in == '%' && strspn(in + 1, "0123456789abcdefABCDEF") >= 2;
        *out++ = (char)(escaped ? (char)strtoul((const char[]){in[1], in[2], '\0'}, NULL, 16) : *in);
        in += escaped ? 2 : 0;
    }
    *out = '\0';
    return path;
}

static PlaylistEntry read_entry(char *line, const char *label)
{
    PlaylistEntry entry = {.label = label};
    char *bar = strchr(line, '|');
    if (bar) {
        *bar = '\0';
        entry.label = unquote(bar + 1);
    }
    char *path = from_url(unquote(line));
    for (char *slash = path; (slash = strchr(slash, '\\'));)
        *slash = '/';
    for (char *mark = path; !entry.member && (mark = strchr(mark, '#')); mark++) {
        *mark = '\0';
        if (archive_type_by_extension(path))
            entry.member = mark + 1;
        else
            *mark = '#';
    }
    entry.path = path;
    entry.label = entry.label && *entry.label ? entry.label : NULL;
    return entry;
}

bool playlist_read(Playlist *playlist, Reader file, Fault *fault)
{
    *playlist = (Playlist){0};
    playlist->guessed_code_page = !text_decode(file, &playlist->text);
    char *rest = (char *)playlist->text.bytes;
    if (!rest)
        return fault_no_memory(fault);
    const char *label = NULL;
    for (char *line; (line = text_next_line(&rest));) {
        line = text_trim(line);
        if (text_starts_with(line, "#EXTINF:") && strchr(line, ','))
            label = text_trim(strchr(line, ',') + 1);
        else if (text_starts_with(line, "#LABEL:"))
            label = text_trim(strchr(line, ':') + 1);
        if (*line == '#' || *line == '\0')
            continue;
        if (playlist->count == PLAYLIST_MAX_ENTRIES)
            return fault_set(fault, "the playlist names more than the limit of %d disks",
                             PLAYLIST_MAX_ENTRIES);
        playlist->entries[playlist->count++] = read_entry(line, label);
        label = NULL;
    }
    return playlist->count || fault_set(fault, "the playlist names no disks");
}

typedef enum Likeness { UNLIKE, SIMILAR, CASE_DIFFERS, SAME } Likeness;

typedef struct Match {
    const char *wanted;
    bool any_accents;
    Likeness likeness;
    size_t index, count;
} Match;

static void offer(Match *match, const char *name, size_t index)
{
    const char combining_lead = (char)0xCC;
    bool forgiving =
        match->any_accents || strchr(name, combining_lead) || strchr(match->wanted, combining_lead);
    Likeness likeness = strcmp(name, match->wanted) == 0                 ? SAME
                        : text_equal(name, match->wanted)                ? CASE_DIFFERS
                        : forgiving && text_similar(name, match->wanted) ? SIMILAR
                                                                         : UNLIKE;
    if (likeness > match->likeness)
        *match = (Match){match->wanted, match->any_accents, likeness, index, 0};
    match->count += likeness == match->likeness;
}

static bool matched(const Match *match)
{
    return match->likeness > SIMILAR || (match->likeness == SIMILAR && match->count == 1);
}

/* Adds the folder's own spelling of a name to the folder's path. */
static void step_into(const HostFiles *files, Path *path, const char *name, ListingKind kind,
                      bool any_accents)
{
    Listing listing = host_list(files, path->text, kind);
    Match match = {.wanted = name, .any_accents = any_accents};
    for (size_t i = 0; i < listing.count; i++)
        offer(&match, listing.names[i], i);
    *path = path_format("%s%s%s", path->text, matched(&match) ? listing.names[match.index] : name,
                        kind == LIST_FOLDERS ? "/" : "");
    listing_free(&listing);
}

static Path walk(const HostFiles *files, const char *folder, const char *path, bool any_accents)
{
    while (path[0] == '.' && path[1] == '/')
        path += 2;
    Path found = path_format("%s%s", folder, path), steps = path_format("%s", path);
    if (host_has_file(files, found.text))
        return found;
    found = path_format("%s", folder);
    char *name = steps.text;
    for (char *slash; (slash = strchr(name, '/')); name = slash + 1) {
        *slash = '\0';
        step_into(files, &found, name, LIST_FOLDERS, any_accents);
    }
    step_into(files, &found, name, LIST_FILES, any_accents);
    return host_has_file(files, found.text) ? found : (Path){""};
}

Path playlist_find_file(const HostFiles *files, const char *folder, const char *path, bool any_accents)
{
    bool absolute = path[0] == '/' || (path[0] && path[1] == ':') || strstr(path, "://");
    Path found = walk(files, absolute ? "" : folder, path, any_accents);
    return *found.text ? found : walk(files, folder, path_name(path), any_accents);
}

/* Takes out the steps "." and "..". */
static Path straighten(const char *folder, const char *path)
{
    Path joined = path_format("%s%s", folder, path), straight = {""};
    char *name = joined.text;
    for (char *slash; (slash = strchr(name, '/')); name = slash + 1) {
        *slash = '\0';
        if (strcmp(name, "..") == 0 && *straight.text) {
            straight.text[strlen(straight.text) - 1] = '\0';
            straight = path_folder(straight.text);
        } else if (*name && strcmp(name, ".") != 0) {
            straight = path_format("%s%s/", straight.text, name);
        }
    }
    return path_format("%s%s", straight.text, name);
}

const Member *playlist_find_member(const Archive *archive, const char *folder, const char *path,
                                   bool any_accents)
{
    Path whole = straighten(folder, path);
    Match by_path = {.wanted = whole.text, .any_accents = any_accents};
    Match by_name = {.wanted = path_name(path), .any_accents = any_accents};
    for (size_t i = 0; i < archive->list.count; i++) {
        offer(&by_path, archive->list.members[i].name, i);
        offer(&by_name, path_name(archive->list.members[i].name), i);
    }
    if (matched(&by_path))
        return &archive->list.members[by_path.index];
    return matched(&by_name) && by_name.count == 1 ? &archive->list.members[by_name.index] : NULL;
}
