/* Knows the programs that move by WordStar's control keys on any terminal, and would take a terminal's own
 * arrow codes for text or for commands. */
#ifndef CORE_TERMINAL_EDITORS_H
#define CORE_TERMINAL_EDITORS_H

#include "core/base/state.h"

/* Any program replaces this much of the one before it. */
enum { EDITOR_START_SIZE = 128, EDITOR_RECENT_SIZE = 24 };

/* Zeroed to begin with. */
typedef struct EditorWatch {
    uint8_t recent[EDITOR_RECENT_SIZE]; /* the last text printed, with one space for many */
    bool signed_on;
    uint16_t signer; /* the second and third byte of the program that did, or 0 for any program */
} EditorWatch;

/* Takes a byte of output. True if it ends a sign-on, which the caller then passes to editors_note_sign_on. */
bool editors_watch(EditorWatch *watch, uint8_t byte);

/* `start` is the start of the program that is running. */
void editors_note_sign_on(EditorWatch *watch, const uint8_t start[EDITOR_START_SIZE]);
bool editors_include(const EditorWatch *watch, const uint8_t start[EDITOR_START_SIZE]);

void editors_state(EditorWatch *watch, State *state);

#endif
