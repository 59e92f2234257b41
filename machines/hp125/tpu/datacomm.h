/* Datacomm port 1, which is the host's serial line. Modem signals and BREAK are left out, as is XOFF: the
 * line has its own flow control, and nothing is taken from it until there is room. */
#ifndef MACHINES_HP125_TPU_DATACOMM_H
#define MACHINES_HP125_TPU_DATACOMM_H

#include "core/state.h"

typedef struct Tpu Tpu;

typedef struct HpDatacomm {
    uint8_t mode;    /* a DatacommMode */
    uint32_t credit; /* the time that the line has had in which to bring characters */
    bool ended, parity_error;
} HpDatacomm;

void tpu_send_to_port1(Tpu *tpu, uint8_t byte);

/* Takes in what a frame's time brings. */
void tpu_run_port1(Tpu *tpu);

/* The CPU wants a character from the reader. False if none can ever come. */
bool tpu_fill_reader(Tpu *tpu);

void hp_datacomm_state(HpDatacomm *datacomm, State *state);

#endif
