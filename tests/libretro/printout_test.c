#include "core/session/printout.h"

#include "tests/support/files.h"
#include "tests/support/test.h"

static const char *printed(const char *bytes)
{
    Printout printout = {0};
    uint8_t *text = test_alloc(strlen(bytes) * PRINTOUT_MAX_OUTPUT + 1), *end = text;
    for (; *bytes; bytes++)
        end += printout_put(&printout, (uint8_t)*bytes, end);
    memcpy(end, printout.line, printout.length);
    return (const char *)text;
}

TEST(printout_lines_tabs_and_pages)
{
    CHECK_TEXT(printed("one\r\n\r\na\tb  \r\n\fnex\xF4\fend"), "one\n\na       b\n\fnext\n\fend");
}

TEST(printout_overprinting_leaves_the_letters)
{
    CHECK_TEXT(printed("a bold word\r  bold\r  bold\r       ____\r\n"), "a bold word\n");
    CHECK_TEXT(printed("_\bu_\bp b\bb x\b-\n"), "up b x\n");
    CHECK_TEXT(printed("____\rname\n"), "name\n");
}

TEST(printout_keeps_lines_that_end_in_a_bare_return)
{
    CHECK_TEXT(printed("ITEM 1\rITEM 2\rTOTAL\r"), "ITEM 1\nITEM 2\nTOTAL");
}

TEST(printout_drops_escape_sequences)
{
    CHECK_TEXT(printed("\033@\033Ea\033-1b\033&l6d2Ec\033[1;4md\033\037\015e\x0F\n"), "abcde\n");
}

TEST(printout_folds_a_long_line)
{
    CHECK_EQ(strlen(printed(test_format("%0600d", 0))), 602);
}

TEST(printout_of_random_bytes_is_text)
{
    Random random = {2};
    Printout printout = {0};
    for (int i = 0; i < 100000; i++) {
        uint8_t out[PRINTOUT_MAX_OUTPUT];
        uint32_t byte = random_below(&random, 2) ? '\t' : random_below(&random, 256);
        for (size_t size = printout_put(&printout, (uint8_t)byte, out); size--;)
            CHECK((out[size] >= ' ' && out[size] <= '~') || out[size] == '\n' || out[size] == '\f');
    }
}
