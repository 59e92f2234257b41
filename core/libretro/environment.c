#include "core/libretro/environment.h"

#include "core/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    VFS_WITH_FOLDERS = 3,
    ENABLE_VIDEO = 1,
    HARD_DISABLE_AUDIO = 8,
    NETPLAY_PATIENCE = 30,
    MIN_MILLISECONDS = 2500,
    MILLISECONDS_A_CHARACTER = 45
};

void environment_find_vfs(Environment *environment)
{
    struct retro_vfs_interface_info info = {VFS_WITH_FOLDERS, NULL};
    environment->vfs = environment->call(RETRO_ENVIRONMENT_GET_VFS_INTERFACE, &info) ? info.iface : NULL;
}

void environment_survey(Environment *environment)
{
    retro_environment_t call = environment->call;
    struct retro_log_callback log = {NULL};
    struct retro_led_interface lights = {NULL};
    bool can_dupe = false, has_masks = false;
    unsigned version = 0;
    environment->log = call(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &log) ? log.log : NULL;
    environment->set_light = call(RETRO_ENVIRONMENT_GET_LED_INTERFACE, &lights) ? lights.set_led_state : NULL;
    environment->can_dupe = call(RETRO_ENVIRONMENT_GET_CAN_DUPE, &can_dupe) && can_dupe;
    environment->has_button_masks = call(RETRO_ENVIRONMENT_GET_INPUT_BITMASKS, &has_masks);
    environment->message_version =
        call(RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION, &version) ? version : 0;
    environment->is_shadow = environment->fed_by_run_ahead = false;
    environment->repeat_frames_left = environment->netplay_frames = 0;
}

void environment_claim_keyboard(Environment *environment)
{
    environment->sends_key_events =
        environment->call(RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK, &environment->keyboard);
}

bool environment_start_frame(Environment *environment)
{
    int enabled = 0;
    if (environment->repeat_frames_left)
        environment->repeat_frames_left--;
    if (environment->netplay_frames)
        environment->netplay_frames--;
    if (!environment->call(RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE, &enabled))
        enabled = ENABLE_VIDEO;
    /* A frontend that never wants sound may set the flag too, so it does not suffice alone. */
    environment->is_shadow = enabled & HARD_DISABLE_AUDIO && environment->fed_by_run_ahead;
    return enabled & ENABLE_VIDEO;
}

enum retro_savestate_context environment_state_context(Environment *environment)
{
    int context = RETRO_SAVESTATE_CONTEXT_NORMAL;
    if (!environment->call(RETRO_ENVIRONMENT_GET_SAVESTATE_CONTEXT, &context))
        return RETRO_SAVESTATE_CONTEXT_NORMAL;
    if (context == RETRO_SAVESTATE_CONTEXT_ROLLBACK_NETPLAY)
        environment->netplay_frames = NETPLAY_PATIENCE;
    return (enum retro_savestate_context)context;
}

bool environment_in_netplay(const Environment *environment)
{
    return environment->netplay_frames != 0;
}

static void show(const Environment *environment, enum retro_log_level level, const char *text,
                 unsigned milliseconds)
{
    if (environment->message_version >= 1) {
        struct retro_message_ext message = {.msg = text,
                                            .duration = milliseconds,
                                            .priority = level,
                                            .level = level,
                                            .target = RETRO_MESSAGE_TARGET_OSD,
                                            .type = RETRO_MESSAGE_TYPE_NOTIFICATION,
                                            .progress = -1};
        environment->call(RETRO_ENVIRONMENT_SET_MESSAGE_EXT, &message);
    } else {
        struct retro_message message = {text, milliseconds * FRAMES_PER_SECOND / 1000};
        environment->call(RETRO_ENVIRONMENT_SET_MESSAGE, &message);
    }
}

void environment_tell(Environment *environment, enum retro_log_level level, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    bool still_shown = environment->repeat_frames_left && strcmp(text, environment->last_message) == 0;
    if (environment->is_shadow || still_shown)
        return;
    unsigned milliseconds = MIN_MILLISECONDS + MILLISECONDS_A_CHARACTER * (unsigned)strlen(text);
    memcpy(environment->last_message, text, strlen(text) + 1);
    environment->repeat_frames_left = (uint16_t)(milliseconds * FRAMES_PER_SECOND / 1000);
    if (environment->log)
        environment->log(level, "[Warmboot] %s\n", text);
    show(environment, level, environment->last_message, milliseconds);
}
