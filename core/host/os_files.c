#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include "core/host/os_files.h"

#include "core/base/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_TRANSFER = 1 << 30 };

static const int access_flags[] = {
    [OS_READ] = O_RDONLY, [OS_CREATE] = O_WRONLY | O_CREAT | O_TRUNC, [OS_UPDATE] = O_RDWR};

static OsKind kind_of(unsigned mode)
{
    return S_ISREG(mode) ? OS_FILE : S_ISDIR(mode) ? OS_FOLDER : OS_SPECIAL;
}

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <io.h>
#include <windows.h>

typedef unsigned TransferSize;

/* A path that is not valid UTF-8 is taken to be in the system's code page, as older frontends give it. */
typedef struct WidePath {
    wchar_t text[PATH_SIZE];
} WidePath;

static WidePath wide(const char *path)
{
    WidePath result;
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, result.text, PATH_SIZE) &&
        !MultiByteToWideChar(CP_ACP, 0, path, -1, result.text, PATH_SIZE))
        result.text[0] = L'\0';
    return result;
}

int os_open(const char *path, OsAccess access)
{
    return _wopen(wide(path).text, access_flags[access] | O_BINARY | O_NOINHERIT, S_IREAD | S_IWRITE);
}

/* Windows flushes only a file that is open for writing. */
bool os_sync(const char *path)
{
    int file = os_open(path, OS_UPDATE);
    if (file == OS_NO_FILE)
        return true;
    bool synced = FlushFileBuffers((HANDLE)_get_osfhandle(file)) ||
                  GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED;
    close(file);
    return synced;
}

/* Long names in their own capitals, so that each file has one spelling. */
bool os_resolve(const char *path, char *full, size_t size)
{
    WidePath absolute, spelt;
    DWORD length = GetFullPathNameW(wide(path).text, PATH_SIZE, absolute.text, NULL);
    if (length && length < PATH_SIZE)
        length = GetLongPathNameW(absolute.text, spelt.text, PATH_SIZE);
    if (!length || length >= PATH_SIZE ||
        !WideCharToMultiByte(CP_UTF8, 0, spelt.text, -1, full, (int)size, NULL, NULL))
        return false;
    for (char *slash = full; (slash = strchr(slash, '\\')) != NULL;)
        *slash = '/';
    return true;
}

/* The C library's stat refuses a folder whose path ends in a slash. */
OsKind os_describe(const char *path, int64_t *size)
{
    WIN32_FILE_ATTRIBUTE_DATA found;
    if (!GetFileAttributesExW(wide(path).text, GetFileExInfoStandard, &found))
        return OS_NOTHING;
    *size = (int64_t)found.nFileSizeHigh << 32 | found.nFileSizeLow;
    if (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)
        return OS_FOLDER;
    struct _stat64 status;
    if (_wstat64(wide(path).text, &status) != 0)
        return OS_NOTHING;
    *size = status.st_size; /* a link's own size is 0 */
    return kind_of(status.st_mode);
}

bool os_remove(const char *path)
{
    return DeleteFileW(wide(path).text) || RemoveDirectoryW(wide(path).text);
}

bool os_rename(const char *from, const char *to)
{
    return MoveFileExW(wide(from).text, wide(to).text, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
}

bool os_make_folder(const char *path)
{
    return CreateDirectoryW(wide(path).text, NULL);
}

struct OsFolder {
    _WDIR *listing;
    char name[3 * MAX_PATH];
};

OsFolder *os_open_folder(const char *path)
{
    OsFolder *folder = malloc(sizeof *folder);
    if (folder && (folder->listing = _wopendir(wide(path).text)) != NULL)
        return folder;
    free(folder);
    return NULL;
}

const char *os_next_name(OsFolder *folder)
{
    for (const struct _wdirent *entry; (entry = _wreaddir(folder->listing)) != NULL;)
        if (WideCharToMultiByte(CP_UTF8, 0, entry->d_name, -1, folder->name, sizeof folder->name, NULL, NULL))
            return folder->name;
    return NULL;
}

void os_close_folder(OsFolder *folder)
{
    _wclosedir(folder->listing);
    free(folder);
}

#else

typedef size_t TransferSize;

int os_open(const char *path, OsAccess access)
{
    return open(path, access_flags[access], S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH);
}

bool os_sync(const char *path)
{
    int file = os_open(path, OS_READ);
    if (file == OS_NO_FILE)
        return true;
    bool failed = fsync(file) != 0 && (errno == EIO || errno == ENOSPC);
    close(file);
    return !failed;
}

bool os_resolve(const char *path, char *full, size_t size)
{
    char *found = realpath(path, NULL);
    bool fits = found && strlen(found) < size;
    if (fits)
        memcpy(full, found, strlen(found) + 1);
    free(found);
    return fits;
}

OsKind os_describe(const char *path, int64_t *size)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return OS_NOTHING;
    *size = status.st_size;
    return kind_of(status.st_mode);
}

bool os_remove(const char *path)
{
    return remove(path) == 0;
}

bool os_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool os_make_folder(const char *path)
{
    return mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) == 0;
}

OsFolder *os_open_folder(const char *path)
{
    return (OsFolder *)opendir(path);
}

const char *os_next_name(OsFolder *folder)
{
    const struct dirent *entry = readdir((DIR *)folder);
    return entry ? entry->d_name : NULL;
}

void os_close_folder(OsFolder *folder)
{
    closedir((DIR *)folder);
}

#endif

bool os_close(int file)
{
    return close(file) == 0;
}

int64_t os_size(int file)
{
    struct stat status;
    return fstat(file, &status) == 0 ? status.st_size : -1;
}

int64_t os_seek(int file, int64_t offset)
{
    return (off_t)offset == offset ? lseek(file, (off_t)offset, SEEK_SET) : -1;
}

int64_t os_read(int file, void *bytes, size_t count)
{
    return read(file, bytes, (TransferSize)(count < MAX_TRANSFER ? count : MAX_TRANSFER));
}

int64_t os_write(int file, const void *bytes, size_t count)
{
    return write(file, bytes, (TransferSize)(count < MAX_TRANSFER ? count : MAX_TRANSFER));
}

FILE *os_stream(const char *path, OsAccess access)
{
    int file = os_open(path, access);
    FILE *stream = file == OS_NO_FILE ? NULL : fdopen(file, access == OS_READ ? "rb" : "wb");
    if (!stream && file != OS_NO_FILE)
        close(file);
    return stream;
}
