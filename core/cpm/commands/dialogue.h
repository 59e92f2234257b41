/* For commands that are worked by single keys. */
#ifndef CORE_CPM_COMMANDS_DIALOGUE_H
#define CORE_CPM_COMMANDS_DIALOGUE_H

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/command.h"

/* The next step is in `phase`, and finds the key, which has not been echoed. */
static inline CpmStep cpm_await_key(Cpm *cpm, uint8_t phase)
{
    cpm_go_to(cpm, phase);
    return cpm_ask(cpm, CPM_ASK_KEY);
}

static inline CpmStep cpm_await_another_key(Cpm *cpm)
{
    return cpm_ask(cpm, CPM_ASK_KEY);
}

/* In upper case. */
static inline uint8_t cpm_key(const Cpm *cpm)
{
    return ascii_upper(cpm_answer(cpm));
}

static inline bool cpm_key_escapes(const Cpm *cpm)
{
    return cpm_answer(cpm) == ASCII_ESCAPE || cpm_answer(cpm) == CTRL_C;
}

/* The key as one of `count` choices that begin with `first`, counted from 0; or else -1. */
static inline int32_t cpm_key_choice(const Cpm *cpm, char first, size_t count)
{
    int32_t choice = cpm_key(cpm) - first;
    return choice >= 0 && (size_t)choice < count ? choice : -1;
}

static inline char cpm_drive_letter(uint32_t drive)
{
    return (char)(drive < CPM_MAX_DRIVES ? 'A' + drive : '?');
}

/* How work that takes many steps stands. */
typedef struct CpmOutcome {
    bool ended;
    const char *fault; /* why it has ended early, or NULL */
} CpmOutcome;

#endif
