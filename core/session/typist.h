/* Hands the waiting keys to the machine as a person would: one a frame, and with an eye on the screen. */
#ifndef CORE_SESSION_TYPIST_H
#define CORE_SESSION_TYPIST_H

#include "core/session/display.h"
#include "core/ui/key_queue.h"

enum { COMMAND_SIZE = sizeof "A:FILENAME" };

typedef struct Typist {
    KeyQueue keys;

    /* After each line of a burst, the rest waits until the cursor and the disks are still. */
    uint16_t pause_frames_left, cursor_place;
    uint8_t still_frames;

    /* An original system is given its first command by typing, once its prompt shows. */
    uint8_t command[COMMAND_SIZE];
    uint16_t command_frames_left;
    uint8_t prompt_frames;
} Typist;

void typist_add_key(Typist *typist, Key key);
void typist_await_prompt(Typist *typist, const char command[COMMAND_SIZE]);

/* These two are for frames in which the machine runs. */
void typist_start_frame(Typist *typist, const Machine *machine, void *computer);
void typist_end_frame(Typist *typist, const Display *display, bool disk_works);

void typist_state(Typist *typist, State *state);

#endif
