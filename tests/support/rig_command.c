/* rig_command, which follows the screen as it scrolls so as to know new text from old. */
#include "tests/support/rig.h"

enum { COLUMNS = FRONTEND_COLUMNS, SCROLLING_ROWS = 24 /* status lines and key labels lie below */ };

typedef struct Page {
    char cells[FRONTEND_MAX_ROWS][COLUMNS];
    bool is_new[FRONTEND_MAX_ROWS][COLUMNS];
} Page;

static Page page;
static void (*tests_own_hook)(void);

static Page page_shown(void)
{
    Page shown = {0};
    memset(shown.cells, ' ', sizeof shown.cells);
    memcpy(shown.cells, retro_get_memory_data(RETRO_MEMORY_VIDEO_RAM), rig_rows() * COLUMNS);
    return shown;
}

static size_t row_length(const char *row)
{
    size_t length = COLUMNS;
    while (length && row[length - 1] == ' ')
        length--;
    return length;
}

/* How well scrolling by `shift` rows explains the page. It does best if every row has at most grown. */
static uint32_t fit(const Page *shown, uint32_t shift)
{
    uint32_t kept = 0, lost = 0;
    for (uint32_t row = shift; row < SCROLLING_ROWS; row++) {
        size_t length = row_length(page.cells[row]);
        if (memcmp(page.cells[row], shown->cells[row - shift], length) != 0)
            lost++;
        else
            kept += length > 0;
    }
    return kept && !lost ? SCROLLING_ROWS + kept : kept;
}

static void follow_screen(void)
{
    if (tests_own_hook)
        tests_own_hook();
    if (memcmp(page.cells, retro_get_memory_data(RETRO_MEMORY_VIDEO_RAM), rig_rows() * COLUMNS) == 0)
        return;
    Page shown = page_shown();
    uint32_t shift = 0;
    for (uint32_t other = 1; other < SCROLLING_ROWS; other++)
        shift = fit(&shown, other) > fit(&shown, shift) ? other : shift;
    for (uint32_t row = 0; row < FRONTEND_MAX_ROWS; row++) {
        uint32_t from = row < SCROLLING_ROWS ? row + shift : row;
        bool scrolled_in = row < SCROLLING_ROWS && from >= SCROLLING_ROWS;
        for (uint32_t column = 0; column < COLUMNS; column++)
            shown.is_new[row][column] = scrolled_in || page.is_new[from][column] ||
                                        page.cells[from][column] != shown.cells[row][column];
    }
    page = shown;
}

static void forget_echo(const char *line)
{
    size_t length = strlen(line);
    const char *cells = (const char *)page.cells;
    for (size_t at = 0; at + length <= sizeof page.cells; at++)
        if (memcmp(cells + at, line, length) == 0)
            memset((bool *)page.is_new + at, false, length);
}

/* Is the text on the screen, with at least one character that is new? */
static bool shows_anew(const char *wanted)
{
    char text[FRONTEND_TEXT_SIZE];
    bool is_new[FRONTEND_TEXT_SIZE];
    size_t size = 0;
    for (uint32_t row = 0; row < rig_rows(); row++) {
        for (size_t column = 0, length = row_length(page.cells[row]); column < length; column++) {
            text[size] = page.cells[row][column];
            is_new[size] = page.is_new[row][column] && text[size] != ' ';
            size++;
        }
        text[size] = '\n';
        is_new[size++] = false;
    }
    text[size] = '\0';
    for (const char *found = strstr(text, wanted); found; found = strstr(found + 1, wanted))
        if (memchr(is_new + (found - text), true, strlen(wanted)))
            return true;
    return false;
}

bool rig_try_command(const char *line, const char *wanted, uint32_t max_frames)
{
    tests_own_hook = rig_frontend()->after_frame;
    page = page_shown();
    rig_frontend()->after_frame = follow_screen;
    rig_type(line);
    forget_echo(line);
    rig_type("\r");
    for (; max_frames && !shows_anew(wanted); max_frames--)
        rig_run(1);
    rig_frontend()->after_frame = tests_own_hook;
    return shows_anew(wanted);
}

void rig_command(const char *line, const char *wanted)
{
    if (!rig_try_command(line, wanted, RIG_PATIENCE))
        FAIL("\"%s\" brought no new \"%s\" to the screen:\n%s%s", line, wanted, rig_screen(), rig_messages());
    rig_wait(wanted);
}
