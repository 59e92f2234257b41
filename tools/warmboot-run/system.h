/* What differs between POSIX and Windows for a program at the command line. */
#ifndef TOOLS_WARMBOOT_RUN_SYSTEM_H
#define TOOLS_WARMBOOT_RUN_SYSTEM_H

#include <stdint.h>

/* The arguments of main in UTF-8, for as long as the program runs. NULL when there is no memory. */
char **system_arguments(int *count, char **words);

void system_sleep(uint32_t microseconds);

#endif
