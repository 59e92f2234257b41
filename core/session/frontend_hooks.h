/* All that a session asks of the frontend. core/libretro provides it. */
#ifndef CORE_SESSION_FRONTEND_HOOKS_H
#define CORE_SESSION_FRONTEND_HOOKS_H

#include "core/base/host_files.h"
#include "core/machine.h"

enum { MESSAGE_SIZE = 512 };

typedef enum MessageLevel { MESSAGE_INFO, MESSAGE_WARNING, MESSAGE_ERROR, MESSAGE_LOG_ONLY } MessageLevel;

typedef struct FrontendHooks {
    HostFiles files;
    char system_folder[PATH_SIZE],
        save_folder[PATH_SIZE]; /* with their /warmboot; empty where there is none */
    bool muted;                 /* messages are dropped */

    void *context;
    void (*tell)(void *context, MessageLevel level, const char *message);

    /* Whether this is the copy that second-instance run-ahead shows, which must leave the host alone. */
    bool (*is_shadow)(void *context);

    /* The index of the value of one of a machine's own options. */
    uint8_t (*read_option)(void *context, const MachineOption *option);

    /* Hides the options that do not apply to the machine. */
    void (*show_options)(void *context, const Machine *machine, bool builtin_system);
} FrontendHooks;

/* Shows a message on the frontend's screen, and logs it. */
PRINTF_LIKE(3) void hooks_tell(const FrontendHooks *hooks, MessageLevel level, const char *format, ...);
bool hooks_is_shadow(const FrontendHooks *hooks);

#endif
