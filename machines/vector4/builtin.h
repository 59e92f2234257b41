/* The Vector 4 as a whole, and Vector's part of the built-in CP/M-86: the character BIOS and the commands. */
#ifndef MACHINES_VECTOR4_BUILTIN_H
#define MACHINES_VECTOR4_BUILTIN_H

#include "machines/vector4/run8/run8.h"

/* The machine's options, in the order of its table. */
enum { VECTOR4_OPTION_RUN8_LIST };

/* Its values. */
enum { VECTOR4_RUN8_LIST_AUTO, VECTOR4_RUN8_LIST_PRINTER, VECTOR4_RUN8_LIST_NONE };

typedef struct Vector4 {
    Vector4Board board;
    Cpm86 cpm86;
    Vector4Console console;
    Vector4Drivers drivers;
    Run8 run8;
} Vector4;

extern const CpmMachine vector4_builtin_system;

#endif
