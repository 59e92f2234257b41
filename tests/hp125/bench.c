#include "tests/hp125/bench.h"

#include "tests/support/cells.h"

HpBench hp;

static void append(Tape *tape, uint8_t byte)
{
    if (tape->size + 1 < sizeof tape->bytes)
        tape->bytes[tape->size++] = byte;
}

static const char *tear_off(Tape *tape)
{
    size_t size = tape->size;
    tape->size = 0;
    return test_format("%.*s", (int)size, (const char *)tape->bytes);
}

static void print(void *bench, uint8_t byte)
{
    append(&((HpBench *)bench)->paper, byte);
}

static void serial_send(void *bench, uint8_t byte)
{
    append(&((HpBench *)bench)->sent, byte);
}

static int32_t serial_receive(void *bench)
{
    Tape *coming = &((HpBench *)bench)->coming;
    return coming->at < coming->size ? coming->bytes[coming->at++] : -1;
}

static void serial_hang_up(void *bench)
{
    ((HpBench *)bench)->hang_ups++;
}

static size_t recall(void *bench, const char *name, uint8_t *bytes, size_t size)
{
    const Tape *cmos = &((HpBench *)bench)->cmos;
    CHECK_TEXT(name, "hp125.cmos");
    CHECK(cmos->size <= size);
    memcpy(bytes, cmos->bytes, cmos->size);
    return cmos->size;
}

static void remember(void *bench, const char *name, const uint8_t *bytes, size_t size)
{
    Tape *cmos = &((HpBench *)bench)->cmos;
    CHECK_TEXT(name, "hp125.cmos");
    memcpy(cmos->bytes, bytes, size);
    cmos->size = size;
}

static void tell_user(void *bench, const char *message)
{
    ((HpBench *)bench)->hints++;
    CHECK(message[0]);
}

static bool await_tpu(void *tpu)
{
    return hp_tpu_serve_mailbox(tpu);
}

void hp_power_on(void)
{
    hp.world = (World){.mixer = &hp.mixer,
                       .speed = 1,
                       .context = &hp,
                       .tell_user = tell_user,
                       .print = print,
                       .serial_send = serial_send,
                       .serial_receive = serial_receive,
                       .serial_hang_up = serial_hang_up,
                       .recall = recall,
                       .remember = remember};
    hp.mailbox = (Mailbox){0};
    hp.link = (HpLink){.wiring = {&hp.world, &hp.mailbox, await_tpu, &hp.tpu}};
    mixer_init(&hp.mixer);
    hp_tpu_power_on(&hp.tpu, &hp.world, &hp.mailbox);
    hp_tpu_draw(&hp.tpu, &hp.screen, true);
}

void hp_start(void)
{
    hp_power_on();
    if (hp.tpu.settings.of[SET_MODE] == MODE_OP_SYS)
        hp_write("\033&j@");
}

void hp_run(uint32_t frames)
{
    while (frames--) {
        hp_tpu_run_frame(&hp.tpu);
        while (hp_tpu_post_notice(&hp.tpu))
            hp_link_collect(&hp.link);
    }
}

void hp_write(const char *text)
{
    for (const char *at = text; *at; at++)
        if (hp_link_write_console(&hp.link, (uint8_t)*at) == CPM_WAIT)
            FAIL("the TPU does not take byte %d", (int)(at - text));
}

void hp_write_lines(uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        hp_write(test_format("L%u\r\n", i));
}

void hp_punch(const char *text)
{
    while (*text)
        CHECK(hp_link_send(&hp.link, REQUEST_PUNCH, (uint8_t)*text++) != CPM_WAIT);
}

static const char *drain(MailRequest status, MailRequest input)
{
    static Tape tape;
    int32_t ready;
    while ((ready = hp_link_ask(&hp.link, status)) == 1)
        append(&tape, (uint8_t)hp_link_ask(&hp.link, input));
    CHECK_EQ(ready, 0);
    return tear_off(&tape);
}

const char *hp_read(void)
{
    return drain(REQUEST_CONSOLE_STATUS, REQUEST_CONSOLE_INPUT);
}

const char *hp_read_reader(void)
{
    return drain(REQUEST_READER_STATUS, REQUEST_READER_INPUT);
}

const char *hp_ask(const char *sequence)
{
    hp_write(sequence);
    hp_run(HP_LINES); /* time for a copy to the printer */
    return hp_read();
}

void hp_press(uint32_t code, uint8_t modifiers)
{
    CHECK(hp_tpu_press_key(&hp.tpu, (Key){code, modifiers}));
}

void hp_type(const char *text)
{
    while (*text)
        hp_press((uint8_t)*text++, 0);
}

static bool label_row_is(uint32_t row, uint32_t column, const char *text)
{
    char *found = test_format("%.8s", test_format("%-80s", hp_row(row)) + column);
    for (size_t end = strlen(found); end && strchr(" *", found[end - 1]); end--)
        found[end - 1] = '\0';
    return strcmp(found + strspn(found, " "), text) == 0;
}

void hp_press_label(const char *upper, const char *lower)
{
    static const uint32_t columns[] = {0, 9, 18, 27, 45, 54, 63, 72};
    for (uint32_t key = 0; key < COUNT(columns); key++) {
        if (label_row_is(24, columns[key], upper) && label_row_is(25, columns[key], lower)) {
            hp_press(KEY_F1 + key, 0);
            return;
        }
    }
    FAIL("no label %s %s in\n%s\n%s", upper, lower, hp_row(24), hp_row(25));
}

const char *hp_remote(const char *text)
{
    size_t frames = strlen(text) + 1;
    while (*text)
        append(&hp.coming, (uint8_t)*text++);
    hp_run((uint32_t)frames);
    return tear_off(&hp.sent);
}

const char *hp_printed(void)
{
    hp_run(HP_LINES);
    return tear_off(&hp.paper);
}

bool hp_beeped(void)
{
    bool beeped = hp.mixer.channels[MIXER_BELL].volume;
    mixer_init(&hp.mixer);
    return beeped;
}

Cell hp_cell_at(uint32_t row, uint32_t column)
{
    hp_tpu_draw(&hp.tpu, &hp.screen, false);
    return hp.screen.cells[row][column];
}

const char *hp_row(uint32_t row)
{
    hp_tpu_draw(&hp.tpu, &hp.screen, false);
    return cells_row(&hp.screen, row);
}

const char *hp_cursor(void)
{
    hp_tpu_draw(&hp.tpu, &hp.screen, false);
    return cells_cursor(&hp.screen);
}
