/* Disks under the whole core, written by guest programs. */
#define _XOPEN_SOURCE 700
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "core/media/directory/names.h"
#include "core/media/formats/catalogue.h"
#include "tests/media/fixture.h"
#include "tests/support/rig.h"

enum { MODEL_FILES = 6, MAX_FILE_SIZE = 72 * KIB, STEPS = 24 };

/* Each routine takes the user number in A and an FCB's name at HL, with a second name at DE. */
static const char routines[] =
    "setup: push de\n push hl\n ld e,a\n ld c,32\n call 5\n pop hl\n ld de,one\n call name\n pop hl\n ld "
    "de,two\n"
    "name: xor a\n ld (de),a\n inc de\n ld bc,11\n ldir\n ld b,24\nclear: ld (de),a\n inc de\n djnz clear\n "
    "ret\n"
    "first: ld de,one\n jp 5\n"
    "second: ld de,two\n jp 5\n"
    "found: inc a\n ret nz\nwrong: ld a,'!'\n call putc\n jp 0\n"
    "copy: call setup\n ld c,15\n call first\n call found\n ld c,22\n call second\n call found\n"
    "more: ld c,20\n call first\n or a\n jr nz,done\n ld c,21\n call second\n or a\n jr nz,wrong\n jr more\n"
    "done: ld c,16\n call second\n jr found\n"
    "erase: call setup\n ld c,19\n call first\n jr found\n"
    "rename: call setup\n ld hl,two\n ld de,one+16\n ld bc,12\n ldir\n ld c,23\n call first\n jr found\n"
    /* Writes B records from `start` on by number, each filled with C. */
    "poke: push bc\n call setup\n ld c,15\n call first\n call found\n pop bc\n"
    " ld hl,80h\nfill: ld (hl),c\n inc l\n jr nz,fill\n ld hl,(start)\n"
    "next: push bc\n push hl\n ld (one+33),hl\n ld c,34\n call first\n or a\n jr nz,wrong\n pop hl\n pop "
    "bc\n inc hl\n djnz next\n"
    " ld c,16\n call first\n jp found\n"
    "start: dw 0\none: ds 36\ntwo: ds 36\n"
    "n0: db 'F0      DAT'\nn1: db 'F1      DAT'\nn2: db 'F2      DAT'\nn3: db 'F3      DAT'\nn4: db 'F4      "
    "DAT'\nn5: db 'F5      DAT'\n"
    "ended: db 'All done',0\n";

typedef struct Model {
    const DiskFormat *format;
    struct ModelFile {
        uint8_t *bytes;
        size_t size; /* 0 where there is no file */
        uint8_t user;
    } files[MODEL_FILES];
    const char *source;
} Model;

static bool has_room(const Model *model, size_t changed, size_t size)
{
    enum { PROGRAM_SIZE = 2 * KIB };
    Packer packer = {.volume.format = model->format};
    bool fits = size <= MAX_FILE_SIZE && packer_count(&packer, PROGRAM_SIZE, 0);
    for (size_t i = 0; i < MODEL_FILES; i++)
        fits &= packer_count(&packer, i == changed ? size : model->files[i].size, 0);
    return fits;
}

static void add_step(Model *model, Random *random)
{
    size_t from = random_below(random, MODEL_FILES), to = random_below(random, MODEL_FILES);
    struct ModelFile *file = &model->files[from], *other = &model->files[to];
    uint32_t choice = random_below(random, 8), count = 1 + random_below(random, 140),
             fill = random_below(random, 256);
    size_t records = file->size / RECORD_SIZE,
           start = choice % 2 ? records : random_below(random, (uint32_t)records + 1);
    size_t end = (start + count) * RECORD_SIZE, grown = end > file->size ? end : file->size;
    const char *call =
        test_format("%s ld a,%u\n ld hl,n%zu\n ld de,n%zu\n call", model->source, file->user, from, to);
    if (file->size == 0)
        return;
    if (other->size == 0 && (choice == 0 || has_room(model, to, file->size))) {
        memcpy(other->bytes, file->bytes, file->size);
        other->size = file->size;
        other->user = file->user;
        file->size = choice == 0 ? 0 : file->size;
        model->source = test_format("%s %s\n", call, choice == 0 ? "rename" : "copy");
    } else if (choice < 2) {
        file->size = 0;
        model->source = test_format("%s erase\n", call);
    } else if (has_room(model, from, grown)) {
        memset(file->bytes + start * RECORD_SIZE, (int)fill, (size_t)count * RECORD_SIZE);
        file->size = grown;
        model->source =
            test_format("%s ld hl,%zu\n ld (start),hl\n ld bc,%u\n ld a,%u\n ld hl,n%zu\n call poke\n",
                        model->source, start, count << 8 | fill, file->user, from);
    }
}

/* cpmtools fills a disk, a guest changes it at random, and cpmtools must then find what the model has. */
static void compare_with_cpmtools(const DiskFormat *format, Random *random)
{
    Model model = {.format = format, .source = " ld sp,8000h\n"};
    const char *script = "cd tools", *tool = "-T raw -f test";
    for (size_t i = 0; i < MODEL_FILES; i++) {
        struct ModelFile *file = &model.files[i];
        size_t size = RECORD_SIZE * (size_t)(1 + random_below(random, 300));
        *file = (struct ModelFile){test_alloc(MAX_FILE_SIZE), i < 3 && has_room(&model, i, size) ? size : 0,
                                   (uint8_t)(i == 2 ? 7 : 0)};
        random_fill(random, file->bytes, file->size);
        if (file->size)
            script = test_format("%s && cpmcp %s ../disk.img ../%s %u:", script, tool,
                                 write_file(test_format("F%zu.DAT", i), file->bytes, size), file->user);
    }
    for (int step = 0; step < STEPS; step++)
        add_step(&model, random);
    rig_program("GO.COM", test_format("%s ld hl,ended\n call puts\n jp getc\n%s", model.source, routines));
    Volume blank = make_volume(format, NULL);
    write_for_cpmtools("disk.img", &blank);
    run_command("rm -rf saves && %s && cpmcp %s ../disk.img ../GO.COM 0:", script, tool);

    rig_start("disk.img", test_format("machine=p2000c speed=256x %s_format=%s",
                                      format->fixed ? "hard_disk" : "floppy", format->id));
    rig_command("GO", "All done");
    rig_stop();

    const char *saved = test_format("%s '../%s'", tool, find_save(RIG_SAVES, "disk-*.img"));
    script = test_format("cd tools && fsck.cpm -n %s", saved);
    size_t count = 0;
    for (size_t i = 0; i < MODEL_FILES; i++) {
        const struct ModelFile *file = &model.files[i];
        if (file->size == 0)
            continue;
        const char *name = write_file(test_format("F%zu.DAT", i), file->bytes, file->size);
        script = test_format("%s && cpmcp %s %u:%s found && cmp found ../%s", script, saved, file->user, name,
                             name);
        count++;
    }
    run_command("%s && test $(cpmls %s | grep -c dat) = %zu && : %s", script, saved, count, format->id);
}

TEST(media_guests_agree_with_cpmtools_on_every_format)
{
    Random random = {14};
    const DiskFormat *format;
    for (size_t i = 0; (format = disk_set_format(NULL, machines, i)) && !catalogue_is_foreign(format); i++)
        compare_with_cpmtools(format, &random);
}

enum { BIG_FILE_SIZE = 16 * KIB };

/* At each key, fills F0.DAT with that key. */
static const char *write_filling_content(bool loose)
{
    const char *program = rig_program(
        "GO.COM",
        test_format("again: call getc\n ld c,a\n ld b,128\n xor a\n ld hl,n0\n call poke\n jr again\n%s",
                    routines));
    Blob code = read_file(program);
    TestFile files[] = {
        {"GO.COM", code.bytes, code.size, 0}, {"F0.DAT", test_alloc(BIG_FILE_SIZE), BIG_FILE_SIZE, 0}, {0}};
    if (loose)
        return write_zip("files.zip", files);
    Volume volume = make_volume(&p2c_format_160k, files);
    return write_raw_image("disk.img", &volume);
}

static void start_filling(const char *content)
{
    rig_start(content, "speed=256x");
    rig_wait("A>");
    rig_type("GO\r");
    rig_run(10);
}

static void fill_and_save(char key)
{
    rig_type((char[]){key, '\0'});
    rig_run(3 * FRAMES_PER_SECOND);
}

/* What the next run would find the file to be filled with. */
static uint8_t saved_filling(bool loose)
{
    Fixture next = {.save_folder = RIG_SAVES};
    fixture_open(
        &next,
        (const char *)run_command("printf %%s \"$(pwd -P)\"/%s", loose ? "files.zip" : "disk.img").bytes);
    Blob file = volume_file(fixture_drive(&next, 'A'), 0, "F0.DAT");
    fixture_kill(&next);
    CHECK(file.size == BIG_FILE_SIZE && all_alike(file.bytes, file.size));
    return file.bytes[0];
}

static void limit_file_size(rlim_t size)
{
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_FSIZE, &limit) == 0);
    limit.rlim_cur = size < limit.rlim_max ? size : limit.rlim_max;
    CHECK(setrlimit(RLIMIT_FSIZE, &limit) == 0);
}

static void die(int signal_number)
{
    (void)signal_number;
    raise(SIGKILL);
}

static void expect_killed(pid_t child)
{
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

/* A limit on the size of files stops the process at a chosen byte of a save; a timer stops it anywhere. */
TEST(media_guests_last_save_survives_a_kill)
{
    Random random = {15};
    for (int loose = 0; loose < 2; loose++) {
        const char *content = write_filling_content(loose);
        start_filling(content);
        fill_and_save('a');
        const char *journal = find_save(RIG_SAVES, "*.journal");
        size_t journal_size = journal ? read_file(journal).size : 0;
        for (int round = 0; round < 8; round++) {
            bool by_timer = round >= 4;
            uint32_t moment = random_below(&random, BIG_FILE_SIZE);
            if (journal && !by_timer) /* each child takes up from the same point */
                run_command("truncate -s %zu '%s'", journal_size, journal);
            pid_t child = fork();
            if (child == 0) {
                signal(SIGXFSZ, die);
                limit_file_size(by_timer ? RLIM_INFINITY : journal_size + moment);
                for (int saves = 0; saves < 10000; saves++)
                    fill_and_save((char)('b' + saves % 20));
                _exit(0);
            }
            if (by_timer) {
                nanosleep(&(struct timespec){.tv_nsec = 4000L * moment}, NULL);
                kill(child, SIGKILL);
            }
            expect_killed(child);
            CHECK(by_timer ? saved_filling(loose) >= 'a' : saved_filling(loose) == 'a');
        }
        start_filling(content);
        fill_and_save('z');
        CHECK(saved_filling(loose) == 'z' && !find_save(RIG_SAVES, "*.partial"));
    }
}

TEST(media_guests_last_save_survives_a_full_disk)
{
    signal(SIGXFSZ, SIG_IGN);
    for (int loose = 0; loose < 2; loose++) {
        start_filling(write_filling_content(loose));
        fill_and_save('a');
        limit_file_size(BIG_FILE_SIZE / 2);
        fill_and_save('b');
        limit_file_size(RLIM_INFINITY);
        CHECK(strstr(rig_messages(), "Cannot save") && saved_filling(loose) == 'a');
        rig_run(3 * FRAMES_PER_SECOND);
        CHECK(strstr(rig_messages(), "is saved now") && saved_filling(loose) == 'b');
    }
}
