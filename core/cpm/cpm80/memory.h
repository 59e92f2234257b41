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
enum { BDOS_ERROR_HANDLER = 0x20, BDOS_DISK_STACK = 0x100, BDOS_STACK = 0x200, BDOS_TABLES = 0x200 };

/* From the BIOS's base: the table of jumps, room for a machine's further ones, then a trap and a return each.
 */
enum { BIOS_STUBS = (BIOS_ENTRIES + 7) * Z80_JUMP_SIZE };

_Static_assert(BDOS_TABLES + CPM_TABLES_SIZE <= CPM80_BDOS_BELOW_BIOS, "the tables fit in the BDOS");
_Static_assert(BIOS_STUBS + BIOS_ENTRIES * STUB_SIZE <= CPM_BIOS_SIZE, "the stubs fit in the BIOS");

static inline uint16_t cpm80_ccp(const Cpm *cpm, uint32_t offset)
{
    return (uint16_t)(cpm->machine->bios_address + offset - CPM80_CCP_BELOW_BIOS);
}

static inline uint16_t cpm80_bdos(const Cpm *cpm, uint32_t offset)
{
    return (uint16_t)(cpm->machine->bios_address + offset - CPM80_BDOS_BELOW_BIOS);
}

static inline uint16_t cpm80_bios_jump(const Cpm *cpm, BiosEntry entry)
{
    return (uint16_t)(cpm->machine->bios_address + entry * Z80_JUMP_SIZE);
}

static inline uint16_t cpm80_bios_stub(const Cpm *cpm, BiosEntry entry)
{
    return (uint16_t)(cpm->machine->bios_address + BIOS_STUBS + entry * STUB_SIZE);
}

/* The BIOS is laid down once, so patches to it outlast a warm boot. The rest is laid down at each boot. */
void cpm80_lay_bios(Cpm *cpm);
void cpm80_lay_system(Cpm *cpm);

bool cpm80_jumps_to(const Cpm *cpm, uint16_t address, uint16_t target);

#endif
