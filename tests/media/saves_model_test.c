/* A user plays at random, and a model of what they may count on checks each load. Every version of a file has
 * a number of its own in its text. SEEDS=N plays more games than the usual few. */
#define _POSIX_C_SOURCE 200809L
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

#include "core/base/bytes.h"
#include "core/media/containers/raw.h"
#include "core/media/disk_set/disk_set_state.h"
#include "core/media/disk_set/disk_swapping.h"
#include "tests/media/fixture.h"

enum { NAMES = 5, MAX_VERSIONS = 1000, MAX_CONTENTS = 3, MAX_PLACES = 64, STATES = 3, SESSIONS = 16 };
enum { ANY = -1 };

static const char *const names[NAMES] = {"A.TXT", "B.TXT", "C.TXT", "D.TXT", "E.TXT"};

typedef enum Kind { IMAGE, ZIP, PROGRAM } Kind;

/* The version under each name; 0 for none. */
typedef struct Files {
    int version[NAMES];
} Files;

typedef struct SavedState {
    Blob bytes;
    uint32_t packed_at;
    bool is_taken;
} SavedState;

typedef struct Content {
    const char *path, *places[MAX_PLACES];
    uint32_t place_count, extra_members;
    Files originals;
    bool owed[MAX_VERSIONS]; /* it was on the drive at a quit, and the user has not replaced it */
    Files expected;          /* at the next load, or ANY */
    Files host_edits;        /* which no guest has touched since */
    uint32_t edited_at[NAMES];
    bool is_new_in_save[NAMES]; /* no load has seen it, so none can tell whether an original is newer */
    bool was_killed;
} Content;

typedef struct Instance {
    Fixture fixture;
    uint32_t packed_at;
    bool written;   /* by the guest, since the last state */
    bool may_retry; /* an earlier write may have failed */
    bool replaced[MAX_VERSIONS];
} Instance;

typedef struct Game {
    Random random;
    Kind kind;
    uint32_t seed, time, places;
    int versions;
    Content contents[MAX_CONTENTS], *content;
    uint32_t content_count;
    Instance instances[2];
    SavedState states[STATES + 1];
    bool overlapped, has_cause_for_backups;
    bool replaced_on_host[MAX_VERSIONS];
    Buffer heard, story;
} Game;

static uint32_t roll(Game *game, uint32_t bound)
{
    return random_below(&game->random, bound);
}

static void narrate(Game *game, const char *line)
{
    buffer_add(&game->story, line, strlen(line));
    buffer_add_byte(&game->story, '\n');
    game->time++;
}

static _Noreturn void lose(Game *game, const char *fault)
{
    buffer_add_byte(&game->story, '\0');
    FAIL("%s\nin game %u of kind %d: %s", game->story.bytes, game->seed, game->kind, fault);
}

static const char *text_of(int version)
{
    return test_format("Version %d.\r\n", version);
}

static int version_in(Blob file)
{
    return file.bytes ? (int)strtol((const char *)file.bytes + strlen("Version "), NULL, 10) : 0;
}

static const Volume *drive_of(Instance *instance)
{
    return fixture_drive(&instance->fixture, 'A');
}

static Files files_on(Instance *instance)
{
    Files files;
    for (size_t i = 0; i < NAMES; i++)
        files.version[i] = version_in(volume_file(drive_of(instance), 0, names[i]));
    return files;
}

static void listen(Game *game, Instance *instance)
{
    char *told = instance->fixture.told;
    buffer_add(&game->heard, told, strlen(told));
    buffer_add(&game->story, told, strlen(told));
    *told = '\0';
}

/* --- The host --- */

static void write_content(Game *game, const Content *content)
{
    TestFile files[NAMES + SESSIONS + 1] = {0}, *file = files;
    for (size_t i = 0; i < NAMES; i++)
        if (content->originals.version[i])
            *file++ = (TestFile){names[i], text_of(content->originals.version[i]), 0, 0};
    for (uint32_t i = 0; i < content->extra_members; i++)
        *file++ = (TestFile){test_format("MORE%u.DAT", i), "More", 0, 0};
    if (game->kind == IMAGE) {
        Volume volume = make_volume(&p2c_format_160k, files);
        write_raw_image(content->path, &volume);
    } else if (game->kind == ZIP) {
        write_zip(content->path, files);
    } else {
        write_text(content->path, "\xC9");
        for (file = files; file->name; file++)
            write_text(test_format("%s%s", path_folder(content->path).text, file->name), file->bytes);
    }
}

static void settle_at(Game *game, Content *content, bool may_return)
{
    static const char *const paths[] = {
        [IMAGE] = "%u/%s.img", [ZIP] = "%u/%s.zip", [PROGRAM] = "%u/%s/P.COM"};
    if (may_return && roll(game, 2))
        content->path = content->places[roll(game, content->place_count)];
    else
        content->path = content->places[content->place_count++] =
            test_format(paths[game->kind], ++game->places, roll(game, 2) ? "work" : "other");
    write_content(game, content);
}

static void move_content(Game *game)
{
    run_command("rm -r %s", path_folder(game->content->path).text);
    settle_at(game, game->content, true);
    game->has_cause_for_backups = true;
    narrate(game, test_format("move to %s", game->content->path));
}

static void note_host_edit(Game *game, size_t name, int old, int version)
{
    game->replaced_on_host[old] = game->has_cause_for_backups = true;
    game->content->edited_at[name] = game->time;
    game->content->expected.version[name] = ANY;
    game->content->owed[version] = true;
}

static void edit_original(Game *game)
{
    Content *content = game->content;
    size_t name = roll(game, NAMES);
    int version = ++game->versions;
    narrate(game, test_format("host writes %d to %s", version, names[name]));
    note_host_edit(game, name, content->originals.version[name], version);
    content->originals.version[name] = version;
    content->host_edits.version[name] = content->is_new_in_save[name] ? 0 : version;
    write_content(game, content);
}

/* The save whose record names the content's place. */
static const char *own_save(const Content *content)
{
    glob_t records;
    const char *found = NULL;
    if (glob("saves/*.record", 0, NULL, &records) != 0)
        return NULL;
    for (size_t i = 0; i < records.gl_pathc; i++)
        if (strstr((const char *)read_file(records.gl_pathv[i]).bytes,
                   test_format("file %s\n", content->path)))
            found = test_format("saves/%s", path_stem(records.gl_pathv[i]).text);
    globfree(&records);
    return found;
}

static void edit_in_save(Game *game, bool is_closed)
{
    Content *content = game->content;
    size_t name = roll(game, NAMES);
    const char *save = own_save(content), *path = test_format("%s/%s", save ? save : "", names[name]);
    if (!save || content->was_killed)
        return;
    int version = ++game->versions;
    narrate(game, test_format("host writes %d to %s", version, path));
    bool wins = is_closed && !content->host_edits.version[name] && content->expected.version[name] != ANY;
    note_host_edit(game, name, file_exists(path) ? version_in(read_file(path)) : 0, version);
    game->replaced_on_host[content->originals.version[name]] = true;
    content->host_edits.version[name] = wins ? version : 0;
    content->is_new_in_save[name] = true;
    write_text(path, text_of(version));
}

static void edit_on_host(Game *game, bool is_closed)
{
    if (game->kind == PROGRAM && roll(game, 2))
        edit_original(game);
    else if (game->kind != IMAGE)
        edit_in_save(game, is_closed);
}

/* --- What is owed --- */

static bool was_announced(const Game *game, const char *path)
{
    const char *end = strchr(path + strlen("saves/backups/"), '/') + 1;
    const char *folder =
        test_format("%.*s", (int)(end - path) - (int)strlen("saves"), path + strlen("saves"));
    unsigned long number = strtoul(end, NULL, 10);
    for (const char *at =
             test_format("%.*s", (int)game->heard.size, game->heard.bytes ? (char *)game->heard.bytes : "");
         (at = strstr(at, folder)); at++) {
        char *rest;
        unsigned long first = strtoul(at + strlen(folder), &rest, 10);
        if (first <= number &&
            number <= (strncmp(rest, " to ", 4) == 0 ? strtoul(rest + 4, NULL, 10) : first))
            return true;
    }
    return false;
}

/* Erased files do not count, so a disk is read by its directory. */
static void note_versions_in_backup(const Game *game, const char *path, bool *kept)
{
    static uint8_t bytes[200 * KIB];
    gzFile file = gzopen(path, "rb");
    int size = gzread(file, bytes, sizeof bytes - 1);
    CHECK(gzclose(file) == Z_OK && size > 0);
    bytes[size] = '\0';
    if (game->kind != IMAGE) {
        kept[version_in((Blob){bytes, (size_t)size})] = true;
        return;
    }
    Volume volume = {.disk = disk_new(), .format = &p2c_format_160k};
    CHECK(raw_read(volume.disk, &(RawLayout){.geometry = *volume.format}, (Reader){bytes, (size_t)size},
                   &(Fault){""}));
    for (size_t i = 0; i < NAMES; i++)
        kept[version_in(volume_file(&volume, 0, names[i]))] = true;
    disk_free(volume.disk);
}

static void check_debts(Game *game, const Files *shown)
{
    bool paid[MAX_VERSIONS] = {false};
    for (size_t i = 0; i < NAMES; i++)
        paid[shown->version[i]] = true;
    glob_t backups;
    if (glob("saves/backups/*/*/*.gz", 0, NULL, &backups) == 0) {
        if (!game->has_cause_for_backups)
            lose(game, "there is a backup, though nothing was displaced");
        for (size_t i = 0; i < backups.gl_pathc; i++)
            if (was_announced(game, backups.gl_pathv[i]))
                note_versions_in_backup(game, backups.gl_pathv[i], paid);
        globfree(&backups);
    }
    /* An original is never lost, unless the user replaces it. */
    for (size_t i = 0; i < NAMES; i++)
        paid[game->content->originals.version[i]] = true;
    for (int version = 1; version <= game->versions; version++)
        if (game->content->owed[version] && !paid[version] && !game->replaced_on_host[version])
            lose(game, test_format("version %d is not shown, and is in no announced backup", version));
}

static void check_load(Game *game, Instance *instance)
{
    Content *content = game->content;
    Files shown = files_on(instance);
    for (size_t i = 0; i < NAMES; i++) {
        int wanted =
            content->host_edits.version[i] ? content->host_edits.version[i] : content->expected.version[i];
        if (wanted != ANY && shown.version[i] != wanted)
            lose(game, test_format("%s is version %d, not %d", names[i], shown.version[i], wanted));
    }
    memset(content->is_new_in_save, 0, sizeof content->is_new_in_save);
    /* After a kill, a displaced disk waits in the journal for the next clean exit. */
    if (!(content->was_killed && game->kind == IMAGE))
        check_debts(game, &shown);
}

static void expect_nothing(Content *content)
{
    for (size_t i = 0; i < NAMES; i++)
        content->expected.version[i] = ANY;
}

/* The drive has been saved, by a quit or by three seconds of play. */
static void count_on(Game *game, Instance *instance, Files files)
{
    const Instance *other = &game->instances[instance == game->instances];
    for (size_t i = 0; i < NAMES; i++) {
        game->content->owed[files.version[i]] |= !other->replaced[files.version[i]];
        bool is_sure = !game->overlapped && game->content->edited_at[i] < instance->packed_at;
        game->content->expected.version[i] = is_sure ? files.version[i] : ANY;
    }
}

/* --- Playing --- */

static void open_instance(Game *game, Instance *instance)
{
    bool is_alone = !game->instances[0].fixture.disks && !game->instances[1].fixture.disks;
    if (is_alone)
        memset(game->instances, 0, sizeof game->instances);
    game->overlapped = !is_alone;
    game->has_cause_for_backups |= !is_alone;
    instance->fixture = (Fixture){.fatal_write = roll(game, 4) ? 0 : 1 + roll(game, 12)};
    narrate(game, test_format("%d opens %s, to die at write %u", instance != game->instances,
                              game->content->path, instance->fixture.fatal_write));
    instance->packed_at = game->time;
    instance->written = instance->may_retry = false;
    fixture_open(&instance->fixture, game->content->path);
    listen(game, instance);
    if (is_alone && !instance->fixture.killed)
        check_load(game, instance);
}

static void end_instance(Game *game, Instance *instance, bool kills)
{
    Files files = files_on(instance);
    instance->fixture.disk_full = false;
    instance->fixture.unwritable = NULL;
    (kills ? fixture_kill : fixture_close)(&instance->fixture);
    game->content->was_killed = instance->fixture.killed || (game->overlapped && game->content->was_killed);
    narrate(game, test_format("%d %s", instance != game->instances,
                              instance->fixture.killed ? "is killed" : "quits"));
    if (!instance->fixture.killed)
        count_on(game, instance, files);
}

static void play(Game *game, Instance *instance, uint32_t frames)
{
    const Fixture *fixture = &instance->fixture;
    uint32_t writes = fixture->writes;
    narrate(game, test_format("%d plays %u frames", instance != game->instances, frames));
    fixture_run(&instance->fixture, frames);
    if (!instance->written && !instance->may_retry && fixture->writes != writes)
        lose(game, "the host was written to, though no guest had written");
    if (frames >= THREE_SECONDS && instance->written && !fixture->killed && !fixture->disk_full &&
        !fixture->unwritable)
        count_on(game, instance, files_on(instance));
}

static void touch(Game *game, Instance *instance, size_t name, bool replaces)
{
    int version = files_on(instance).version[name];
    if (replaces) {
        instance->replaced[version] = true;
        game->content->owed[version] = false;
    }
    game->content->host_edits.version[name] = 0;
    expect_nothing(game->content);
    instance->written = true;
}

static void write_version(Game *game, Instance *instance, size_t name)
{
    touch(game, instance, name, true);
    guest_write_text(drive_of(instance), names[name], text_of(++game->versions));
    narrate(game,
            test_format("%d writes %d to %s", instance != game->instances, game->versions, names[name]));
}

static void work(Game *game, Instance *instance)
{
    size_t name = roll(game, NAMES), other = (name + 1 + roll(game, NAMES - 1)) % NAMES;
    uint32_t choice = files_on(instance).version[name] ? roll(game, 4) : 0;
    if (choice == 0) {
        write_version(game, instance, name);
    } else if (choice == 1) {
        touch(game, instance, name, true);
        guest_erase(drive_of(instance), names[name]);
        narrate(game, test_format("%d erases %s", instance != game->instances, names[name]));
    } else {
        touch(game, instance, name, false);
        touch(game, instance, other, true);
        guest_erase(drive_of(instance), names[other]);
        guest_rename(drive_of(instance), names[name], names[other]);
        narrate(game,
                test_format("%d renames %s to %s", instance != game->instances, names[name], names[other]));
        game->has_cause_for_backups |= game->kind != IMAGE; /* names may change in a ring */
        if (choice == 3)
            write_version(game, instance, name);
    }
}

static void save_state(Game *game, Instance *instance, SavedState *state)
{
    if (!state->bytes.bytes)
        state->bytes = fixture_save_state(&instance->fixture);
    State saver = state_saver(state->bytes.bytes, state->bytes.size);
    disk_set_state(instance->fixture.disks, &saver);
    CHECK(!saver.error);
    state->packed_at = instance->packed_at;
    state->is_taken = true;
    narrate(game, test_format("%d saves state %d", instance != game->instances, (int)(state - game->states)));
}

static void load_state(Game *game, Instance *instance, const SavedState *state)
{
    uint32_t writes = instance->fixture.writes;
    if (!state->is_taken)
        return;
    narrate(game, test_format("%d loads state %d", instance != game->instances, (int)(state - game->states)));
    CHECK(!fixture_load_state(&instance->fixture, state->bytes) && instance->fixture.writes == writes);
    instance->packed_at = state->packed_at;
    game->has_cause_for_backups = true;
    expect_nothing(game->content);
    /* Writes that were waiting may still be due. */
    fixture_run(&instance->fixture, THREE_SECONDS);
    instance->written = false;
}

static void rewind_over_work(Game *game, Instance *instance)
{
    save_state(game, instance, &game->states[STATES]);
    work(game, instance);
    play(game, instance, roll(game, 2 * THREE_SECONDS));
    load_state(game, instance, &game->states[STATES]);
}

static void trouble(Game *game, Instance *instance)
{
    Fixture *fixture = &instance->fixture;
    bool was_well = !fixture->disk_full && !fixture->unwritable;
    instance->may_retry = true;
    fixture->disk_full = was_well && roll(game, 2);
    fixture->unwritable = was_well && !fixture->disk_full ? names[roll(game, NAMES)] : NULL;
    narrate(game, test_format("%d cannot write %s", instance != game->instances,
                              fixture->disk_full    ? "at all"
                              : fixture->unwritable ? fixture->unwritable
                                                    : "no more"));
}

static void eject(Game *game, Instance *instance)
{
    narrate(game, test_format("%d ejects", instance != game->instances));
    CHECK(disk_set_eject(instance->fixture.disks, true) && disk_set_eject(instance->fixture.disks, false));
}

static void act(Game *game, Instance *instance)
{
    Instance *other = &game->instances[instance == game->instances];
    uint32_t choice = roll(game, 32);
    if (choice < 10)
        work(game, instance);
    else if (choice < 17)
        play(game, instance, roll(game, 2) ? THREE_SECONDS : roll(game, THREE_SECONDS));
    else if (choice < 20)
        save_state(game, instance, &game->states[roll(game, STATES)]);
    else if (choice < 23)
        load_state(game, instance, &game->states[roll(game, STATES)]);
    else if (choice < 24)
        rewind_over_work(game, instance);
    else if (choice < 25)
        edit_on_host(game, false);
    else if (choice < 26)
        trouble(game, instance);
    else if (choice < 27 && !other->fixture.disks)
        open_instance(game, other);
    else if (choice < 28)
        eject(game, instance);
    else
        end_instance(game, instance, choice == 28);
    if (instance->fixture.disks)
        listen(game, instance);
}

static void play_session(Game *game)
{
    open_instance(game, game->instances);
    while (game->instances[0].fixture.disks || game->instances[1].fixture.disks) {
        Instance *instance = &game->instances[roll(game, 2)];
        if (instance->fixture.disks && (instance->fixture.killed || game->versions > MAX_VERSIONS - 100))
            end_instance(game, instance, false);
        else if (instance->fixture.disks)
            act(game, instance);
    }
}

static void forget_states(Game *game)
{
    for (size_t i = 0; i < COUNT(game->states); i++)
        game->states[i].is_taken = false;
}

/* A short visit that no kill cuts off, after which the content is known to have a save of its own. */
static void visit(Game *game)
{
    Instance *instance = game->instances;
    do {
        open_instance(game, instance);
        write_version(game, instance, roll(game, NAMES));
        end_instance(game, instance, false);
    } while (game->content->was_killed);
}

static void copy_content(Game *game)
{
    Content *copy = &game->contents[game->content_count++];
    copy->originals = game->content->originals;
    copy->extra_members = game->content->extra_members;
    expect_nothing(copy);
    settle_at(game, copy, false);
    narrate(game, test_format("copy to %s", copy->path));
    game->content = copy;
    forget_states(game);
    visit(game);
}

static void between_sessions(Game *game)
{
    uint32_t choice = roll(game, 10);
    if (choice < 2) {
        move_content(game);
    } else if (choice < 5) {
        edit_on_host(game, true);
    } else if (choice == 5 && game->kind != IMAGE) {
        narrate(game, "one more file");
        game->content->extra_members++;
        write_content(game, game->content);
        if (game->kind == ZIP)
            forget_states(game);
    } else if (choice == 6 && !game->content->was_killed && game->content_count < MAX_CONTENTS) {
        copy_content(game);
    } else if (choice == 7 && !game->content->was_killed) {
        game->content = &game->contents[roll(game, game->content_count)];
        forget_states(game);
    }
}

static void play_games(Kind kind, uint32_t count)
{
    static Game game;
    const char *seeds = getenv("SEEDS"), *first = getenv("FIRST_SEED");
    uint32_t seed = first ? (uint32_t)strtoul(first, NULL, 10) : 1;
    for (uint32_t end = seed + (seeds ? (uint32_t)strtoul(seeds, NULL, 10) : count); seed < end; seed++) {
        SavedState states[COUNT(game.states)];
        memcpy(states, game.states, sizeof states);
        game = (Game){.random = {seed}, .kind = kind, .seed = seed, .versions = 2, .content_count = 1};
        memcpy(game.states, states, sizeof states);
        forget_states(&game);
        run_command("rm -rf saves [0-9]*");
        game.content = game.contents;
        game.content->expected = game.content->originals = (Files){{1, 2}};
        settle_at(&game, game.content, false);
        visit(&game);
        for (int session = 0; session < SESSIONS; session++) {
            between_sessions(&game);
            play_session(&game);
        }
        for (uint32_t i = 0; i < 2 * game.content_count; i++) {
            visit(&game);
            game.content = &game.contents[i / 2];
        }
        visit(&game);
        buffer_free(&game.heard);
        buffer_free(&game.story);
    }
}

TEST(media_saves_model_of_an_image)
{
    play_games(IMAGE, 8);
}

TEST(media_saves_model_of_a_zip)
{
    play_games(ZIP, 4);
}

TEST(media_saves_model_of_a_program_and_its_neighbours)
{
    play_games(PROGRAM, 6);
}
