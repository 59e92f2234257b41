#include "core/cpm/work.h"

enum { VERSION_1_WORDS = 20 };

void cpm_work_state(CpmWork *work, State *state)
{
    state_u8(state, &work->phase);
    for (size_t i = 0; i < CPM_WORK_WORDS; i++) {
        if (i < VERSION_1_WORDS || state->version >= 2)
            state_u32(state, &work->words[i]);
        else
            work->words[i] = 0;
    }
    state_bytes(state, work->fcbs, sizeof work->fcbs);
    state_bytes(state, work->records, sizeof work->records);
}
