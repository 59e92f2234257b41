/* All that exists from the loading of content to its unloading. session.c has the power switch, the settings
 * and the order of a frame. */
#ifndef CORE_SESSION_SESSION_H
#define CORE_SESSION_SESSION_H

#include "core/session/input_state.h"
#include "core/session/menu_contents.h"
#include "core/session/settings.h"
#include "core/session/typist.h"
#include "core/ui/screen_keyboard.h"

typedef enum OpenMenu { NO_MENU, MACHINE_MENU, PROGRAM_MENU } OpenMenu;

/* What a state holds besides the machine, the disks and the ports. */
typedef struct SavedSessionState {
    uint64_t frame;
    Mixer mixer;
    Typist typist;
    Pad pad;
    InputState input;
    ScreenKeyboard screen_keyboard;
    OpenMenu menu;
    MenuPlace menu_place;
    MenuDepth menu_depth;
} SavedSessionState;

typedef struct Session {
    FrontendHooks hooks;
    Settings settings;
    DiskSet *disks;
    bool has_content;
    bool in_netplay; /* so nothing of this host, such as its clock, may reach the machine */

    const Machine *machine;
    /* The machine's struct and a copy that undoes a load, each with room for any machine. */
    void *computer, *spare;
    World world;
    size_t state_size;

    SavedSessionState saved;
    uint8_t frames_since_settling;
    MenuContents menu_contents;
    Display display;
    Spool printer;
    Serial serial;
    bool lost_settings; /* a machine's own could not be written */
} Session;

/* The disk that the frontend remembers from the last time. */
typedef struct InitialDisk {
    uint32_t index;
    char path[PATH_SIZE];
} InitialDisk;

/* Returns NULL for what cannot be loaded, having told the user why. */
Session *session_open(const FrontendHooks *hooks, const Settings *settings, const char *content,
                      const InitialDisk *initial);
void session_close(Session *session);

/* A disk set that knows the user's disk formats, for the caller to close; NULL where there are none. */
DiskSet *session_user_formats(FrontendHooks *hooks);

/* Acts on the settings that have changed. */
void session_configure(Session *session, const Settings *settings, bool resetting);
void session_reset(Session *session);

/* The first runs the machine and draws. The second follows when the frame is shown: it writes and saves. */
void session_run_frame(Session *session);
void session_end_frame(Session *session);

void session_show_options(const Session *session, const Machine *machine);
bool session_runs_original(const Session *session);

/* Starts a machine with the disks as they are. `command` is for the built-in system, and may be empty. */
void session_power_on(Session *session, const Machine *machine, const char *command);

/* The part of that which a state of another machine needs. */
void session_build_machine(Session *session, const Machine *machine);

#endif
