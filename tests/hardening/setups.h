/* Every machine with each of its systems and boards, started on a disk of test programs. */
#ifndef TESTS_HARDENING_SETUPS_H
#define TESTS_HARDENING_SETUPS_H

#include "core/machine.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

enum { MAX_SETUPS = 32 };

typedef struct Setup {
    const Machine *machine;
    const char *options;
    const char *system;     /* an original system under MEDIA, or NULL for the built-in one */
    const char *rom_source; /* under MEDIA, for the machine's first ROM; or NULL */
    bool on_8088;           /* the test programs are .CMD files */
} Setup;

/* A board is any value of an option that needs a restart. */
typedef enum Boards { WITHOUT_BOARDS, WITH_BOARDS } Boards;

/* These end with a NULL machine. */
const Setup *builtin_setups(Boards boards);
const Setup *original_setups(void);

/* Such as "p2000c original rom p2000c_board=ramdisk". */
const char *setup_name(const Setup *setup);

/* True unless $SETUP is set to a text that is not in the name. */
bool is_picked(const char *name);

/* Runs `check` in a process and a folder of its own for each setup, and names those that fail. */
void for_each_setup(const Setup *setups, void (*check)(const Setup *, Random *));

/* `usual` times $ROUNDS, which also changes the seeds. */
uint32_t scaled_rounds(uint32_t usual);

/* Comes up at the prompt. The disk holds NOTE.TXT, JOB.SUB, the program STUB, and `more`, which may be NULL.
 */
void setup_start(const Setup *setup, const TestFile *more);

/* Starts the core again on the disk that setup_start made, and runs no frame. */
void setup_switch_on(const Setup *setup);

/* Runs STUB, which waits at STUB_ENTRY for its code to be overwritten. Returns where its address 0 lies in
 * the machine's RAM; STUB_MEMORY bytes are the program's own. */
enum { STUB_ENTRY = 0x104, STUB_MEMORY = 0x2000 };
size_t setup_run_stub(void);

/* A .CMD file of the 8080 model. `code` starts at 0100h. */
Blob cmd_file(const void *code, size_t size);

/* Presses and releases a key between two frames. */
void tap(uint8_t character);

#endif
