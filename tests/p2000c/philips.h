/* For tests of Philips's software, which run it on the IPL ROM and on the stand-in, and compare the two. */
#ifndef TESTS_P2000C_PHILIPS_H
#define TESTS_P2000C_PHILIPS_H

#include "tests/support/disks.h"
#include "tests/support/rig.h"

/* The body runs twice. Both runs must give the same screens and bytes where they ask for a comparison, and
 * leave the same disks, printouts and serial output. */
#define COMPARED_TEST(name)                                                                                  \
    static void compared_##name(void);                                                                       \
    MEDIA_TEST(name)                                                                                         \
    {                                                                                                        \
        compare_with_rom(compared_##name);                                                                   \
    }                                                                                                        \
    static void compared_##name(void)

void compare_with_rom(void (*body)(void));
void compare_screen(void);
void compare_bytes(const void *bytes, size_t size);

/* A file of the P2000C's media. */
const char *philips(const char *name);

/* A disk that holds NOTE.TXT, which says "Kept on disk". */
const char *disk_with_note(const char *path, const DiskFormat *format);

/* `others` are further lines of the playlist, set.m3u. */
void philips_switch_on(const char *disk, const char *others, const char *options);

/* These compare the screen: at the prompt, before the keys, and when the command has ended. */
void philips_boot(const char *disk, const char *others, const char *options);
void philips_answer(const char *prompt, const char *keys);
void philips_run(const char *line);

/* Stops the core, and returns the path of the copy. */
const char *copy_of_save(const char *pattern, const char *copy);

/* Comes to MS-DOS's prompt, with `second` in the other floppy drive. */
void philips_boot_ms_dos(const char *dos, const char *second, const char *options);

#endif
