#include "machines/vector4/demo_command.h"

#include "machines/vector4/builtin.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/command.h"

#include <stdlib.h>
#include <string.h>

enum { PRINT_TEXT, WAIT, TAKE_KEY };

typedef struct Demo {
    CpmTextWork text;
    uint32_t scene;
    uint32_t scene_start, tune_start; /* frames */
} Demo;

enum { SCENE_FRAMES = 5 * FRAMES_PER_SECOND, NOTE_FRAMES = 15 };
enum { WIDTH = 640, HEIGHT = VECTOR4_GRAPHICS_LINES, CAPTION_TOP = HEIGHT - 2 * VECTOR4_ROW_LINES };

static const char text[] =
    "\x1b[s\x1b[13m\x1b[2J\x1b[3\" Vector 4 demonstration: any key goes on, Esc or Ctrl-C stops\"o"
    "\x1b[2;29H\x1b[7m   V E C T O R    4   \x1b[m"
    "\x1b[4;9HAn 8088 and a Z80 at 5.1 MHz take turns on 256K of memory."
    "\x1b[5;9HCP/M-86 runs on the first, and RUN8 gives .COM programs the second."
    "\x1b[8;9HThe video driver speaks ANSI:\x1b[9;9H-\x1b[62b"
    "\x1b[10;9HReverse video\x1b[34G\x1b[7m dark on light \x1b[m"
    "\x1b[11;9HRepeat\x1b[34G=\x1b[30b>"
    "\x1b[12;9HInsert mode\x1b[34Gthese came later\x1b[40G\x1b[4hthree words \x1b[4l"
    "\x1b[13;9HForeign conversion\x1b[34G@ [ \\ ] ^ ` { | } ~\x1b[14;34H\x1b[12m@ [ \\ ] ^ ` { | } ~"
    "\x1b[16;9HAn active screen\x1b[16;19q\x1b[34;63r"
    "Text wraps and scrolls inside any rectangle that a program  picks, and leaves the rest of the screen "
    "alone."
    "\x1b[q\x1b[r\x1b[21;9HA status line with a clock lies below. Graphics come next.\x1b[23H";

/* Each picture gives the value of the pixel at a dot. A dot is about two thirds as wide as it is high. */

static int32_t distance(int32_t across, int32_t down)
{
    int32_t square = across * across * 11 / 24 + down * down, root = 0;
    for (int32_t bit = 1 << 9; bit; bit >>= 1)
        if ((root + bit) * (root + bit) <= square)
            root += bit;
    return root;
}

static int32_t rings(int32_t x, int32_t y)
{
    return (distance(x - 240, y - 140) ^ distance(x - 400, y - 140)) / 4 % 2;
}

/* Stacked cubes: each hexagon has a top and two sides, and dark edges between hexagons. */
static int32_t cubes(int32_t x, int32_t y)
{
    enum { HALF_WIDTH = 40, SIDE = 28, RISE = SIDE / 2, PITCH = SIDE + RISE };
    for (int32_t row = y / PITCH;; row--) {
        int32_t across = (x + (row + 2) % 2 * HALF_WIDTH) % (2 * HALF_WIDTH) - HALF_WIDTH;
        int32_t down = y - row * PITCH, slope = abs(across) * RISE / HALF_WIDTH;
        if (down >= slope)
            return down == slope ? 0 : down < SIDE - slope ? 3 : across < 0 ? 2 : 1;
    }
}

/* A ball that is lit from the upper left, over a scale of the sixteen levels. */
static int32_t ball(int32_t x, int32_t y)
{
    enum { RADIUS = 110, SCALE_TOP = 250 };
    if (y >= SCALE_TOP)
        return x * (SCREEN_FULL_LEVEL + 1) / WIDTH;
    if (distance(x - WIDTH / 2, y - SCALE_TOP / 2) > RADIUS)
        return 0;
    int32_t level = SCREEN_FULL_LEVEL - distance(x - 260, y - 85) / 11;
    return level < 1 ? 1 : level;
}

typedef struct Scene {
    uint8_t mode, bits;
    int32_t (*picture)(int32_t x, int32_t y);
    const char *caption;
} Scene;

static const Scene scenes[] = {
    {VECTOR4_GRAPHICS, 1, rings, "640 x 312, one bit a pixel"},
    {VECTOR4_GRAPHICS | VECTOR4_GREY | VECTOR4_320_WIDE, 2, cubes, "320 x 312, four levels from a palette"},
    {VECTOR4_GRAPHICS | VECTOR4_GREY, 4, ball, "160 x 312, 16 levels"},
};

/* A pixel has as many bits as it is dots wide, so its bits lie where its dots do. */
static void plot(Vector4Board *board, uint32_t x, uint32_t y, uint32_t value)
{
    board->ram[vector4_bit_map_line(y) + x / 8] |= (uint8_t)(value << x % 8);
}

static void draw_caption(Vector4Board *board, const Scene *scene)
{
    uint32_t letter_width = 8U * scene->bits;
    uint32_t left = (WIDTH - (uint32_t)strlen(scene->caption) * letter_width) / 2;
    for (const char *c = scene->caption; *c; c++, left += letter_width) {
        Glyph glyph;
        font_glyph(FACE_8X13, (uint8_t)*c, &glyph);
        for (uint32_t y = 0; y < VECTOR4_ROW_LINES; y++)
            for (uint32_t x = 0; x < 8; x++)
                if (glyph.lines[y] >> x & 1)
                    plot(board, left + x * scene->bits, CAPTION_TOP + VECTOR4_ROW_LINES / 2 + y,
                         (1U << scene->bits) - 1);
    }
}

static void draw_scene(Vector4Board *board, const Scene *scene)
{
    static const uint8_t palette[VECTOR4_PALETTE_SIZE] = {0, 4, 9, 15};
    for (uint32_t y = 0; y < HEIGHT; y++) {
        memset(board->ram + vector4_bit_map_line(y), 0, VECTOR4_LINE_BYTES);
        for (uint32_t x = 0; y < CAPTION_TOP && x < WIDTH; x += scene->bits)
            plot(board, x, y, (uint32_t)scene->picture((int32_t)x, (int32_t)y));
    }
    draw_caption(board, scene);
    for (size_t i = 0; i < VECTOR4_PALETTE_SIZE; i++)
        vector4_out(board, (uint16_t)(VECTOR4_PORT_PALETTE + i), palette[i]);
    vector4_display_set_mode(&board->display, scene->mode);
}

static void set_tone(Vector4Board *board, uint32_t channel, uint32_t hertz, uint32_t attenuation)
{
    uint32_t period = VECTOR4_TONE_HERTZ / 32 / hertz;
    vector4_out(board, VECTOR4_PORT_TONES, (uint8_t)(0x80 | channel << 5 | (period & 0x0F)));
    vector4_out(board, VECTOR4_PORT_TONES, (uint8_t)(period >> 4));
    vector4_out(board, VECTOR4_PORT_TONES, (uint8_t)(0x90 | channel << 5 | attenuation));
}

/* Broken chords that die away, over a held bass and fifth. */
static void play(Vector4Board *board, uint32_t frame)
{
    static const uint16_t chords[][4] = {
        {262, 330, 392, 523}, {220, 262, 330, 440}, {175, 220, 262, 349}, {196, 247, 294, 392}};
    uint32_t note = frame / NOTE_FRAMES;
    const uint16_t *chord = chords[note / 4 % COUNT(chords)];
    set_tone(board, 0, 2U * chord[note % 4], 2 + frame % NOTE_FRAMES * 2 / 3);
    set_tone(board, 1, chord[0] / 2U, 6);
    set_tone(board, 2, chord[2], 9);
}

static CpmStep finish(Cpm *cpm, Vector4Board *board)
{
    sn76489_silence(&board->tones);
    vector4_display_set_mode(&board->display, 0);
    cpm_print(cpm, "\x1b[13m\x1b[\"\"o");
    return CPM_DONE;
}

CpmStep vector4_demo_command(Cpm *cpm, bool first)
{
    Vector4Board *board = &((Vector4 *)cpm_owner(cpm))->board;
    CpmWork *work = cpm_work(cpm);
    Demo *demo = CPM_WORK(cpm, Demo);
    uint32_t now = (uint32_t)board->frame;
    if (first)
        demo->scene_start = demo->tune_start = now;
    if (work->phase == PRINT_TEXT) {
        if (cpm_print_text_step(cpm, text, sizeof text - 1) == CPM_DONE)
            work->phase = WAIT;
        return CPM_AGAIN;
    }
    if (work->phase == WAIT) {
        work->phase = TAKE_KEY;
        return cpm_ask(cpm, CPM_ASK_RAW_POLL);
    }
    uint8_t key = cpm_answer(cpm);
    if (key || now - demo->scene_start >= SCENE_FRAMES) {
        if (key == CTRL_C || key == ASCII_ESCAPE || demo->scene >= COUNT(scenes))
            return finish(cpm, board);
        draw_scene(board, &scenes[demo->scene++]);
        demo->scene_start = now;
    }
    play(board, now - demo->tune_start);
    work->phase = WAIT;
    return CPM_IDLE;
}
