#include "machines/elzet80/demo_command.h"

#include "core/base/ascii.h"
#include "machines/elzet80/terminal.h"

enum { SCROLLED_LINES = 40, SCROLL_CYCLES = 150000, FIRST_PANEL_WINDOW = 2 };

/* In the semigraphics set. */
enum { ACROSS = 0x60, UPRIGHT, TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT };

enum { US_PANEL, GERMAN_PANEL, SEMIGRAPHICS_PANEL, ATTRIBUTES_PANEL, TEXT_PANEL, BARS_PANEL, PANELS };

/* The frame's edges; the window lies inside them. */
static const struct {
    const char *title;
    uint8_t left, top, right, bottom;
} panels[PANELS] = {
    {" US ASCII ", 0, 1, 37, 5},
    {" German ", 0, 6, 37, 10},
    {" Semigraphics ", 0, 11, 37, 15},
    {" Attributes ", 0, 16, 37, 20},
    {" This window scrolls ", 39, 1, 79, 8},
    {" and so does this ", 39, 9, 79, 20},
};

static void put(Cpm *cpm, uint32_t byte, uint32_t count)
{
    while (count--)
        cpm_send(cpm, CPM_TO_RAW_CONSOLE, (uint8_t)byte);
}

/* An escape sequence, or its start; then each of its parameters. */
static void escape(Cpm *cpm, char letter)
{
    cpm_send_text(cpm, (char[]){ASCII_ESCAPE, letter, 0});
}

static void parameter(Cpm *cpm, uint32_t value)
{
    put(cpm, ' ' + value, 1);
}

static void choose(Cpm *cpm, char letter, uint32_t value)
{
    escape(cpm, letter);
    parameter(cpm, value);
}

static void move_to(Cpm *cpm, uint32_t row, uint32_t column)
{
    choose(cpm, 'F', row);
    parameter(cpm, column);
}

static void draw_frame_row(Cpm *cpm, uint32_t panel, uint32_t row, const uint8_t pieces[3])
{
    move_to(cpm, row, panels[panel].left);
    put(cpm, pieces[0], 1);
    put(cpm, pieces[1], panels[panel].right - panels[panel].left - 1U);
    put(cpm, pieces[2], 1);
}

/* Frames it from window 0, then places and selects its own window. */
static void open_panel(Cpm *cpm, uint32_t panel)
{
    choose(cpm, 'B', 0);
    choose(cpm, 'H', VIDEO80_SEMIGRAPHICS);
    draw_frame_row(cpm, panel, panels[panel].top, (uint8_t[]){TOP_LEFT, ACROSS, TOP_RIGHT});
    for (uint32_t row = panels[panel].top + 1U; row < panels[panel].bottom; row++)
        draw_frame_row(cpm, panel, row, (uint8_t[]){UPRIGHT, ' ', UPRIGHT});
    draw_frame_row(cpm, panel, panels[panel].bottom, (uint8_t[]){BOTTOM_LEFT, ACROSS, BOTTOM_RIGHT});
    choose(cpm, 'H', VIDEO80_US);
    move_to(cpm, panels[panel].top, panels[panel].left + 2U);
    cpm_send_text(cpm, panels[panel].title);

    choose(cpm, 'B', FIRST_PANEL_WINDOW + panel);
    choose(cpm, 'C', panels[panel].left + 2U);
    parameter(cpm, panels[panel].top + 1U);
    parameter(cpm, panels[panel].right - 2U);
    parameter(cpm, panels[panel].bottom - 1U);
}

static void fill_panel(Cpm *cpm, uint32_t panel)
{
    static const Video80Set sets[] = {VIDEO80_US, VIDEO80_GERMAN, VIDEO80_SEMIGRAPHICS};
    if (panel <= SEMIGRAPHICS_PANEL) {
        choose(cpm, 'H', sets[panel]);
        for (uint32_t code = '!'; code <= '~'; code++)
            put(cpm, code, 1);
    } else if (panel == ATTRIBUTES_PANEL) {
        cpm_send_text(cpm, "\033J inverse \033K \033Rhalf-bright \033J both \033K\033S\r\n"
                           "\033Tblinking\033U  \033Pupper half: \033H\"Gr|~e\033H \033Q\r\n"
                           "invisible: [\033Lsecret\033M] \033J\033Lsecret\033M\033K");
    }
}

static void scroll_panels(Cpm *cpm, uint32_t line)
{
    enum { WAVE = 16, FULL_BLOCK = 0x5F };
    uint32_t height = line % WAVE < WAVE / 2 ? line % WAVE : WAVE - line % WAVE;
    choose(cpm, 'B', FIRST_PANEL_WINDOW + BARS_PANEL);
    choose(cpm, 'H', VIDEO80_SEMIGRAPHICS);
    cpm_send_text(cpm, line % 2 ? "\r\n\033R" : "\r\n");
    put(cpm, FULL_BLOCK, 3 + 4 * height);
    cpm_send_text(cpm, "\033S\033H ");
    if (line % 2) {
        choose(cpm, 'B', FIRST_PANEL_WINDOW + TEXT_PANEL);
        cpm_print(cpm, "\nLine %u, at half the pace", line / 2 + 1);
    }
    cpm_spend(cpm, SCROLL_CYCLES);
}

typedef struct Demo {
    uint32_t steps;
} Demo;

CpmStep elzet_demo_command(Cpm *cpm, bool first)
{
    if (first) {
        cpm_translator_stay_native(cpm);
        cpm_send_text(cpm, "\033E\033G\033B ELZET 80: VIDEO 80 has eight windows, each with its own cursor.");
        return CPM_AGAIN;
    }
    uint32_t step = CPM_WORK(cpm, Demo)->steps++;
    if (step < PANELS) {
        open_panel(cpm, step);
        fill_panel(cpm, step);
    } else if (step < PANELS + SCROLLED_LINES) {
        scroll_panels(cpm, step - PANELS);
    } else {
        cpm_send_text(cpm, "\033D\033B \a");
        move_to(cpm, panels[BARS_PANEL].bottom + 1U, 0);
        return CPM_DONE;
    }
    return CPM_AGAIN;
}
