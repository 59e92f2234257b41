/* The frontend, as the core sees it: its callbacks, and what it has turned out to offer. */
#ifndef CORE_LIBRETRO_ENVIRONMENT_H
#define CORE_LIBRETRO_ENVIRONMENT_H

#include "core/session/frontend_hooks.h"

#include <libretro.h>

typedef struct Environment {
    retro_environment_t call;
    retro_video_refresh_t video;
    retro_audio_sample_batch_t audio;
    retro_input_poll_t poll;
    retro_input_state_t input;
    struct retro_keyboard_callback keyboard; /* the core's own */

    /* These three may be NULL. */
    retro_log_printf_t log;
    retro_set_led_state_t set_light;
    const struct retro_vfs_interface *vfs;

    char save_folder[PATH_SIZE]; /* the core's own, once files_save_folder has asked */

    bool can_dupe, has_button_masks, sends_key_events;
    unsigned message_version;

    /* The copy of the core that second-instance run-ahead shows, which must leave the host alone. */
    bool is_shadow;
    bool fed_by_run_ahead; /* a state has come from another instance */

    uint32_t keyboard_ports; /* a bit for each port whose device is a keyboard */
    uint8_t netplay_frames;  /* for how much longer netplay is taken to be on */

    char last_message[MESSAGE_SIZE];
    uint16_t repeat_frames_left; /* until the last message may be shown again */
} Environment;

/* It must precede the first question about a folder. */
void environment_find_vfs(Environment *environment);

/* Finds the rest, for retro_load_game. */
void environment_survey(Environment *environment);

void environment_claim_keyboard(Environment *environment);

/* Whether the frontend will show this frame. Call it at the start of each. */
bool environment_start_frame(Environment *environment);

/* Why a state is saved or loaded. Netplay shows itself in no other way; it saves one in every frame. */
enum retro_savestate_context environment_state_context(Environment *environment);
bool environment_in_netplay(const Environment *environment);

/* Shows a message on the frontend's screen, and logs it. */
PRINTF_LIKE(3)
void environment_tell(Environment *environment, enum retro_log_level level, const char *format, ...);

#endif
