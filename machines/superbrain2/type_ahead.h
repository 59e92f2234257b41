/* The built-in BIOS's keyboard: its buffer of 128 keys, the keypad's table, and the keys that it acts on. */
#ifndef MACHINES_SUPERBRAIN2_TYPE_AHEAD_H
#define MACHINES_SUPERBRAIN2_TYPE_AHEAD_H

#include "machines/superbrain2/board.h"

enum { SB_KEYPAD_KEYS = 18 };

/* A program that takes no key for this many frames is taken to have stopped reading. */
enum { SB_LONGEST_PAUSE = 8 * FRAMES_PER_SECOND };

void sb_type_ahead_begin_frame(SuperBrain *sb);

/* The next key, or CPM_WAIT. */
int32_t sb_type_ahead_take(SuperBrain *sb);

#endif
