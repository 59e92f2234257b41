/* The built-in system on a bare Z80, with a console that is a script and a transcript. It runs a tool many
 * times faster than a whole machine does, and keeps every byte that is printed. The fuzzers use it too. */
#ifndef TESTS_CPM_TOOLS_DESK_H
#define TESTS_CPM_TOOLS_DESK_H

#include "core/base/buffer.h"
#include "core/cpm/cpm80/cpm80.h"

typedef struct Desk {
    Cpm80 system;
    Z80 cpu;
    uint8_t ram[0x10000];
    World world;
    Drives drives;

    Reader keys;   /* each is given only when it is waited for */
    Reader tape;   /* the reader's input, followed by Ctrl-Z for ever */
    Buffer screen; /* all that the last desk_type printed, followed by a zero that is not counted */
    Buffer file;
    bool waiting;
    uint32_t patience; /* in frames */

    /* If not 0, the next key is offered unasked once this many bytes have been printed. */
    size_t interrupt_after;
} Desk;

/* At the prompt, with empty disks of this format in A: and B:. */
Desk *desk_open(const DiskFormat *format);
void desk_close(Desk *desk);

/* These work at the prompt. A file's last record is filled with Ctrl-Z. What is got lasts until the next is,
 * and its `at` is NULL where there is no such file. */
bool desk_put(Desk *desk, const char *name, const void *bytes, size_t size);
Reader desk_get(Desk *desk, const char *name);

/* Changes the running command's work, as a damaged state might. Each three bytes are a place and a value. */
void desk_damage(Desk *desk, Reader changes);

/* Runs until the keys are used up and another is wanted. False if patience ran out first. */
bool desk_type(Desk *desk, const void *keys, size_t count);

#endif
