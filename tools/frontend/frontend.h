/* A libretro frontend with no screen, for scripts and tests. It sees a core through the libretro ABI alone.
 * That ABI's callbacks carry no context, so one Frontend is open at a time. */
#ifndef TOOLS_FRONTEND_FRONTEND_H
#define TOOLS_FRONTEND_FRONTEND_H

#include "core/base/keys.h"

#include <libretro.h>

/* A core's entry points, however it was linked. */
typedef struct CoreEntries {
    void (*set_environment)(retro_environment_t);
    void (*set_video_refresh)(retro_video_refresh_t);
    void (*set_audio_sample)(retro_audio_sample_t);
    void (*set_audio_sample_batch)(retro_audio_sample_batch_t);
    void (*set_input_poll)(retro_input_poll_t);
    void (*set_input_state)(retro_input_state_t);
    void (*init)(void);
    void (*deinit)(void);
    bool (*load_game)(const struct retro_game_info *);
    void (*unload_game)(void);
    void (*get_system_info)(struct retro_system_info *);
    void (*get_system_av_info)(struct retro_system_av_info *);
    void (*run)(void);
    void (*reset)(void);
    size_t (*serialize_size)(void);
    bool (*serialize)(void *, size_t);
    bool (*unserialize)(const void *, size_t);
    void *(*get_memory_data)(unsigned);
    size_t (*get_memory_size)(unsigned);
} CoreEntries;

/* clang-format off */
#define CORE_ENTRY_POINTS(each) \
    each(set_environment) each(set_video_refresh) each(set_audio_sample) each(set_audio_sample_batch) \
    each(set_input_poll) each(set_input_state) each(init) each(deinit) each(load_game) each(unload_game) \
    each(get_system_info) each(get_system_av_info) each(run) each(reset) each(serialize_size) each(serialize) \
    each(unserialize) each(get_memory_data) each(get_memory_size)

/* The initialiser for a core that is linked into the program. */
#define LINKED_ENTRY(name) .name = retro_##name,
#define LINKED_CORE {CORE_ENTRY_POINTS(LINKED_ENTRY)}
/* clang-format on */

enum {
    FRONTEND_MAX_OPTIONS = 128,
    FRONTEND_NAME_SIZE = 64,
    FRONTEND_MESSAGES_SIZE = 8192,
    FRONTEND_COLUMNS = 80,
    FRONTEND_MAX_ROWS = 32,
    FRONTEND_TEXT_SIZE = FRONTEND_MAX_ROWS * (FRONTEND_COLUMNS + 1) + 1,
    FRONTEND_KEY_FRAMES = 6,
    FRONTEND_MAX_REGIONS = 4
};

typedef struct FrontendOption {
    char key[FRONTEND_NAME_SIZE];
    char value[FRONTEND_NAME_SIZE]; /* empty leaves the core its default */
    bool hidden;
} FrontendOption;

/* All zero is a closed frontend with the newest interfaces. */
typedef struct Frontend {
    /* Set these before frontend_open. */
    const char *system_folder, *save_folder;
    uint32_t older_interfaces; /* 1 offers options v1, and 2 only the first options, disks and messages */
    bool cannot_dupe;
    struct retro_vfs_interface *vfs;
    void (*log)(const char *line);
    void (*after_frame)(void);

    /* What the core reads; change it at any time. */
    uint16_t buttons; /* a bit for each RETRO_DEVICE_ID_JOYPAD button */
    bool keys[RETROK_LAST];
    retro_input_state_t other_input; /* answers for other ports and devices; may be NULL */
    bool mute_video, mute_audio;     /* as in the frames that run-ahead throws away */
    bool never_wants_audio;          /* as for the second instance of run-ahead */
    enum retro_savestate_context state_context;

    /* What the core has given. */
    uint32_t *pixels; /* 0xRRGGBB, `width` from line to line */
    uint32_t width, height;
    float aspect;
    uint64_t frames, duped_frames;
    uint32_t loudness; /* the largest sample so far */
    uint32_t lights;   /* a bit for each that is lit */
    char messages[FRONTEND_MESSAGES_SIZE];
    uint32_t errors; /* that the core has logged */
    FrontendOption options[FRONTEND_MAX_OPTIONS];
    const struct retro_core_options_v2 *definitions;
    const struct retro_input_descriptor *descriptors;
    struct retro_disk_control_ext_callback disks;
    const struct retro_controller_info *ports;
    struct retro_memory_descriptor regions[FRONTEND_MAX_REGIONS]; /* of the memory map; the rest are zero */
    retro_keyboard_event_t keyboard;

    CoreEntries core;
    bool open, loaded, options_changed;
} Frontend;

/* frontend_close keeps the settings and the options' values, so the frontend can be opened again. */
void frontend_open(Frontend *frontend, const CoreEntries *core);
bool frontend_load(Frontend *frontend, const char *content);
void frontend_close(Frontend *frontend);
void frontend_run(Frontend *frontend, uint32_t frames);

/* Takes "speed=4x" or "warmboot_speed=4x". Returns NULL, or the fault. Once a core has declared its options,
 * only those and their values are accepted. */
const char *frontend_set_option(Frontend *frontend, const char *setting);
const FrontendOption *frontend_option(const Frontend *frontend, const char *key);

/* False where the set has no such disk. */
bool frontend_swap_disk(Frontend *frontend, uint32_t index);

/* Every row of the core's text plane, without its trailing spaces and ended by "\n". Returns `text`. */
char *frontend_text(const Frontend *frontend, char text[FRONTEND_TEXT_SIZE]);

/* Runs until the text is on the screen; false when it does not come in time. */
bool frontend_wait(Frontend *frontend, const char *wanted, uint32_t max_frames);

/* One event for the keyboard callback, which polling then agrees with. */
void frontend_key_event(Frontend *frontend, bool down, uint32_t keycode, uint32_t character,
                        uint16_t modifiers);

/* These send what RetroArch does for a US keyboard under X11, and run FRONTEND_KEY_FRAMES frames a key. */
void frontend_press(Frontend *frontend, Key key);
void frontend_type(Frontend *frontend, const char *utf8);

/* Takes the first character off a text. */
Key frontend_next_key(const char **utf8);

/* With `as_seen`, the picture is enlarged to the shape that it has on a monitor. */
bool frontend_write_png(const Frontend *frontend, const char *path, bool as_seen);

#endif
