/* All that exists from the loading of content to its unloading. The files that share it:
 *   session.c    power, options, and the order of a frame
 *   host.c       what a machine may ask of the world
 *   launcher.c   autostart, and the menus of machines and programs
 *   controls.c   keyboard and pad, on their way to a menu, the on-screen keyboard or the machine
 *   typist.c     when the machine gets its keys
 *   display.c    picture, text plane, sound and drive lights
 *   snapshot.c   save states */
#ifndef CORE_SESSION_SESSION_H
#define CORE_SESSION_SESSION_H

#include "core/libretro/keyboard.h"
#include "core/libretro/options.h"
#include "core/ui/menu.h"
#include "core/ui/screen_keyboard.h"

enum {
    MAX_MENU_ITEMS = 512,
    MENU_LABEL_SIZE = sizeof "FILENAME.COM on B:",
    COMMAND_SIZE = sizeof "A:FILENAME"
};

typedef enum OpenMenu { NO_MENU, MACHINE_MENU, PROGRAM_MENU } OpenMenu;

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

/* What a state holds besides the machine, the disks and the ports. */
typedef struct SavedSessionState {
    uint64_t frame;
    Mixer mixer;
    Typist typist;
    Pad pad;
    ScreenKeyboard screen_keyboard;
    OpenMenu menu;
    MenuPlace menu_place;
} SavedSessionState;

/* The open menu's items, which follow from the disks. */
typedef struct MenuContents {
    bool is_current;
    Menu menu;
    MenuItem items[MAX_MENU_ITEMS + 1];
    Program programs[MAX_MENU_ITEMS];
    char labels[MAX_MENU_ITEMS][MENU_LABEL_SIZE];
} MenuContents;

typedef struct Display {
    bool afresh;            /* the screen is not the machine's own last drawing */
    bool unshown;           /* the frontend has not had this picture */
    uint32_t width, height; /* as the frontend knows them */
    uint8_t light_frames[DRIVES_MAX_LETTERS];
    uint8_t text[SCREEN_MAX_ROWS][SCREEN_COLUMNS];
    int16_t samples[2 * MIXER_FRAME_SAMPLES];
    Overlay overlay;
    Screen screen;
    Renderer renderer;
} Display;

typedef struct Session {
    Environment *environment;
    Settings settings;
    char system_folder[PATH_SIZE], save_folder[PATH_SIZE];
    DiskSet *disks;
    bool has_content;

    const Machine *machine;
    /* The machine's struct and a copy that undoes a load, each with room for any machine. */
    void *computer, *spare;
    World world;
    size_t state_size;

    SavedSessionState saved;
    Keyboard keyboard;
    bool polls_every_key; /* key events may not reach this instance */
    uint8_t frames_since_settling;
    MenuContents menu_contents;
    Display display;
    Spool printer;
    Serial serial;
} Session;

/* The disk that the frontend remembers from the last time. */
typedef struct InitialDisk {
    uint32_t index;
    char path[PATH_SIZE];
} InitialDisk;

/* session.c. Opening returns NULL for what cannot be loaded, having told the user why. */
Session *session_open(Environment *environment, const char *content, const InitialDisk *initial);
void session_close(Session *session);
void session_reset(Session *session);
void session_run_frame(Session *session);
void session_declare_options(Environment *environment);
void session_show_options(const Session *session, const Machine *machine);
bool session_runs_original(const Session *session);

/* Starts a machine with the disks as they are. `command` is for the built-in system, and may be empty. */
void session_power_on(Session *session, const Machine *machine, const char *command);

/* The part of that which a state of another machine needs. */
void session_build_machine(Session *session, const Machine *machine);

/* host.c */
void world_connect(Session *session);
void world_prepare(Session *session, const Machine *machine); /* ROMs, options and the time, for a power-on */
void world_release_roms(World *world);

/* launcher.c */
void launcher_start(Session *session, const Machine *machine);
void launcher_offer_machines(Session *session);
void launcher_open_menu(Session *session);
void launcher_press(Session *session, Key key);
const Menu *launcher_menu(Session *session); /* NULL while none is open */

/* controls.c */
void controls_key_event(Session *session, bool down, uint32_t keycode, uint32_t character,
                        uint16_t modifiers);
void controls_take_keys(Session *session); /* those that the keyboard has collected */
void controls_run_frame(Session *session);

/* typist.c. The two frame calls are for frames in which the machine runs. */
void typist_add_key(Typist *typist, Key key);
void typist_await_prompt(Typist *typist, const char command[COMMAND_SIZE]);
void typist_start_frame(Session *session);
void typist_end_frame(Session *session);
void typist_state(Typist *typist, State *state);

/* display.c */
void display_draw(Session *session);
void display_present(Session *session, bool video_wanted);
struct retro_game_geometry display_geometry(const Display *display);
void display_lights_out(Session *session);

#endif
