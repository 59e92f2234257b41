/* Chapters 6, 10 and 11 of the System Reference Manual: the datacomm ports, and a remote host on them. */
#include "tests/hp125/bench.h"

TEST(hp125_remote_mode_is_a_terminal)
{
    hp_start();
    hp_write("\033&k1R");
    CHECK_TEXT(hp_remote("\033&a2r3C\xE8i\177\005"), "\006");
    CHECK_TEXT(hp_row(2), "   hi");
    hp_type("ls\r");
    CHECK_TEXT(hp_remote(""), "ls\r");
    CHECK_TEXT(hp_read(), "");
}

TEST(hp125_a_remote_host_must_trigger_replies)
{
    hp_start();
    hp_write("\033&k1R");
    CHECK_TEXT(hp_remote("\021\033~\033a\033&p4^\033&p13C\033^"), "");
    CHECK_TEXT(hp_remote("\021"), "\033\\9008923\r");
    CHECK_TEXT(hp_remote("\021"), "\033|0=00000\r");
    CHECK_TEXT(hp_remote("\021\021\021"), "\033\\p4081\r\033&a000c000R\rS\r");
    CHECK_TEXT(hp_remote("\033&s1G\033*s^\021"), "\022");
    CHECK_TEXT(hp_remote("\021"), "45500\r");
    CHECK_TEXT(hp_remote("\033&s1H\033*s^"), "45500\r");
}

TEST(hp125_status_shows_that_either_cursor_position_waits)
{
    static const char *const requests[] = {"\033a\033^", "\033`\033^"};
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        hp_start();
        hp_write("\033&k1R");
        CHECK_TEXT(hp_remote(requests[i]), "");
        CHECK_TEXT(hp_remote("\021"), "\033\\9008120\r");
    }
}

TEST(hp125_keys_use_the_trigger_of_the_last_prompt)
{
    hp_start();
    hp_write("\033&k1R");
    hp_remote("\033&f1k2a2Lgo:\021");
    hp_press(KEY_F1, 0);
    CHECK_TEXT(hp_remote(""), "go\r");
    hp_press(KEY_F1, 0);
    CHECK_TEXT(hp_remote(""), "");
    CHECK_TEXT(hp_remote("\033^\021\021"), "\033\\9008220\rgo\r");
    hp_press(KEY_PRINT, 0);
    CHECK_TEXT(hp_remote("\033&s1G"), ":\r");
    hp_press(KEY_PRINT, 0);
    CHECK_TEXT(hp_remote("\021"), "\022");
    CHECK_TEXT(hp_remote("\021"), ":\r");
}

TEST(hp125_parity_and_baud_rate)
{
    hp_start();
    hp.tpu.settings.of[SET_PARITY] = PARITY_EVEN;
    hp_write("\033&i10s16d2M");
    hp_punch("AC");
    CHECK_TEXT(hp_remote(""), "A\xC3");
    hp_write("\033&i0s23d1M");
    hp_remote("C");
    CHECK_TEXT(hp_ask("\033^\033^"), "\033\\9008030\r\033\\9008020\r");
    memset(hp.coming.bytes + hp.coming.size, 'A', 2000);
    hp.coming.size += 2000;
    hp_run(FRAMES_PER_SECOND);
    CHECK_EQ(hp.coming.at, 1 + 960);
}

TEST(hp125_datacomm_modes)
{
    static const char *const received[] = {"aE", "a\005\021\033&k1PE", "\xE1\005\021\033&k1P\xC5"};
    static const char *const sent[] = {"a\006", "a", "\xE1"};
    hp_start();
    hp_write("\033&i10s16d2M\033&i0s25d1M");
    for (uint8_t mode = 0; mode < 3; mode++) {
        hp_link_send(&hp.link, REQUEST_DATACOMM, mode);
        hp_punch("\xE1");
        CHECK_TEXT(hp_remote("\xE1\005\021\033&k1P\xC5"), sent[mode]);
        CHECK_TEXT(hp_read_reader(), received[mode]);
    }
}

TEST(hp125_a_slow_reader_loses_nothing)
{
    Random random = {1};
    hp_start();
    hp_link_send(&hp.link, REQUEST_DATACOMM, DATACOMM_PASS_8_BITS);
    hp_write("\033&i0s25d2M");
    hp.coming.size = 3000;
    random_fill(&random, hp.coming.bytes, hp.coming.size);
    for (size_t i = 0; i < hp.coming.size; i++) {
        hp_run(1);
        CHECK_EQ(hp_link_ask(&hp.link, REQUEST_READER_INPUT), hp.coming.bytes[i]);
    }
    hp_write("\033&i0s8M");
    CHECK_EQ(hp_link_ask(&hp.link, REQUEST_READER_INPUT), LINK_ENDED);
}

TEST(hp125_reader_and_punch_lead_nowhere_until_mapped)
{
    hp_start();
    hp_punch("lost");
    CHECK_TEXT(hp_remote("kept"), "");
    CHECK_EQ(hp_link_ask(&hp.link, REQUEST_READER_INPUT), LINK_ENDED);
    CHECK_EQ(hp.hints, 5);
    hp_write("\033&i0s25d2M");
    CHECK_EQ(hp_link_ask(&hp.link, REQUEST_READER_INPUT), LINK_NOTHING);
    hp_run(1);
    CHECK_TEXT(hp_read_reader(), "kept");
    CHECK_EQ(hp.hints, 5);
}

TEST(hp125_port_2_has_the_line_while_it_alone_is_a_source)
{
    hp_start();
    hp_link_send(&hp.link, REQUEST_DATACOMM, DATACOMM_PASS_8_BITS); /* for port 1 only */
    hp_write("\033&i10s18d2M\033&i2s25d1M");
    hp_punch("\xEFut");
    CHECK_TEXT(hp_remote("\xE9n\033*s^\033f"), "out");
    CHECK_TEXT(hp_remote("\021"), "45500\r");
    CHECK_TEXT(hp_read_reader(), "in");
    CHECK_EQ(hp.hang_ups, 0);
    hp_remote("\033&i32s23d0Mself");
    CHECK_TEXT(hp_row(0), "self");
    hp_write("\033&i2s8M");
    hp_punch("paper");
    CHECK_TEXT(hp_printed(), "paper");
    CHECK_TEXT(hp_remote(""), "");
}

TEST(hp125_xoff_holds_what_is_sent_until_xon)
{
    hp_start();
    hp_write("\033&k1R");
    hp_remote("\023\033*s^");
    hp_type("held");
    CHECK_TEXT(hp_remote("\005"), "\006");
    CHECK_TEXT(hp_remote("\021"), "held"); /* XON is no trigger */
    CHECK_TEXT(hp_remote("\021\023"), "45500\r");
    hp_type("dropped");
    hp_press(RESET, 0);
    hp_type("free");
    CHECK_TEXT(hp_remote(""), "free");
    hp.tpu.settings.of[SET_OBEY_XOFF] = false;
    hp_remote("\023");
    hp_type("deaf");
    CHECK_TEXT(hp_remote(""), "deaf");
}

static size_t punch_until_held_up(void)
{
    size_t count = 0;
    while (hp_link_send(&hp.link, REQUEST_PUNCH, 'p') != CPM_WAIT)
        CHECK(++count < QUEUE_CAPACITY);
    return count;
}

TEST(hp125_xoff_holds_the_cpu_up_but_never_for_ever)
{
    hp_start();
    hp_write("\033&i10s16d2M\033&i0s25d2M");
    hp_remote("\023");
    size_t count = punch_until_held_up();
    CHECK_TEXT(hp_remote(""), "");
    CHECK_EQ(strlen(hp_remote("\021")), count);
    CHECK_EQ(hp_link_send(&hp.link, REQUEST_PUNCH, 'p'), 0);
    CHECK_TEXT(hp_remote("\023"), "p");

    /* The XON is behind more than the reader has room for. */
    count = punch_until_held_up();
    CHECK_EQ(strlen(hp_remote(test_format("%0300d\021", 0))), count);
}

TEST(hp125_a_full_reader_sends_xoff_if_so_configured)
{
    hp_start();
    hp_write("\033&i0s25d2M");
    CHECK_TEXT(hp_remote(test_format("%0200d", 0)), "");
    hp.tpu.settings.of[SET_SEND_XOFF] = true;
    CHECK_TEXT(hp_remote(""), "\023");
    size_t count = strlen(hp_read_reader());
    CHECK_TEXT(hp_remote("..."), "\021");
    CHECK_EQ(count + strlen(hp_read_reader()), 203);
}

TEST(hp125_break_and_modem_disconnect)
{
    hp_start();
    hp_press(KEY_PAUSE, 0);
    CHECK_EQ(hp.sent.size, 0);
    hp_write("\033&k1R");
    hp_remote("\023");
    hp_type("dropped");
    hp_press(KEY_PAUSE, 0);
    hp_type("a");
    CHECK_EQ(hp.sent.size, 2);
    CHECK(memcmp(hp.sent.bytes, "\0a", 2) == 0);
    hp_remote("\033f");
    CHECK_EQ(hp.hang_ups, 1);
}
