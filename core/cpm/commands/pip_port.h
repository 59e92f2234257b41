/* PIP's INP: and OUT:, as the SuperBrain's manual has them. They are the reader and the punch, but meanwhile
 * the machine is a terminal: keys are sent, and what comes back is shown. */
#ifndef CORE_CPM_COMMANDS_PIP_PORT_H
#define CORE_CPM_COMMANDS_PIP_PORT_H

#include "core/cpm/commands/pip_output.h"

typedef enum PipPortEvent {
    PIP_PORT_BUSY,
    PIP_PORT_QUIET,    /* nothing is happening, so the step may be idle */
    PIP_PORT_RECEIVED, /* a byte for INP:, which is the console's answer */
    PIP_PORT_DONE      /* OUT: is to send now, or INP: has ended */
} PipPortEvent;

/* A step of the dialogue. It first asks whether to echo, once for each command. */
PipPortEvent pip_talk(Cpm *cpm, bool is_receiving);

#endif
