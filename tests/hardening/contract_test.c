/* The core under a frontend that holds it to the letter of libretro.h: what may be called when, and for how
 * long a string lasts. AddressSanitizer sees a string that is used after its time. */
#define _XOPEN_SOURCE 700
#include "tests/hardening/setups.h"

#include <stdlib.h>

typedef enum Phase { ELSEWHERE, SETTING_ENVIRONMENT, LOADING, RUNNING } Phase;

static struct {
    retro_environment_t environment;
    Phase phase;
    bool refuses; /* all that a frontend may refuse */
    bool asked_for_vfs;
    char *lent;
    uint32_t polls, pictures, samples;
    struct retro_game_geometry geometry;
} strict;

static void lend(const char **text)
{
    char *copy = *text ? strdup(*text) : NULL;
    free(strict.lent);
    *text = strict.lent = copy;
}

static void check_phase(unsigned command)
{
    switch (command) {
    case RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME:
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_UPDATE_DISPLAY_CALLBACK:
        CHECK_EQ(strict.phase, SETTING_ENVIRONMENT);
        break;
    case RETRO_ENVIRONMENT_SET_PIXEL_FORMAT: CHECK_EQ(strict.phase, LOADING); break;
    case RETRO_ENVIRONMENT_SET_GEOMETRY: CHECK_EQ(strict.phase, RUNNING); break;
    case RETRO_ENVIRONMENT_GET_VFS_INTERFACE: strict.asked_for_vfs = true; break;
    case RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY:
    case RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY: CHECK(strict.asked_for_vfs); break;
    default: break;
    }
}

static bool on_environment(unsigned command, void *data)
{
    check_phase(command);
    if (strict.refuses && command != RETRO_ENVIRONMENT_SET_PIXEL_FORMAT)
        return false;
    bool answered = strict.environment(command, data);
    if (command == RETRO_ENVIRONMENT_GET_VARIABLE)
        lend(&((struct retro_variable *)data)->value);
    if (command == RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY || command == RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY)
        lend(data);
    return answered;
}

static void set_environment(retro_environment_t environment)
{
    strict.environment = environment;
    strict.phase = SETTING_ENVIRONMENT;
    retro_set_environment(on_environment);
    strict.phase = ELSEWHERE;
}

static void on_video(const void *pixels, unsigned width, unsigned height, size_t pitch)
{
    CHECK(strict.phase == RUNNING && (pixels || !strict.refuses));
    CHECK(width && width <= strict.geometry.max_width && height && height <= strict.geometry.max_height);
    CHECK_EQ(pitch, width * sizeof(uint32_t));
    strict.pictures++;
}

/* It takes only a part of a long batch. */
static size_t on_samples(const int16_t *samples, size_t frames)
{
    enum { MAX_FRAMES = 300 };
    CHECK(strict.phase == RUNNING && samples);
    frames = frames < MAX_FRAMES ? frames : MAX_FRAMES;
    strict.samples += (uint32_t)frames;
    return frames;
}

static void on_poll(void)
{
    strict.polls++;
}

static int16_t on_input(unsigned port, unsigned device, unsigned index, unsigned id)
{
    (void)port, (void)index;
    CHECK(strict.phase == RUNNING && strict.polls > 0);
    CHECK(!strict.refuses || device != RETRO_DEVICE_JOYPAD || id != RETRO_DEVICE_ID_JOYPAD_MASK);
    return 0;
}

/* The callbacks of a frame need not be there before the first one. */
static bool load_game(const struct retro_game_info *game)
{
    retro_set_video_refresh(NULL);
    retro_set_audio_sample_batch(NULL);
    retro_set_input_poll(NULL);
    retro_set_input_state(NULL);
    char *path = strdup(game->path);
    strict.phase = LOADING;
    bool loaded = retro_load_game(&(struct retro_game_info){.path = path});
    strict.phase = ELSEWHERE;
    free(path);
    retro_set_video_refresh(on_video);
    retro_set_audio_sample_batch(on_samples);
    retro_set_input_poll(on_poll);
    retro_set_input_state(on_input);
    return loaded;
}

static void run(void)
{
    static size_t state_size;
    struct retro_system_av_info info = {0};
    retro_get_system_av_info(&info);
    if (!state_size) {
        state_size = retro_serialize_size();
        strict.geometry = info.geometry;
    }
    strict.polls = strict.pictures = strict.samples = 0;
    strict.phase = RUNNING;
    retro_run();
    strict.phase = ELSEWHERE;
    CHECK(strict.polls > 0 && retro_serialize_size() <= state_size);
    CHECK_EQ(strict.pictures, 1);
    CHECK_EQ(strict.samples, info.timing.sample_rate / info.timing.fps);
}

static void start_strictly(void)
{
    rig_start(NULL, "speed=16x");
    Frontend *frontend = rig_frontend();
    CoreEntries core = frontend->core;
    core.set_environment = set_environment;
    core.load_game = load_game;
    core.run = run;
    frontend_close(frontend);
    frontend_open(frontend, &core);
    CHECK(frontend_load(
        frontend,
        write_zip("files.zip", (TestFile[]){{"NOTE.TXT", "A note", 0, 0}, {"EMPTY.TXT", "", 0, 0}, {0}})));
    rig_wait("A>");
}

static void check_states(void)
{
    Blob state = rig_save();
    CHECK(!retro_serialize(state.bytes, state.size - 1));
    rig_reset();
    rig_load(rig_save());
    rig_wait("A>");
}

TEST(hardening_keeps_to_the_text_of_libretro_h)
{
    start_strictly();
    for (const Machine *const *machine = machines; *machine; machine++) {
        rig_set(test_format("machine=%s", (*machine)->id));
        rig_wait("A>");
        rig_command("DIR", "EMPTY");
        rig_type("SAVE 1 X\rPIP Y=NOTE.TXT\rDEMO\r");
        rig_run(FRAMES_PER_SECOND);
        check_states();
    }
}

TEST(hardening_runs_where_the_frontend_refuses_all_but_the_pixel_format)
{
    strict.refuses = true;
    start_strictly();
    check_states();
}
