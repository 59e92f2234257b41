/* The TPU's end of the mailbox. */
#ifndef MACHINES_HP125_TPU_REQUESTS_H
#define MACHINES_HP125_TPU_REQUESTS_H

#include "machines/hp125/tpu/mailbox.h"

typedef struct Tpu Tpu;

/* A command whose data is still coming. */
typedef struct HpRequest {
    uint8_t command;
    uint8_t count;
    uint8_t data[1 + MAIL_MAX_TEXT];
} HpRequest;

/* Passes the CPU one byte that it has not asked for. False if there is none, or no room for it. */
bool hp_tpu_post_notice(Tpu *tpu);

/* Posts a notice, or else takes the CPU's byte and answers it. False if the TPU can do neither for now. */
bool hp_tpu_serve_mailbox(Tpu *tpu);

void hp_request_state(HpRequest *request, State *state);

#endif
