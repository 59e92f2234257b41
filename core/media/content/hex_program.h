/* A .HEX file as the .COM file that LOAD would make of it. */
#ifndef CORE_MEDIA_CONTENT_HEX_PROGRAM_H
#define CORE_MEDIA_CONTENT_HEX_PROGRAM_H

#include "core/base/buffer.h"

/* Replaces what is in `program`. The text must load a byte at 0100h, and none below. Gaps are zeros. */
bool hex_program_load(Reader text, Buffer *program, Fault *fault);

#endif
