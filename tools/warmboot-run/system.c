#define _XOPEN_SOURCE 700
#include "tools/warmboot-run/system.h"

#ifdef _WIN32

#include <stdlib.h>
#include <windows.h>

/* Those of main are in the system's code page, which lacks most characters. */
char **system_arguments(int *count, char **words)
{
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), count);
    words = wide ? calloc((size_t)*count + 1, sizeof *words) : NULL;
    for (int i = 0; words && i < *count; i++) {
        int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
        words[i] = malloc((size_t)size);
        if (!words[i] || !WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, words[i], size, NULL, NULL))
            return NULL;
    }
    LocalFree(wide);
    return words;
}

void system_sleep(uint32_t microseconds)
{
    Sleep((microseconds + 999) / 1000);
}

#else

#include <time.h>

char **system_arguments(int *count, char **words)
{
    (void)count;
    return words;
}

void system_sleep(uint32_t microseconds)
{
    nanosleep(&(struct timespec){(time_t)(microseconds / 1000000), (long)(microseconds % 1000000) * 1000},
              NULL);
}

#endif
