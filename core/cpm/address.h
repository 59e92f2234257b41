/* A place in guest memory. Under CP/M-80 the segment is always 0. */
#ifndef CORE_CPM_ADDRESS_H
#define CORE_CPM_ADDRESS_H

#include "core/base/state.h"

typedef struct CpmAddress {
    uint16_t segment, offset;
} CpmAddress;

static inline void cpm_address_state(CpmAddress *address, State *state)
{
    state_u16(state, &address->segment);
    state_u16(state, &address->offset);
}

#endif
