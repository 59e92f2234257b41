#define _GNU_SOURCE
#include "tests/hardening/trials.h"

#include "tests/hardening/wild.h"

#include <stdio.h>

/* A state's checksum differs whenever anything after it does. */
enum { STATE_HEADER_SIZE = 64, LARGEST_MUTATED_FIELD = 512, DISK_SET_TABLE_SIZE = 256, MUTATIONS = 12 };

Subject subject_start(const Setup *setup)
{
    setup_start(setup, NULL);
    Subject subject = {.setup = setup, .at_prompt = rig_save()};
    subject.stub = setup_run_stub();
    subject.in_stub = rig_save();
    for (size_t i = 0; i < sizeof subject.scratch / sizeof *subject.scratch; i++)
        subject.scratch[i] = rig_save();
    return subject;
}

void save_into(Blob state)
{
    CHECK(retro_serialize(state.bytes, state.size));
}

void check_same_state(Blob found, Blob wanted)
{
    CHECK_EQ(found.size, wanted.size);
    if (memcmp(found.bytes, wanted.bytes, wanted.size) == 0)
        return;
    size_t at = STATE_HEADER_SIZE;
    while (at < wanted.size && found.bytes[at] == wanted.bytes[at])
        at++;
    FAIL("byte %zu of the state is %02X, not %02X\n%s", at, found.bytes[at], wanted.bytes[at], rig_screen());
}

static void check_replay(Subject *subject)
{
    enum { FRAMES = 2 };
    save_into(subject->scratch[0]);
    rig_run(FRAMES);
    save_into(subject->scratch[1]);
    rig_load(subject->scratch[0]);
    rig_run(FRAMES);
    save_into(subject->scratch[0]);
    check_same_state(subject->scratch[0], subject->scratch[1]);
}

static void set_option(const char *key, const char *value)
{
    char setting[2 * FRONTEND_NAME_SIZE];
    snprintf(setting, sizeof setting, "%s=%s", key, value);
    CHECK(!frontend_set_option(rig_frontend(), setting));
}

static void begin(const Subject *subject, Blob state, Dice *dice)
{
    static const char *const speeds[] = {"1x", "2x", "4x", "4x", "8x"};
    static const char *const terminals[] = {"native", "native", "native", "auto",   "auto",      "auto",
                                            "adm3a",  "vt52",   "ansi",   "kaypro", "hazeltine", "utf8"};
    set_option("speed", DICE_PICK(dice, speeds));
    set_option("terminal", DICE_PICK(dice, terminals));
    for (const MachineOption *option = subject->setup->machine->options; option && option->key; option++) {
        size_t count = 1;
        while (option->values[count].value)
            count++;
        if (!option->needs_restart)
            set_option(option->key, option->values[dice_below(dice, count)].value);
    }
    rig_load(state);
}

static void tap_special_key(Dice *dice)
{
    static const uint16_t modifiers[] = {0, 0, 0, RETROKMOD_SHIFT, RETROKMOD_CTRL};
    uint32_t keycode = RETROK_UP + dice_below(dice, RETROK_F15 - RETROK_UP + 1);
    frontend_key_event(rig_frontend(), true, keycode, 0, DICE_PICK(dice, modifiers));
    frontend_key_event(rig_frontend(), false, keycode, 0, 0);
}

/* Most of the keys answer questions, so that a program gets past them. */
static void run_with_keys(uint32_t frames, Dice *dice)
{
    for (; frames; frames--) {
        if (dice_one_in(dice, 4))
            tap_special_key(dice);
        else
            tap(dice_letter(dice, "\r\r\r\r  YYIRF1\033\023\020\032\003"));
        rig_run(1);
    }
}

static Dice split(Dice *dice, size_t count)
{
    count = count < dice->left ? count : dice->left;
    return (Dice){reader_take(dice, count), count};
}

static void run_in_stub(Subject *subject, void (*write)(uint8_t *, bool, Dice *), uint32_t frames, Dice *dice)
{
    begin(subject, subject->in_stub, dice);
    Dice keys = split(dice, frames);
    write(rig_ram(NULL) + subject->stub, subject->setup->on_8088, dice);
    run_with_keys(frames, &keys);
}

static void type_command(Dice *dice)
{
    char line[WILD_LINE_SIZE];
    wild_command_line(line, dice);
    for (const char *next = line; *next; next++) {
        tap((uint8_t)*next);
        rig_run(1);
    }
}

void try_program(Subject *subject, Dice *dice)
{
    run_in_stub(subject, wild_program, 10, dice);
    check_replay(subject);
}

void try_terminal(Subject *subject, Dice *dice)
{
    run_in_stub(subject, wild_printing_program, 20, dice);
    check_replay(subject);
}

void try_keys(Subject *subject, Dice *dice)
{
    enum { KEYS = 100 };
    begin(subject, subject->at_prompt, dice);
    for (uint32_t count = 0; count < KEYS; count++) {
        if (dice_one_in(dice, 3))
            tap(dice_byte(dice));
        else
            tap_special_key(dice);
        rig_run(1);
    }
    check_replay(subject);
}

void try_commands(Subject *subject, Dice *dice)
{
    begin(subject, subject->at_prompt, dice);
    for (uint32_t count = 0; count < 3; count++) {
        type_command(dice);
        rig_run(dice_below(dice, 16));
        run_with_keys(3, dice);
    }
    check_replay(subject);
}

/* --- Mutated states --- */

/* Where the field that holds a byte of the machine's state begins: a stream with no more room stops there. */
static size_t field_start(const Machine *machine, void *zeroed, size_t byte)
{
    State state = state_measurer();
    state.size = byte;
    machine->state(zeroed, &state);
    return state.at;
}

static size_t place_of_ram_in_state(Subject *subject)
{
    static const char mark[] = "the start of the RAM";
    Blob state = subject->scratch[0];
    rig_load(subject->at_prompt);
    memcpy(rig_ram(NULL), mark, sizeof mark);
    save_into(state);
    const uint8_t *found = memmem(state.bytes, state.size, mark, sizeof mark);
    CHECK(found);
    return (size_t)(found - state.bytes);
}

/* The machine's own fields, and as two more what stands before them and the table of disks after them. */
static void find_fields(Subject *subject)
{
    enum { MAX_FIELDS = 8192 };
    const Machine *machine = subject->setup->machine;
    void *zeroed = test_alloc(machine->size);
    StateField *fields = subject->fields = test_alloc(MAX_FIELDS * sizeof *fields);
    size_t base = place_of_ram_in_state(subject), ram_size = 0, ram_at = SIZE_MAX, count = 0;
    rig_ram(&ram_size);
    size_t size = field_start(machine, zeroed, SIZE_MAX);
    for (size_t end = size, at; end; end = at) {
        at = field_start(machine, zeroed, end - 1);
        ram_at = end - at == ram_size ? at : ram_at;
        CHECK(count < MAX_FIELDS - 2);
        if (end - at <= LARGEST_MUTATED_FIELD)
            fields[count++] = (StateField){at, end - at};
    }
    CHECK(ram_at < base);
    base -= ram_at;
    for (size_t i = 0; i < count; i++)
        fields[i].at += base;
    fields[count++] = (StateField){STATE_HEADER_SIZE, base - STATE_HEADER_SIZE};
    fields[count++] = (StateField){base + size, DISK_SET_TABLE_SIZE};
    subject->field_count = count;
}

/* Counters of time are few among the fields, and the likeliest to hold up a frame. */
static StateField pick_field(const Subject *subject, Dice *dice)
{
    size_t index = dice_below(dice, subject->field_count),
           min_size = dice_one_in(dice, 4) ? sizeof(uint32_t) : 1;
    while (subject->fields[index].size < min_size)
        index++;
    return subject->fields[index];
}

static void mutate(uint8_t *bytes, size_t size, Dice *dice)
{
    uint8_t *byte = bytes + dice_below(dice, size);
    switch (dice_below(dice, 6)) {
    case 0: memset(bytes, 0, size); break;
    case 1: memset(bytes, dice_one_in(dice, 2) ? dice_byte(dice) : UINT8_MAX, size); break;
    case 2: *byte ^= (uint8_t)(1u << dice_below(dice, 8)); break;
    case 3: *byte = (uint8_t)(*byte + (dice_one_in(dice, 2) ? 1 : -1)); break;
    case 4: *bytes = (uint8_t)dice_below(dice, 16); break;
    default: *byte = dice_edgy_byte(dice); break;
    }
}

/* Clocks are checked against each other, so only all at once can they be brought near to an overflow. */
static void move_clocks(const Subject *subject, uint8_t *state, Dice *dice)
{
    enum { KEPT_BYTES = 4 };
    uint8_t top = dice_letter(dice, "\x01\x1F\x3F\x7F\xFF"), middle = dice_one_in(dice, 4) ? 0 : UINT8_MAX;
    for (const StateField *field = subject->fields; field < subject->fields + subject->field_count; field++) {
        if (field->size != sizeof(uint64_t) || all_alike(state + field->at, field->size))
            continue;
        memset(state + field->at + KEPT_BYTES, middle, field->size - KEPT_BYTES);
        state[field->at + field->size - 1] = top;
    }
}

static void get_to_work(Subject *subject, Dice *dice)
{
    if (!subject->fields)
        find_fields(subject);
    Dice work = split(dice, 256);
    uint32_t kind = dice_below(&work, 3), frames = 1 + dice_below(&work, 6);
    if (kind == 0) {
        begin(subject, subject->at_prompt, &work);
        type_command(&work);
        rig_run(frames);
    } else {
        run_in_stub(subject, kind == 1 ? wild_program : wild_printing_program, frames, &work);
    }
}

static bool loads(Subject *subject, Blob state)
{
    rig_reseal(state);
    bool loaded = rig_try_load(state);
    ++*(loaded ? &subject->accepted : &subject->refused);
    return loaded;
}

/* Mutations that are accepted pile up, in a state that was saved in the middle of some work. */
void try_mutations(Subject *subject, Dice *dice)
{
    get_to_work(subject, dice);
    Blob good = subject->scratch[2], bad = subject->scratch[1];
    save_into(good);
    for (uint32_t round = 0; round < MUTATIONS && dice->left; round++) {
        memcpy(bad.bytes, good.bytes, good.size);
        if (dice_one_in(dice, 16))
            move_clocks(subject, bad.bytes, dice);
        for (uint32_t count = 1 + dice_below(dice, 4); count; count--) {
            StateField field = pick_field(subject, dice);
            mutate(bad.bytes + field.at, field.size, dice);
        }
        if (loads(subject, bad))
            memcpy(good.bytes, bad.bytes, bad.size);
        run_with_keys(2, dice);
    }
}

void try_extremes(Subject *subject, Dice *dice)
{
    get_to_work(subject, dice);
    Blob state = subject->scratch[2];
    save_into(state);
    for (size_t i = 0; i < subject->field_count; i++) {
        StateField field = subject->fields[i];
        uint8_t kept[sizeof(uint64_t)];
        if (field.size > sizeof kept)
            continue;
        memcpy(kept, state.bytes + field.at, field.size);
        memset(state.bytes + field.at, UINT8_MAX, field.size);
        if (loads(subject, state))
            run_with_keys(3, dice);
        memcpy(state.bytes + field.at, kept, field.size);
    }
}
