/* The interrupt priority chain of the Z80 family. A source that is being served holds back itself and all
 * below it until RETI; those above may still interrupt.
 *
 * Data sheets: those of Zilog's Z80 CTC and Z80 SIO. The time that the chain takes to settle is left out. */
#ifndef CORE_CHIPS_DAISY_CHAIN_H
#define CORE_CHIPS_DAISY_CHAIN_H

#include "core/base/state.h"

enum { DAISY_MAX_LINKS = 24, DAISY_NO_VECTOR = 0xFF };

/* One source of interrupts, kept inside its chip. */
typedef struct DaisyLink {
    bool requesting, in_service;
    uint8_t vector;
    bool held; /* wiring: the request outlasts its acknowledgement, and the chip withdraws it */
} DaisyLink;

/* Wiring alone, so it has no state to save. All zero is an empty chain. */
typedef struct DaisyChain {
    DaisyLink *links[DAISY_MAX_LINKS];
    uint8_t count;
} DaisyChain;

/* Adds a chip's links below those that are there. */
void daisy_append(DaisyChain *chain, DaisyLink *links, uint32_t count);

/* The INT line. Pass it to the processor after anything that touches a chip on the chain. */
bool daisy_irq(const DaisyChain *chain);
uint8_t daisy_acknowledge(DaisyChain *chain);
void daisy_reti(DaisyChain *chain);

void daisy_link_state(DaisyLink *link, State *state);

#endif
