/* The built-in system: what CP/M-80 and CP/M-86 share. A binding (cpm80/, cpm86/) turns a processor's traps
 * into jobs here. A job that must wait keeps its place in this struct and is continued later. */
#ifndef CORE_CPM_CPM_H
#define CORE_CPM_CPM_H

#include "core/cpm/bdos.h"
#include "core/cpm/console.h"
#include "core/cpm/disk_bios.h"
#include "core/cpm/fault.h"
#include "core/cpm/files.h"
#include "core/cpm/shell.h"
#include "core/cpm/translator.h"

/* How long a program's own disk driver may take in one call of the BDOS. */
enum { CPM_MAX_NESTED_CYCLES = 8000000 };

/* What differs between the processors. Addresses are offsets in the system segment. */
typedef struct CpmProcessor {
    const char *system_name;  /* "CP/M 2.2" */
    const char *program_type; /* "COM" */

    /* Each ends with a NULL name. A program on the disk takes the place of a fallback, never of a built-in.
     */
    const CpmCommand *common_builtins; /* DIR, ERA, REN, TYPE and USER */
    const CpmCommand *builtins;        /* this system's own */
    const CpmCommand *fallbacks;

    /* Loads and starts the program named in shell.fcb, ending in CPM_IN_GUEST. Its first step says
     * CPM_NOT_MINE if there is no such file. */
    CpmStep (*run_program)(Cpm *cpm, bool first);

    /* Points the processor at a routine, with `value` in C. On its return, call cpm_guest_returned. */
    void (*call_guest)(Cpm *cpm, uint16_t address, uint8_t value);

    /* Whether a program has redirected the BIOS entry, and the address to call if so. */
    bool (*is_patched)(Cpm *cpm, BiosEntry entry, uint16_t *address);

    /* Runs a patched disk entry to its end. False if it does not return. */
    bool (*call_disk_entry)(Cpm *cpm, BiosEntry entry, uint16_t bc, uint16_t de, uint16_t *result);

    /* The command processor's drive or user has changed. */
    void (*note_drive)(Cpm *cpm);

    /* The rest may be NULL. */

    /* Stands in for cpm_bdos_disk_function, which it may call. */
    uint16_t (*disk_function)(Cpm *cpm, CpmRequest request);

    /* If a program has hooked the BDOS, has it read the line, later calls cpm_shell_resume, and says true. */
    bool (*read_line_in_guest)(Cpm *cpm);

    /* If a program has a handler for this fault, points the processor at it and says true. */
    bool (*fault_to_guest)(Cpm *cpm);

    const CpmZ80Side *z80_side;
} CpmProcessor;

typedef enum CpmJob { CPM_JOB_NONE, CPM_JOB_BDOS, CPM_JOB_BIOS_DISK, CPM_JOB_SHELL } CpmJob;

/* Only core/cpm uses these fields. A machine goes through the functions of the headers above, and of
 * command.h. */
struct Cpm {
    /* Wiring, which the binding fills in and which is not saved. */
    const CpmMachine *machine;
    void *owner; /* the machine's struct */
    const World *world;
    const CpmProcessor *processor;
    uint8_t *ram;
    uint32_t ram_mask;
    uint16_t system_segment;
    uint16_t bios_address; /* under CP/M-80, where it changes with the memory map, as do the next two */
    CpmRange tables;
    uint16_t line_address; /* of 2 + CPM_LINE_SIZE bytes, laid out for function 10 */
    uint16_t iobyte_address;
    uint16_t version_1_tables;
    uint64_t *clock;   /* the processor's count of cycles */
    uint64_t deadline; /* a job pauses once the clock is here */

    bool has_booted;
    CpmJob job;
    CpmConsole console;
    CpmDiskBios disk;
    CpmFiles files;
    CpmFault fault;
    CpmBdos bdos;
    CpmShell shell;
    CpmTranslator translator;
};

/* Clears what a warm boot clears, and on a cold one prints the sign-on. The first queues World.first_command.
 * The binding then calls the machine's boot hook, and cpm_shell_start. */
void cpm_boot(Cpm *cpm, bool cold);

/* Makes `job` the current one, and drops what an abandoned one has left in the console. */
void cpm_start_job(Cpm *cpm, CpmJob job);

/* Carries the job on. CPM_DONE: return to its caller with bdos.result. CPM_AGAIN: the deadline has come.
 * Otherwise CPM_IDLE, CPM_IN_GUEST or CPM_REBOOT. */
CpmStep cpm_continue(Cpm *cpm);

void cpm_state(Cpm *cpm, State *state);

/* The machine's struct. */
static inline void *cpm_owner(const Cpm *cpm)
{
    return cpm->owner;
}

static inline const World *cpm_world(const Cpm *cpm)
{
    return cpm->world;
}

static inline uint16_t cpm_bios_address(const Cpm *cpm)
{
    return cpm->bios_address;
}

static inline void cpm_spend(Cpm *cpm, uint32_t cycles)
{
    *cpm->clock += cycles;
}

/* Guest memory. Offsets wrap within their segment, and segments within the RAM. */
static inline uint8_t *cpm_byte(const Cpm *cpm, CpmAddress base, uint32_t index)
{
    return &cpm->ram[((uint32_t)base.segment * 16 + (uint16_t)(base.offset + index)) & cpm->ram_mask];
}

static inline CpmAddress cpm_system_address(const Cpm *cpm, uint32_t offset)
{
    return (CpmAddress){cpm->system_segment, (uint16_t)offset};
}

/* Of an offset in the system segment. */
static inline uint32_t cpm_physical_address(const Cpm *cpm, uint16_t offset)
{
    return (uint32_t)cpm->system_segment * 16 + offset;
}

static inline uint8_t *cpm_system_byte(const Cpm *cpm, uint32_t offset)
{
    return cpm_byte(cpm, cpm_system_address(cpm, offset), 0);
}

static inline uint16_t cpm_system_word(const Cpm *cpm, uint32_t offset)
{
    return (uint16_t)(*cpm_system_byte(cpm, offset) | *cpm_system_byte(cpm, offset + 1) << 8);
}

static inline void cpm_set_system_word(Cpm *cpm, uint32_t offset, uint32_t value)
{
    *cpm_system_byte(cpm, offset) = (uint8_t)value;
    *cpm_system_byte(cpm, offset + 1) = (uint8_t)(value >> 8);
}

static inline uint8_t *cpm_iobyte(const Cpm *cpm)
{
    return cpm_system_byte(cpm, cpm->iobyte_address);
}

/* As at address 0004. */
static inline uint8_t cpm_user_and_drive(const Cpm *cpm)
{
    return (uint8_t)(cpm->files.user << 4 | cpm->files.drive);
}

void cpm_copy_from_guest(const Cpm *cpm, uint8_t *to, CpmAddress from, size_t count);
void cpm_copy_to_guest(Cpm *cpm, CpmAddress to, const uint8_t *from, size_t count);

void cpm_write_z80_jump(Cpm *cpm, CpmAddress at, uint16_t target);

#endif
