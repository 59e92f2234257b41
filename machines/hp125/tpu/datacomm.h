/* The two datacomm ports. The World has one serial line: it is on port 1, unless port 2 alone is mapped as a
 * source. Otherwise port 2 has a printer. Modem signals are left out. */
#ifndef MACHINES_HP125_TPU_DATACOMM_H
#define MACHINES_HP125_TPU_DATACOMM_H

#include "core/base/queue.h"
#include "machines/hp125/tpu/mailbox.h"
#include "machines/hp125/tpu/routes.h"

typedef struct HpDatacomm {
    uint8_t mode;    /* a DatacommMode, for port 1 */
    uint32_t credit; /* the time that the line has had in which to bring characters */
    bool ended, parity_error;
    bool got_xoff, sent_xoff;
    Queue held; /* what waits for XON */
} HpDatacomm;

/* FROM_PORT1 or FROM_PORT2. */
HpSource hp_tpu_line_port(const Tpu *tpu);

/* Port 2 has only the default. */
DatacommMode hp_tpu_line_mode(const Tpu *tpu);

void hp_tpu_send_to_line(Tpu *tpu, uint8_t byte);
void hp_tpu_send_break(Tpu *tpu);
void hp_tpu_hang_up(Tpu *tpu);

/* Forgets the replies that wait for a trigger, and what waits for XON. */
void hp_tpu_abandon_transfers(Tpu *tpu);

/* Takes in what a frame's time brings. */
void hp_tpu_run_line(Tpu *tpu);

/* False when the reader is at its end. */
bool hp_tpu_reader_may_fill(const Tpu *tpu);

void hp_datacomm_state(HpDatacomm *datacomm, State *state);

#endif
