/* Where CP/M-80's parts lie in guest memory, and the code that is laid down there. */
#ifndef CORE_CPM_CPM80_MEMORY_H
#define CORE_CPM_CPM80_MEMORY_H

#include "core/cpm/cpm80/cpm80.h"
#include "core/cpu/z80_code.h"

enum { STUB_SIZE = Z80_TRAP_SIZE + 1 };

/* Page zero. */
enum { WARM_BOOT_JUMP = 0, IOBYTE = 3, USER_AND_DRIVE = 4, BDOS_JUMP = 5 };

/* From the CCP's base. Programs find these where Digital Research's CCP has them. */
enum { CCP_LINE_BUFFER = 6, CCP_LINE_POINTER = 0x88, CCP_RUN_LINE = 0x35C, CCP_PROMPT = 0x358 };
enum { CCP_LINE_READ = 0x1A7, CCP_PROGRAM_RETURNED = 0x75F, CCP_STACK = 0x7FE };

/* From the BDOS's base. The first three are as in Digital Research's too. */
enum { BDOS_ENTRY = 6, BDOS_ERROR_VECTORS = 9, BDOS_CALL = 0x11, ERROR_VECTORS = 4 };
enum {
    BDOS_CONTINUE = 0x14,
    BDOS_GUEST_RETURNED = 0x17,
    BDOS_DISK_ENTRY_RETURNED = 0x1A,
    BDOS_HANDLER_RETURNED = 0x1D
};
enum { BDOS_ERROR_HANDLER = 0x20, BDOS_DISK_STACK = 0x90, BDOS_STACK = 0x100 };

/* From the BIOS's base: the table of jumps, room for a machine's further ones, then a trap and a return each.
 */
enum { BIOS_STUBS = (BIOS_ENTRIES + 7) * Z80_JUMP_SIZE };

/* A BIOS that asks about a disk fault cannot count on the BDOS, so that job has its own traps and return. */
enum {
    BIOS_CONTINUE = BIOS_STUBS + BIOS_ENTRIES * STUB_SIZE,
    BIOS_GUEST_RETURNED = BIOS_CONTINUE + Z80_TRAP_SIZE,
    BIOS_RETURN = BIOS_GUEST_RETURNED + Z80_TRAP_SIZE
};

_Static_assert((int)BIOS_RETURN < CPM_BIOS_SIZE, "the stubs fit in the BIOS");

static inline uint16_t cpm80_ccp(const Cpm *cpm, uint32_t offset)
{
    return (uint16_t)(cpm80_map(cpm)->bdos + offset - CPM80_CCP_SIZE);
}

static inline uint16_t cpm80_bdos(const Cpm *cpm, uint32_t offset)
{
    return (uint16_t)(cpm80_map(cpm)->bdos + offset);
}

static inline uint16_t cpm80_bios(const Cpm *cpm, uint32_t offset)
{
    return (uint16_t)(cpm->bios_address + offset);
}

static inline uint16_t cpm80_bios_jump(const Cpm *cpm, BiosEntry entry)
{
    return cpm80_bios(cpm, entry * Z80_JUMP_SIZE);
}

static inline uint16_t cpm80_bios_stub(const Cpm *cpm, BiosEntry entry)
{
    return cpm80_bios(cpm, BIOS_STUBS + entry * STUB_SIZE);
}

/* The BIOS is laid down once, so patches to it outlast a warm boot. The rest is laid down at each boot. */
void cpm80_lay_bios(Cpm *cpm);
void cpm80_lay_system(Cpm *cpm);
void cpm80_lay_bios_job(Cpm *cpm);

/* Sets the addresses in the Cpm that follow from the map. */
void cpm80_follow_map(Cpm *cpm);

/* If the map is another, lays the whole system down there. Patches to the BIOS are lost. */
void cpm80_change_map(Cpm *cpm, bool large);

bool cpm80_jumps_to(const Cpm *cpm, uint16_t address, uint16_t target);
bool cpm80_bios_is_patched(const Cpm *cpm, BiosEntry entry);
bool cpm80_bdos_is_hooked(const Cpm *cpm);

#endif
