#include "core/chips/daisy_chain.h"

void daisy_append(DaisyChain *chain, DaisyLink *links, uint32_t count)
{
    for (uint32_t i = 0; i < count && chain->count < DAISY_MAX_LINKS; i++)
        chain->links[chain->count++] = &links[i];
}

static DaisyLink *first_in_line(const DaisyChain *chain)
{
    for (uint32_t i = 0; i < chain->count && !chain->links[i]->in_service; i++)
        if (chain->links[i]->requesting)
            return chain->links[i];
    return NULL;
}

bool daisy_irq(const DaisyChain *chain)
{
    return first_in_line(chain) != NULL;
}

uint8_t daisy_acknowledge(DaisyChain *chain)
{
    DaisyLink *link = first_in_line(chain);
    if (!link)
        return DAISY_NO_VECTOR;
    link->requesting = link->held;
    link->in_service = true;
    return link->vector;
}

void daisy_reti(DaisyChain *chain)
{
    for (uint32_t i = 0; i < chain->count; i++) {
        if (chain->links[i]->in_service) {
            chain->links[i]->in_service = false;
            return;
        }
    }
}

void daisy_link_state(DaisyLink *link, State *state)
{
    state_bool(state, &link->requesting);
    state_bool(state, &link->in_service);
    state_u8(state, &link->vector);
}
