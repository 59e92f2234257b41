/* All that the terminal sends as a block: status, cursor sensing, ENTER, transmit keys and completion codes.
 * The CPU gets them at once; a remote computer gets them after the handshake that straps G and H choose. */
#ifndef MACHINES_HP125_TPU_REPLIES_H
#define MACHINES_HP125_TPU_REPLIES_H

#include "machines/hp125/tpu/routes.h"

/* When several wait, each trigger sends the first of them. */
typedef enum HpReply {
    REPLY_PRIMARY_STATUS,
    REPLY_SECONDARY_STATUS,
    REPLY_PRINTER_STATUS,
    REPLY_LINE_POSITION,
    REPLY_SCREEN_POSITION,
    REPLY_SOFTKEY,
    REPLY_ENTER,
    REPLY_REST_OF_LINE,
    REPLY_COMPLETION,
    REPLY_IDENTITY,
    HP_REPLIES
} HpReply;

typedef struct HpReplies {
    uint16_t pending; /* a bit for each HpReply that waits for the remote computer */
    bool triggered;   /* the remote computer has sent a DC1 that nothing has used */
    bool sent_dc2;
    uint8_t softkey, printer; /* which one a reply is about */
} HpReplies;

enum { HP_STATUS_BYTES = 7 };

void hp_tpu_reply(Tpu *tpu, HpSource asker, HpReply reply);

/* The remote computer has sent DC1. */
void hp_tpu_trigger(Tpu *tpu);

/* Primary and then secondary, as printable characters. */
void hp_tpu_status(const Tpu *tpu, uint8_t status[2 * HP_STATUS_BYTES]);

void hp_replies_state(HpReplies *replies, State *state);

#endif
