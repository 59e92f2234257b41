#include "core/cpm/work.h"

enum { VERSION_1_WORDS = 20, VERSION_1_FCBS = 3, VERSION_1_RECORDS = 2 };

void cpm_work_state(CpmWork *work, State *state)
{
    bool is_short = state->version < 2;
    if (is_short && state_loaded(state))
        *work = (CpmWork){0};
    state_u8(state, &work->phase);
    for (size_t i = 0; i < (is_short ? VERSION_1_WORDS : CPM_WORK_WORDS); i++)
        state_u32(state, &work->words[i]);
    state_bytes(state, work->fcbs, (is_short ? VERSION_1_FCBS : CPM_WORK_FCBS) * sizeof *work->fcbs);
    state_bytes(state, work->records,
                (is_short ? VERSION_1_RECORDS : CPM_WORK_RECORDS) * sizeof *work->records);
}
