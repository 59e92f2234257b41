#include "tests/support/replay.h"

#include <string.h>

Replay replay_record(uint32_t frames)
{
    Replay replay = {.start = rig_save(), .frames = frames};
    rig_run(frames);
    replay.end = rig_save();
    replay.digest = rig_digest();
    return replay;
}

void replay_check(Replay replay)
{
    rig_load(replay.start);
    rig_run(replay.frames);
    Blob end = rig_save();
    RIG_CHECK(rig_digest() == replay.digest);
    RIG_CHECK(end.size == replay.end.size && memcmp(end.bytes, replay.end.bytes, end.size) == 0);
}

void check_replay(uint32_t frames)
{
    check_replays_from(1, 0, frames);
}

void check_replays_from(uint32_t count, uint32_t apart, uint32_t frames)
{
    Blob *states = test_alloc(count * sizeof *states);
    for (uint32_t i = 0; i < count; i++) {
        states[i] = rig_save();
        rig_run(apart);
    }
    Replay last = replay_record(frames - count * apart);
    for (uint32_t i = 0; i < count; i++) {
        rig_restart();
        replay_check((Replay){states[i], last.end, frames - i * apart, last.digest});
    }
}
