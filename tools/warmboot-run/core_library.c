#define _XOPEN_SOURCE 700
#include "tools/warmboot-run/core_library.h"

#ifdef CORE_IS_LINKED

const char *core_library_open(const char *path, const char *program, CoreEntries *entries)
{
    (void)program;
    *entries = (CoreEntries)LINKED_CORE;
    return path ? "this program has its core built in" : NULL;
}

void core_library_close(void)
{
}

#else

#include "core/base/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static HMODULE library;

/* Windows looks for a bare name beside the program first. */
static const char *load(const char *path, const char *program)
{
    (void)program;
    static char fault[PATH_SIZE];
    wchar_t given[PATH_SIZE] = L"", whole[PATH_SIZE] = L"warmboot_libretro.dll";
    if (path && MultiByteToWideChar(CP_UTF8, 0, path, -1, given, PATH_SIZE))
        GetFullPathNameW(given, PATH_SIZE, whole, NULL);
    library = LoadLibraryW(whole);
    unsigned long error = GetLastError();
    snprintf(fault, sizeof fault, "%s: %s", path ? path : "warmboot_libretro.dll",
             error == ERROR_MOD_NOT_FOUND ? "there is no such file" : "it is not a library for this system");
    return library ? NULL : fault;
}

static bool find(const char *name, void *entry)
{
    FARPROC symbol = GetProcAddress(library, name);
    memcpy(entry, &symbol, sizeof symbol);
    return symbol != NULL;
}

void core_library_close(void)
{
    FreeLibrary(library);
}

#else

#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <unistd.h>

#ifndef CORE_SUBFOLDER /* of the prefix that this program is installed under */
#define CORE_SUBFOLDER "lib/libretro"
#endif

static const char core_name[] = "warmboot_libretro.so";
static void *library;

static const char *load(const char *given, const char *program)
{
    char path[2 * PATH_MAX], self[PATH_MAX];
    if (given) {
        snprintf(path, sizeof path, "%s%s", strchr(given, '/') ? "" : "./", given);
    } else {
        const char *folder =
            realpath("/proc/self/exe", self) || realpath(program, self) ? dirname(self) : ".";
        snprintf(path, sizeof path, "%s/%s", folder, core_name);
        if (access(path, F_OK) != 0)
            snprintf(path, sizeof path, "%s/../%s/%s", folder, CORE_SUBFOLDER, core_name);
    }
    library = dlopen(path, RTLD_NOW);
    return library ? NULL : dlerror();
}

static bool find(const char *name, void *entry)
{
    void *symbol = dlsym(library, name);
    memcpy(entry, &symbol, sizeof symbol);
    return symbol != NULL;
}

void core_library_close(void)
{
    dlclose(library);
}

#endif

const char *core_library_open(const char *path, const char *program, CoreEntries *entries)
{
    const char *fault = load(path, program);
    if (fault)
        return fault;
    bool complete = true;
#define FIND(name) complete &= find("retro_" #name, &entries->name);
    CORE_ENTRY_POINTS(FIND)
    return complete ? NULL : "it is not a libretro core";
}

#endif
