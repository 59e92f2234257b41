/* The SuperBrain's side of the built-in system: its BIOS and its interrupts.
 *
 * The work of Intertec's interrupt handler is done once a frame, out of the processor's sight, so that
 * programs for other machines may use RST 7 and the stack as they please. A program that puts a handler of
 * its own at 0038 gets the real interrupts (hook.h). */
#ifndef MACHINES_SUPERBRAIN2_BUILTIN_H
#define MACHINES_SUPERBRAIN2_BUILTIN_H

#include "core/cpm/cpm80/cpm80.h"
#include "machines/superbrain2/hook.h"
#include "machines/superbrain2/options.h"

struct SuperBrain;

typedef struct SbBuiltin {
    Cpm80 system;
    SbHook hook;
    uint16_t frames_unread;        /* that keys have lain typed ahead with none taken */
    bool in_service;               /* the real handler would have run in this frame */
    bool drives_screen;            /* false once a program has taken the 8255 over, until the next service */
    uint8_t settings[SB_SETTINGS]; /* the options as last applied */
} SbBuiltin;

/* Wiring alone, which both systems need. */
void sb_builtin_init(struct SuperBrain *sb);
void sb_builtin_start(struct SuperBrain *sb);

/* Returns whether the processor is to see this interrupt. */
bool sb_builtin_interrupt(struct SuperBrain *sb);

void sb_builtin_begin_frame(struct SuperBrain *sb);
void sb_builtin_end_frame(struct SuperBrain *sb);
void sb_builtin_state(SbBuiltin *builtin, State *state);

#endif
