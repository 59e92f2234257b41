/* Software in the forms in which it is downloaded. What these return lasts until the test ends. */
#ifndef TESTS_MEDIA_DOWNLOADS_H
#define TESTS_MEDIA_DOWNLOADS_H

#include "tests/media/archivers.h"
#include "tests/support/rig.h"

Reader text_of(const char *text);
Reader archived(void (*build)(const Stored *members, Buffer *out), const Stored *members);
Reader crunched(const char *name, Reader plain);
const char *put_file(const char *path, Reader bytes); /* returns the path */

/* A program that prints the text and its command's tail, then the first record of DATA.OVR if there is one.
 */
Reader program_saying(const char *text);

#define FILES(...) ((const Stored[]){__VA_ARGS__, {0}})
#define ONE(path, contents)                                                                                  \
    {                                                                                                        \
        .name = (path), .bytes = (contents)                                                                  \
    }
#define ZIP(...) archived(build_zip, FILES(__VA_ARGS__))
#define LBR(...) archived(build_lbr, FILES(__VA_ARGS__))

#endif
