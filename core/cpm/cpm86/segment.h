/* Where CP/M-86's parts lie in the system segment, and the code and data that are laid down there. */
#ifndef CORE_CPM_CPM86_SEGMENT_H
#define CORE_CPM_CPM86_SEGMENT_H

#include "core/cpm/cpm86/cpm86.h"

/* Programs find these where Digital Research's system has them. */
enum {
    CCP_COLD = 0x0000,
    CCP_PROMPT = 0x0003,
    CCP_WARM = 0x0006,
    CCP_LINE_BUFFER = 0x0009,
    CCP_SUBMIT_FLAG = 0x0805,
    BDOS_CALL = 0x0B06,
    SYSTEM_DATA = 0x24A0,
    BIOS_JUMPS = 0x2500
};

enum {
    DATA_DMA_OFFSET = SYSTEM_DATA + 0x00,
    DATA_DMA_SEGMENT = SYSTEM_DATA + 0x02,
    DATA_DRIVE = SYSTEM_DATA + 0x04,
    DATA_USER = SYSTEM_DATA + 0x05,
    DATA_PRINTER_COPY = SYSTEM_DATA + 0x16,
    DATA_RESET_DRIVE = SYSTEM_DATA + 0x17,
    DATA_TIME = SYSTEM_DATA + 0x20,
    DATA_CONSOLE_WIDTH = SYSTEM_DATA + 0x40
};

/* The BIOS's entries that CP/M-80 lacks. */
enum { BIOS_SETDMAB = BIOS_ENTRIES, BIOS_GETSEGB, BIOS_GETIOB, BIOS_SETIOB, BIOS86_ENTRIES };

/* A stub is a trap and a return. */
enum { JUMP_SIZE = 3, STUB_SIZE = I8088_TRAP_SIZE + 1 };

/* The rest is this system's own. A stack is named by its top. */
enum {
    PROGRAM_STACK = 0x0800,
    BDOS_CONTINUE = 0x0B10,
    BDOS_GUEST_RETURNED = 0x0B14,
    BDOS_BIOS_RETURNED = 0x0B18,
    BDOS_DISK_ENTRY_RETURNED = 0x0B1C,
    UNUSED_INTERRUPT = 0x0B20,
    TABLES_FIRST = 0x0B40,
    TABLES_LIMIT = 0x2000,
    DISK_ENTRY_STACK = 0x2100,
    BIOS_STACK = 0x2280,
    BDOS_STACK = SYSTEM_DATA,
    BIOS_STUBS = BIOS_JUMPS + BIOS86_ENTRIES * JUMP_SIZE,
    BIOS_REGION_TABLE = BIOS_STUBS + BIOS86_ENTRIES * STUB_SIZE,
    BIOS_IOBYTE = BIOS_REGION_TABLE + 5
};

static inline uint16_t cpm86_bios_jump(unsigned entry)
{
    return (uint16_t)(BIOS_JUMPS + entry * JUMP_SIZE);
}

static inline uint16_t cpm86_bios_stub(unsigned entry)
{
    return (uint16_t)(BIOS_STUBS + entry * STUB_SIZE);
}

/* An aligned 2K block of the RAM for the disk tables; and where they are in a version 1 state. */
CpmRange cpm86_tables(uint16_t system_segment);
uint16_t cpm86_version_1_tables(uint16_t system_segment);

/* The vectors, the BIOS and the system data. */
void cpm86_lay_bios(Cpm86 *system);

/* The entries of the command processor and the BDOS, and vector E0h. */
void cpm86_lay_system(Cpm *cpm);

bool cpm86_bios_is_patched(Cpm *cpm, BiosEntry entry, uint16_t *address);

/* Copies into the system data area what programs may read there. */
void cpm86_publish(Cpm *cpm);

#endif
