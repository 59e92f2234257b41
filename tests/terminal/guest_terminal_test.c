/* The imitated terminals and the detector, with no machine. */
#include "core/base/bytes.h"
#include "core/terminal/adm3a.h"
#include "core/terminal/ansi.h"
#include "core/terminal/detector.h"
#include "core/terminal/vt52.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

typedef void (*Receiver)(GuestTerminal *terminal, uint8_t byte);

static GuestTerminal *fed(Receiver receive, const char *text)
{
    GuestTerminal *terminal = test_alloc(sizeof *terminal);
    for (; *text; text++)
        receive(terminal, (uint8_t)*text);
    return terminal;
}

/* The rows, joined by |, without the blanks at their ends. */
static const char *text_of(const GuestTerminal *terminal)
{
    char *text = test_alloc(GRID_ROWS * (GRID_COLUMNS + 1) + 1), *end = text;
    for (uint32_t row = 0; row < GRID_ROWS; row++) {
        for (uint32_t column = 0; column < GRID_COLUMNS; column++)
            *end++ = (char)grid_character(terminal->grid.cells[row][column]);
        while (end > text && end[-1] == ' ')
            end--;
        *end++ = '|';
    }
    while (end > text && end[-1] == '|')
        end--;
    *end = '\0';
    return text;
}

static const struct {
    Receiver receive;
    const char *sent, *shown;
} drawings[] = {
    {adm3a_receive, "old\32\33=!\"x\13y\14z\36h", "h  y z|  x"},
    {adm3a_receive, "one\r\ntwo\b\b\30\r\nthree\36\14\33T", "o|t|three"},
    {adm3a_receive, "one\r\ntwo\r\nthree\33=!!\27", "one|t"},
    {adm3a_receive, "a\r\nb\r\nc\33=! \33R\36\33E", "|a|c"},
    {adm3a_receive, "abc\r\33W\14\33Q", "b c"},
    {adm3a_receive, "a\33B6bc\33C6X\33L1234Y", "aXY"},
    {adm3a_receive, "top\33=7o<>",
     "|||||||||||||||||||||"
     "|                                                                               <|>"},
    {vt52_receive, "old\33H\33J\33Y!\"x\33Ay\33B\33D\33Dz\33C+", "   y|  z +"},
    {vt52_receive, "abc\33D\33D\33K\33H\33Iz", "z|a"},
    {vt52_receive, "a\r\nb\33L1\33H\33M\33@2\33O3\33Y! \33N", "23"},
    {vt52_receive, "gone\33E\33x5a\33jb\33kc", "ac"},
    {ansi_receive, "old\33[2J\33[2;3Hx\33[Ay\33[B\33[2Dz\33[2C+\33[;Hh", "h  y|  z  +"},
    {ansi_receive, "abcdef\33[4G\33[1K\r\nabcdef\33[3G\33[K\r\nx\33[2K", "    ef|ab"},
    {ansi_receive, "abcdef\r\33[2P\33[C\33[2@\r\nabcdef\33[2G\33[3X", "c  def|a   ef"},
    {ansi_receive, "a\r\nb\r\nc\r\nd\33[2;3r\33[3H\nx\33[2H\33My", "a|y|c|d"},
    {ansi_receive, "a\r\nb\r\nc\33[H\33[2M\33[L", "|c"},
    {ansi_receive, "\33[80Gab\33[?7l\33[80Gcd\r\33[4h<\33[4l>",
     "                                                                               a|<>"},
    {ansi_receive, "\33(0lqk\33(Bq\33)0\16q\17x\0337\r\n\0338!", "+-+q-x!"},
};

TEST(terminal_sequences_draw_what_their_terminals_would)
{
    for (size_t i = 0; i < COUNT(drawings); i++)
        CHECK_TEXT(text_of(fed(drawings[i].receive, drawings[i].sent)), drawings[i].shown);
}

TEST(terminal_looks)
{
    static const struct {
        Receiver receive;
        const char *sent;
        uint8_t attributes;
    } attributes[] = {
        {adm3a_receive, "\33B0\33B1\33B3\33C1x", GRID_REVERSE | GRID_UNDERLINE},
        {adm3a_receive, "\33)\33G2x", GRID_DIM | GRID_BLINK},
        {vt52_receive, "\33px", GRID_REVERSE},
        {vt52_receive, "\33p\33qx", 0},
        {ansi_receive, "\33[1;4;5;7m\33[25mx", GRID_BOLD | GRID_UNDERLINE | GRID_REVERSE},
        {ansi_receive, "\33[7m\33[m\33[38;5;7mx", 0},
    };
    for (size_t i = 0; i < COUNT(attributes); i++)
        CHECK_EQ(fed(attributes[i].receive, attributes[i].sent)->grid.cells[0][0],
                 attributes[i].attributes << 8 | 'x');
}

TEST(terminal_answers)
{
    CHECK_TEXT((char *)fed(ansi_receive, "\33[99;99H\33[6n\33[c")->input.bytes, "\33[24;80R\33[?6c");
    CHECK_TEXT((char *)fed(vt52_receive, "\33Z\33Y!#\33n")->input.bytes, "\33/K\33Y!#");
}

static const char *verdict_on(const char *text, uint8_t native_signs)
{
    Detector detector = {0};
    uint8_t verdict = TERMINAL_AUTO;
    for (; *text && verdict == TERMINAL_AUTO; text++)
        verdict = detector_watch(&detector, &(NativeCodes){.native_signs = native_signs, .own_escapes = "~"},
                                 (uint8_t)*text);
    return terminals[verdict].id;
}

TEST(terminal_detector_wants_a_plain_sign)
{
    CHECK_TEXT(verdict_on("\32\33= o", 0), "adm3a");
    CHECK_TEXT(verdict_on("\32\33=8 \33= p\33=\33>", 0), "auto");
    CHECK_TEXT(verdict_on("\33[?25l", 0), "ansi");
    CHECK_TEXT(verdict_on("\33[Hello\33[1) Menu", SIGN_BARE_ANSI), "auto");
    CHECK_TEXT(verdict_on("\33Y!!", 0), "vt52");
    CHECK_TEXT(verdict_on("\33Y!!\33H1\33J", SIGN_VT52_ADDRESS | SIGN_VT52_ERASE), "auto");
    CHECK_TEXT(verdict_on("\33H\33J", SIGN_VT52_ADDRESS | SIGN_VT52_ERASE), "vt52");
    CHECK_TEXT(verdict_on("\33[2J\33[1;1m\33[7m\33=!!", SIGN_ANSI), "auto");
    CHECK_TEXT(verdict_on("\33[2J\33[1m", SIGN_ANSI), "ansi");
    CHECK_TEXT(verdict_on("\33~R\33[2J", 0), "native");
}
