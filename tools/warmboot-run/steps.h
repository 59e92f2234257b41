/* The steps that warmboot-run can take. */
#ifndef TOOLS_WARMBOOT_RUN_STEPS_H
#define TOOLS_WARMBOOT_RUN_STEPS_H

#include "tools/frontend/frontend.h"

enum { EXIT_TIMED_OUT = 1, EXIT_USAGE = 2, EXIT_STEP_FAILED = 3 };

typedef struct Player {
    Frontend *frontend;
    uint32_t patience; /* the frames that a wait may take */
} Player;

typedef struct Step {
    const char *flag;
    bool takes_value;
    int (*take)(Player *player, const char *value); /* returns an exit status, having printed any fault */
} Step;

typedef struct Command {
    const Step *step; /* NULL ends a list */
    const char *value;
} Command;

Player player_of(Frontend *frontend);

/* NULL where there is none. */
const Step *step_named(const char *flag);

#endif
