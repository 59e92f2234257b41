/* Seeded abuse of the TPU: anything from the CPU, the keyboard and the line, and damaged states. */
#include "tests/hp125/bench.h"

static uint8_t pick(Random *random, const char *from)
{
    return (uint8_t)from[random_below(random, (uint32_t)strlen(from))];
}

/* Bytes with the shape of escape sequences reach further than plain noise. */
static void random_text(Random *random, Tape *tape)
{
    uint8_t *at = tape->bytes;
    if (random_below(random, 2)) {
        *at++ = ASCII_ESCAPE;
        *at++ = '&';
        *at++ = pick(random, "aadfijkpqs");
        for (uint32_t count = random_below(random, 4); count--;) {
            *at++ = pick(random, "012378+-");
            *at++ = pick(random, "0123456 ");
            *at++ = pick(random, "acdklmrsy");
        }
        *at++ = pick(random, "0128");
        *at++ = pick(random, "@ABCDELMRY^");
    } else {
        *at++ = random_below(random, 2) ? ASCII_ESCAPE : pick(random, "\n\r\t\b x");
        *at++ = (uint8_t)random_below(random, 256);
    }
    tape->size = (size_t)(at - tape->bytes);
    tape->at = 0;
}

static void random_key(Random *random)
{
    uint32_t code = random_below(random, 2) ? KEY_UP + random_below(random, KEY_LAST - KEY_UP + 1)
                                            : pick(random, "\r\r\t\b\177\033 aL");
    hp_tpu_press_key(&hp.tpu, (Key){code, random_below(random, 4) ? 0 : (uint8_t)random_below(random, 16)});
}

static void random_step(Random *random)
{
    static Tape text;
    switch (random_below(random, 8)) {
    case 0: random_text(random, &hp.coming); break;
    case 1: hp_run(1); break;
    case 2:
    case 3: random_key(random); break;
    case 4:
        mail_post(&hp.mailbox.to_tpu, (uint8_t)random_below(random, REQUEST_LAST + 3),
                  random_below(random, 2));
        hp_tpu_serve_mailbox(&hp.tpu);
        break;
    default:
        random_text(random, &text);
        for (size_t i = 0; i < text.size; i++) {
            hp_link_reset(&hp.link);
            hp_link_collect(&hp.link);
            hp_link_write_console(&hp.link, text.bytes[i]);
        }
    }
    if (hp.tpu.pause_frames)
        hp.tpu.pause_frames = 1;
    if (!random_below(random, 2000))
        hp_tpu_press_key(&hp.tpu, (Key){RESET, KEY_SHIFT | KEY_CTRL});
}

static Blob room_for_state(void)
{
    State measurer = state_measurer();
    hp_tpu_state(&hp.tpu, &measurer);
    return (Blob){test_alloc(measurer.at), measurer.at};
}

static void save(Blob blob)
{
    State saver = state_saver(blob.bytes, blob.size);
    hp_tpu_state(&hp.tpu, &saver);
    CHECK(!saver.error);
}

static bool load(Blob blob)
{
    State loader = state_loader(blob.bytes, blob.size);
    hp_tpu_state(&hp.tpu, &loader);
    return !loader.error;
}

TEST(hp125_tpu_survives_anything_and_draws_only_what_changed)
{
    static Screen fresh;
    Random random = {125};
    hp_start();
    Blob state = room_for_state();
    for (int round = 0; round < 1500; round++) {
        for (int step = 0; step < 40; step++) {
            random_step(&random);
            if (step == 38)
                hp_tpu_draw(&hp.tpu, &hp.screen, false);
        }
        hp_tpu_draw(&hp.tpu, &hp.screen, false);
        hp_tpu_draw(&hp.tpu, &fresh, true);
        CHECK(memcmp(fresh.cells, hp.screen.cells, sizeof fresh.cells) == 0);
        CHECK(fresh.cursor.row < HP_SCREEN_ROWS && fresh.cursor.column < HP_COLUMNS);
        save(state);
        CHECK(load(state));
    }
}

static void run_seeded(uint64_t seed, Blob result)
{
    Random random = {seed};
    hp.mailbox = (Mailbox){0};
    hp.coming.size = 0;
    for (int step = 0; step < 100; step++)
        random_step(&random);
    save(result);
}

TEST(hp125_tpu_state_holds_all_that_matters)
{
    hp_start();
    Blob before = room_for_state(), first = room_for_state(), second = room_for_state();
    for (uint64_t seed = 1; seed <= 200; seed++) {
        save(before);
        run_seeded(seed, first);
        hp_start();
        CHECK(load(before));
        run_seeded(seed, second);
        CHECK(memcmp(first.bytes, second.bytes, first.size) == 0);
    }
}

TEST(hp125_tpu_refuses_or_survives_damaged_states)
{
    Random random = {6};
    uint32_t refused = 0;
    hp_start();
    Blob good = room_for_state(), bad = room_for_state();
    for (uint64_t round = 1; round <= 1500; round++) {
        run_seeded(round, good);
        memcpy(bad.bytes, good.bytes, good.size);
        for (int i = 0; i < 12; i++)
            bad.bytes[random_below(&random, (uint32_t)bad.size)] = (uint8_t)random_below(&random, 256);
        if (load(bad)) {
            hp_tpu_draw(&hp.tpu, &hp.screen, false);
            run_seeded(round, bad);
        } else {
            refused++;
        }
        CHECK(load(good));
    }
    CHECK(refused > 100 && refused < 1400);
}
