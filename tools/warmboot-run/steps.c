#define _XOPEN_SOURCE 700
#include "tools/warmboot-run/steps.h"

#include "core/base/bytes.h"
#include "core/host/os_files.h"
#include "tools/warmboot-run/system.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FRAMES_A_SECOND = 60,
    FIRST_PATIENCE = 60 * FRAMES_A_SECOND,
    FRAMES_TO_SETTLE = 30,
    FUNCTION_KEYS = 15
};

typedef struct Name {
    const char *name;
    uint32_t value;
} Name;

static const Name modifier_names[] = {
    {"shift-", KEY_SHIFT}, {"ctrl-", KEY_CTRL}, {"alt-", KEY_ALT}, {"keypad-", KEY_KEYPAD}};
static const Name key_names[] = {
    {"return", '\r'},        {"space", ' '},
    {"escape", 0x1B},        {"tab", '\t'},
    {"backspace", '\b'},     {"delete", 0x7F},
    {"up", KEY_UP},          {"down", KEY_DOWN},
    {"left", KEY_LEFT},      {"right", KEY_RIGHT},
    {"home", KEY_HOME},      {"end", KEY_END},
    {"pageup", KEY_PAGE_UP}, {"pagedown", KEY_PAGE_DOWN},
    {"insert", KEY_INSERT},  {"print", KEY_PRINT},
    {"pause", KEY_PAUSE},
};

Player player_of(Frontend *frontend)
{
    return (Player){frontend, FIRST_PATIENCE};
}

static int fail(int status, const char *value, const char *fault)
{
    fprintf(stderr, "warmboot-run: %s: %s\n", value, fault);
    return status;
}

static bool parse_number(const char *text, uint32_t *number)
{
    char *rest = NULL;
    unsigned long long value = strtoull(text, &rest, 10);
    *number = (uint32_t)value;
    return isdigit((unsigned char)*text) && !*rest && value <= UINT32_MAX;
}

static int set_option(Player *player, const char *setting)
{
    const char *fault = frontend_set_option(player->frontend, setting);
    if (fault)
        return fail(EXIT_USAGE, setting, fault);
    if (player->frontend->loaded)
        frontend_run(player->frontend, 1);
    return EXIT_SUCCESS;
}

/* Returns how many characters follow the backslash, or 0 where they are no escape. */
static size_t parse_escape(const char *text, uint32_t *code)
{
    static const char letters[] = "rnteb\\", codes[] = "\r\n\t\x1B\b\\";
    if (text[0] == 'x' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
        *code = (uint32_t)strtoul((const char[]){text[1], text[2], '\0'}, NULL, 16);
        return 3;
    }
    const char *letter = *text ? strchr(letters, *text) : NULL;
    *code = letter ? (uint8_t)codes[letter - letters] : 0;
    return letter != NULL;
}

static int type_text(Player *player, const char *text)
{
    for (const char *next = text; *next;) {
        if (*next != '\\') {
            frontend_press(player->frontend, frontend_next_key(&next));
            continue;
        }
        uint32_t code = 0;
        size_t length = parse_escape(next + 1, &code);
        if (!length)
            return fail(EXIT_USAGE, text,
                        "a backslash is followed by r, n, t, e, b, xHH or another backslash");
        frontend_press(player->frontend, (Key){code, 0});
        next += 1 + length;
    }
    return EXIT_SUCCESS;
}

static int type_line(Player *player, const char *text)
{
    int status = type_text(player, text);
    return status == EXIT_SUCCESS ? type_text(player, "\r") : status;
}

static uint32_t key_code(const char *name)
{
    uint32_t number = 0;
    if (name[0] > ' ' && name[0] <= '~' && !name[1])
        return (uint8_t)name[0];
    if (tolower((unsigned char)name[0]) == 'f' && parse_number(name + 1, &number) &&
        number - 1 < FUNCTION_KEYS)
        return KEY_F1 + number - 1;
    for (const Name *key = key_names; key < key_names + COUNT(key_names); key++)
        if (strcasecmp(key->name, name) == 0)
            return key->value;
    return 0;
}

static int press_key(Player *player, const char *name)
{
    Key key = {0};
    const char *rest = name;
    for (size_t i = 0; i < COUNT(modifier_names);) {
        const Name *modifier = &modifier_names[i++];
        if (strncasecmp(rest, modifier->name, strlen(modifier->name)) == 0) {
            key.modifiers |= (uint8_t)modifier->value;
            rest += strlen(modifier->name);
            i = 0;
        }
    }
    key.code = key_code(rest);
    if (!key.code)
        return fail(EXIT_USAGE, name, "there is no such key");
    frontend_press(player->frontend, key);
    return EXIT_SUCCESS;
}

static int print_screen(Player *player, const char *unused)
{
    (void)unused;
    char text[FRONTEND_TEXT_SIZE];
    size_t length = strlen(frontend_text(player->frontend, text));
    while (length && text[length - 1] == '\n')
        length--;
    printf("%.*s\n", (int)length, text);
    fflush(stdout);
    return EXIT_SUCCESS;
}

static int wait_for(Player *player, const char *text)
{
    if (!frontend_wait(player->frontend, text, player->patience)) {
        print_screen(player, NULL);
        return fail(EXIT_TIMED_OUT, text, "it did not come on the screen in time");
    }
    frontend_run(player->frontend, FRAMES_TO_SETTLE);
    return EXIT_SUCCESS;
}

static int set_patience(Player *player, const char *frames)
{
    return parse_number(frames, &player->patience) ? EXIT_SUCCESS
                                                   : fail(EXIT_USAGE, frames, "not a number of frames");
}

static int run_frames(Player *player, const char *frames)
{
    uint32_t count = 0;
    if (!parse_number(frames, &count))
        return fail(EXIT_USAGE, frames, "not a number of frames");
    frontend_run(player->frontend, count);
    return EXIT_SUCCESS;
}

static void sleep_a_frame(void)
{
    system_sleep(1000000 / FRAMES_A_SECOND);
}

static int keep_real_time(Player *player, const char *unused)
{
    (void)unused;
    player->frontend->after_frame = sleep_a_frame;
    return EXIT_SUCCESS;
}

static int swap_disk(Player *player, const char *disk)
{
    uint32_t number = 0;
    if (!parse_number(disk, &number) || !frontend_swap_disk(player->frontend, number - 1))
        return fail(EXIT_STEP_FAILED, disk, "that disk of the set cannot be put in A:");
    frontend_run(player->frontend, FRAMES_TO_SETTLE);
    return EXIT_SUCCESS;
}

static int reset(Player *player, const char *unused)
{
    (void)unused;
    player->frontend->core.reset();
    return EXIT_SUCCESS;
}

static int save_state(Player *player, const char *path)
{
    const CoreEntries *core = &player->frontend->core;
    size_t size = core->serialize_size();
    void *state = malloc(size);
    FILE *file = state && core->serialize(state, size) ? os_stream(path, OS_CREATE) : NULL;
    bool saved = file && fwrite(state, size, 1, file) == 1;
    saved = file && fclose(file) == 0 && saved;
    free(state);
    return saved ? EXIT_SUCCESS : fail(EXIT_STEP_FAILED, path, "the state cannot be written");
}

static int load_state(Player *player, const char *path)
{
    FILE *file = os_stream(path, OS_READ);
    if (!file)
        return fail(EXIT_STEP_FAILED, path, "the file cannot be read");
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    void *state = size > 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size) : NULL;
    bool loaded = state && fread(state, (size_t)size, 1, file) == 1 &&
                  player->frontend->core.unserialize(state, (size_t)size);
    fclose(file);
    free(state);
    return loaded ? EXIT_SUCCESS : fail(EXIT_STEP_FAILED, path, "the state was refused");
}

/* A picture comes only with a frame. */
static int write_picture(const Player *player, const char *path, bool as_seen)
{
    frontend_run(player->frontend, 1);
    return frontend_write_png(player->frontend, path, as_seen)
               ? EXIT_SUCCESS
               : fail(EXIT_STEP_FAILED, path, "the picture cannot be written");
}

static int write_png(Player *player, const char *path)
{
    return write_picture(player, path, false);
}

static int write_screenshot(Player *player, const char *path)
{
    return write_picture(player, path, true);
}

static const Step steps[] = {
    {"--option", true, set_option},
    {"--type", true, type_text},
    {"--line", true, type_line},
    {"--key", true, press_key},
    {"--wait", true, wait_for},
    {"--timeout", true, set_patience},
    {"--frames", true, run_frames},
    {"--real-time", false, keep_real_time},
    {"--swap", true, swap_disk},
    {"--reset", false, reset},
    {"--save-state", true, save_state},
    {"--load-state", true, load_state},
    {"--screen", false, print_screen},
    {"--png", true, write_png},
    {"--screenshot", true, write_screenshot},
};

const Step *step_named(const char *flag)
{
    for (const Step *step = steps; step < steps + COUNT(steps); step++)
        if (strcmp(step->flag, flag) == 0)
            return step;
    return NULL;
}
