/* Port 1 under sub-functions 114 and 115, on each path that leads to it or from it. */
#include "tests/hp125/bench.h"

#include <string.h>

static void start(const char *mapping, DatacommMode mode)
{
    hp_start();
    hp_write(mapping);
    CHECK(hp_link_send(&hp.link, REQUEST_DATACOMM, (uint8_t)mode) != CPM_WAIT);
}

#define BAIT "a\033E\033&i32s5M\033&f1k2d1Lxyz\033Y\023\005\021\033&i10s9Mz"

TEST(hp125_pass_through_carries_sequences_both_ways_in_every_mapping_mode)
{
    for (uint32_t mode = DATACOMM_PASS_7_BITS; mode <= DATACOMM_PASS_8_BITS; mode++) {
        for (const char *digit = "012456"; *digit; digit++) {
            start(test_format("\033&i0s25d%cM\033&i10s16d%cM", *digit, *digit), (DatacommMode)mode);
            hp_punch(BAIT "\301");
            CHECK_TEXT(hp_remote(BAIT "\301"), mode == DATACOMM_PASS_8_BITS ? BAIT "\301" : BAIT "A");
            CHECK_TEXT(hp_read_reader(), mode == DATACOMM_PASS_8_BITS ? BAIT "\301" : BAIT "A");
            CHECK(!hp.link.load_requested);
        }
    }
}

TEST(hp125_pass_through_leaves_the_mapping_mode_as_it_was)
{
    start("\033&i10s16d2M", DATACOMM_PASS_8_BITS);
    hp_punch("\033&i32s5M");
    hp_link_send(&hp.link, REQUEST_DATACOMM, DATACOMM_DEFAULT);
    hp_punch("\033J");
    CHECK_TEXT(hp_remote(""), "\033&i32s5M\033J");

    start("\033&i10s16d4M", DATACOMM_PASS_8_BITS);
    hp_link_send(&hp.link, REQUEST_DATACOMM, DATACOMM_DEFAULT);
    hp_punch("a\033Jb");
    CHECK_TEXT(hp_remote(""), "ab");
}

TEST(hp125_pass_through_concerns_port_1_alone)
{
    start("\033&i10s23d0M", DATACOMM_PASS_8_BITS);
    hp_punch("\033&a3r5Cx");
    CHECK_TEXT(hp_row(3), "     x");
}

TEST(hp125_pass_through_releases_what_waited_for_xon)
{
    start("\033&i0s25d4M\033&i10s16d4M", DATACOMM_DEFAULT);
    hp_remote("\023");
    hp_punch("held");
    hp_link_send(&hp.link, REQUEST_DATACOMM, DATACOMM_PASS_8_BITS);
    hp_punch("\033!");
    CHECK_TEXT(hp_remote(""), "held\033!");
}

TEST(hp125_pass_through_sends_a_key_without_waiting_for_dc1)
{
    start("\033&f1k2a2Lgo\033&i7s16d2M", DATACOMM_PASS_8_BITS);
    hp_press(KEY_F1, 0);
    CHECK_TEXT(hp_remote(""), "go\r");
}
