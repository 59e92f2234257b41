/* The 64K in which 8-bit programs run, and their processor, as the commands see them. ED and ASM keep their
 * bulk there, SAVE reads it, and DDT runs programs in it. CP/M-80 has one of its own; under CP/M-86 the
 * machine provides it. */
#ifndef CORE_CPM_Z80_SIDE_H
#define CORE_CPM_Z80_SIDE_H

#include "core/cpm/address.h"
#include "core/cpm/machine.h"
#include "z80/z80.h"

enum { CPM_Z80_TPA = 0x100, CPM_Z80_BDOS_POINTER = 6 };

#define CPM_Z80_NO_MEMORY "64K of memory is not available"

typedef struct CpmZ80 {
    Z80 *cpu; /* NULL where the memory cannot be had */
    uint16_t segment;
    uint16_t end;     /* a command may use what lies from CPM_Z80_TPA up to here */
    uint16_t ceiling; /* what a program would find at CPM_Z80_BDOS_POINTER */
    uint16_t bdos;    /* the same, if nothing has hooked the BDOS */
    uint16_t resume;  /* a jump here takes the running command's next step */
} CpmZ80;

struct CpmZ80Side {
    /* It changes nothing. */
    CpmZ80 (*describe)(Cpm *cpm);

    /* Makes ready all that a program expects, with the line's tail as its arguments, but loads none. It lasts
     * until the next warm boot. */
    void (*prepare)(Cpm *cpm);

    /* After `prepare`: has the Z80 jump to the address. Returns CPM_IN_GUEST. */
    CpmStep (*enter)(Cpm *cpm, uint16_t address);
};

/* NULL where there is none. */
const CpmZ80Side *cpm_z80_side(const Cpm *cpm);
CpmZ80 cpm_z80(Cpm *cpm);

#endif
