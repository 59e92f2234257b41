#include "core/libretro/instance.h"

#include "core/libretro/files.h"
#include "core/libretro/options.h"
#include "core/session/key_routing.h"
#include "core/session/snapshot.h"

static void tell(void *environment, MessageLevel level, const char *message)
{
    static const enum retro_log_level levels[] = {[MESSAGE_INFO] = RETRO_LOG_INFO,
                                                  [MESSAGE_WARNING] = RETRO_LOG_WARN,
                                                  [MESSAGE_ERROR] = RETRO_LOG_ERROR};
    const Environment *frontend = environment;
    if (level != MESSAGE_LOG_ONLY)
        environment_tell(environment, levels[level], "%s", message);
    else if (frontend->log && !frontend->is_shadow)
        frontend->log(RETRO_LOG_INFO, "[Warmboot]\n%s\n", message);
}

static bool is_shadow(void *environment)
{
    return ((const Environment *)environment)->is_shadow;
}

static uint8_t read_option(void *environment, const MachineOption *option)
{
    return options_read_own(environment, option);
}

static void show_options(void *environment, const Machine *machine, bool builtin_system)
{
    options_show(environment, machine, builtin_system);
}

static FrontendHooks hooks_of(Environment *environment)
{
    FrontendHooks hooks = {.files = files_of(environment),
                           .context = environment,
                           .tell = tell,
                           .is_shadow = is_shadow,
                           .read_option = read_option,
                           .show_options = show_options};
    files_system_folder(environment, hooks.system_folder);
    return hooks;
}

/* The user's formats are declared from the first, or a frontend would discard a stored choice of one. */
void instance_declare_options(Environment *environment)
{
    FrontendHooks hooks = hooks_of(environment);
    DiskSet *formats = session_user_formats(&hooks);
    options_declare(environment, formats);
    disk_set_close(formats);
}

static void configure_controls(Instance *instance, const Settings *settings)
{
    instance->controls.keyboard.layout = settings->layout;
    instance->controls.keyboard.positional = settings->positional_keys;
    pad_describe(instance->environment, settings->pad_actions);
}

bool instance_open(Instance *instance, Environment *environment, const char *content,
                   const InitialDisk *initial)
{
    FrontendHooks hooks = hooks_of(environment);
    files_save_folder(environment, hooks.save_folder);
    Settings settings = options_read(environment);
    *instance = (Instance){
        .environment = environment,
        .controls = {.environment = environment, .polls_every_key = !environment->sends_key_events},
        .presenter.environment = environment};
    instance->session = session_open(&hooks, &settings, content, initial);
    if (!instance->session)
        return false;
    configure_controls(instance, &settings);
    memory_map_update(&instance->memory_map, environment, instance->session);
    return true;
}

void instance_close(Instance *instance)
{
    if (!instance->session)
        return;
    session_close(instance->session);
    instance->session = NULL;
    presenter_close(&instance->presenter);
}

static void follow_options(Instance *instance, bool resetting)
{
    bool changed = false;
    bool reported = instance->environment->call(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &changed) && changed;
    if (!reported && !resetting) /* some frontends never report a change */
        return;
    Settings settings = options_read(instance->environment);
    configure_controls(instance, &settings);
    session_configure(instance->session, &settings, resetting);
}

void instance_reset(Instance *instance)
{
    follow_options(instance, true);
    instance->controls.keyboard.presses.count = 0;
    session_reset(instance->session);
}

void instance_run_frame(Instance *instance)
{
    bool video_wanted = environment_start_frame(instance->environment);
    instance->session->in_netplay = environment_in_netplay(instance->environment);
    follow_options(instance, false);
    controls_run_frame(&instance->controls, instance->session);
    session_run_frame(instance->session);
    presenter_show(&instance->presenter, instance->session, video_wanted);
    session_end_frame(instance->session);
    memory_map_update(&instance->memory_map, instance->environment, instance->session);
}

static void follow_run_ahead(Instance *instance)
{
    enum retro_savestate_context context = environment_state_context(instance->environment);
    /* RetroArch's second instance has taken the key events and the memory map, so this one takes them back.
     * It polls as well, because only a change in what is polled brings the second instance up to date. */
    if (context == RETRO_SAVESTATE_CONTEXT_RUNAHEAD_SAME_BINARY) {
        environment_claim_keyboard(instance->environment);
        if (!instance->controls.polls_every_key)
            instance->memory_map.machine = NULL;
        instance->controls.polls_every_key = true;
    }
    if (context == RETRO_SAVESTATE_CONTEXT_RUNAHEAD_SAME_INSTANCE)
        serial_expect_return(&instance->session->serial);
}

bool instance_save_state(Instance *instance, uint8_t *bytes, size_t size)
{
    Session *session = instance->session;
    if (size < session->state_size)
        return false;
    follow_run_ahead(instance);
    /* Keys typed before a save belong in it. */
    if (session->saved.menu == NO_MENU && !environment_in_netplay(instance->environment))
        route_keys(session, &instance->controls.keyboard.presses);
    return snapshot_save(session, bytes, size);
}

bool instance_load_state(Instance *instance, const uint8_t *bytes, size_t size)
{
    if (!snapshot_load(instance->session, bytes, size))
        return false;
    memory_map_update(&instance->memory_map, instance->environment, instance->session);
    if (environment_state_context(instance->environment) == RETRO_SAVESTATE_CONTEXT_RUNAHEAD_SAME_BINARY) {
        instance->environment->fed_by_run_ahead = true;
        instance->controls.keyboard.presses.count = 0; /* the first instance has these keys too */
    }
    return true;
}
