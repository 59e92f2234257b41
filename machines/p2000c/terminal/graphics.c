#include "machines/p2000c/terminal/graphics.h"

#include <stdlib.h>
#include <string.h>

enum { ALL_BANDS = (1 << P2C_BANDS) - 1, RIGHT_ANGLE = 90, SINE_BITS = 15 };

/* An origin and a distance are 16 bits each, so no point is further out than this. */
enum { FARTHEST = 2 * UINT16_MAX };

/* A table, since the host's sin() need not round alike everywhere. */
static const uint16_t sines[RIGHT_ANGLE + 1] = {
    0,     572,   1144,  1715,  2286,  2856,  3425,  3993,  4560,  5126,  5690,  6252,  6813,
    7371,  7927,  8481,  9032,  9580,  10126, 10668, 11207, 11743, 12275, 12803, 13328, 13848,
    14365, 14876, 15384, 15886, 16384, 16877, 17364, 17847, 18324, 18795, 19261, 19720, 20174,
    20622, 21063, 21498, 21926, 22348, 22763, 23170, 23571, 23965, 24351, 24730, 25102, 25466,
    25822, 26170, 26510, 26842, 27166, 27482, 27789, 28088, 28378, 28660, 28932, 29197, 29452,
    29698, 29935, 30163, 30382, 30592, 30792, 30983, 31164, 31336, 31499, 31651, 31795, 31928,
    32052, 32166, 32270, 32365, 32449, 32524, 32588, 32643, 32688, 32723, 32748, 32763, 32768};

void p2c_graphics_start(P2cGraphics *graphics, P2cMode mode)
{
    memset(graphics, 0, sizeof *graphics);
    graphics->mode = mode;
    graphics->changed_bands = ALL_BANDS;
}

static int32_t times_sine(uint32_t distance, uint32_t degrees)
{
    uint32_t quadrant = degrees / RIGHT_ANGLE % 4, within = degrees % RIGHT_ANGLE;
    uint32_t sine = sines[quadrant % 2 ? RIGHT_ANGLE - within : within];
    int32_t length = (int32_t)((distance * sine + (1U << (SINE_BITS - 1))) >> SINE_BITS);
    return quadrant < 2 ? length : -length;
}

P2cPoint p2c_graphics_polar(P2cPoint origin, uint16_t degrees, uint16_t distance)
{
    return (P2cPoint){origin.x + times_sine(distance, degrees + (uint32_t)RIGHT_ANGLE),
                      origin.y + times_sine(distance, degrees)};
}

static uint32_t dots_in_a_byte(const P2cGraphics *graphics)
{
    return graphics->mode == P2C_MODE_512 ? 8 : 4;
}

static bool on_screen(const P2cGraphics *graphics, P2cPoint at)
{
    return (uint32_t)at.x < P2C_LINE_BYTES * dots_in_a_byte(graphics) && (uint32_t)at.y < P2C_LINES;
}

uint16_t p2c_graphics_address(const P2cGraphics *graphics, P2cPoint at)
{
    return (uint16_t)(((uint32_t)at.y * P2C_LINE_BYTES + (uint32_t)at.x / dots_in_a_byte(graphics)) %
                      P2C_PICTURE_SIZE);
}

void p2c_graphics_store(P2cGraphics *graphics, uint32_t address, uint8_t byte)
{
    graphics->picture[address] = byte;
    graphics->changed_bands |= 1U << address / (P2C_LINE_BYTES * P2C_BAND_LINES);
}

void p2c_graphics_dot(P2cGraphics *graphics, P2cPoint at, P2cInk ink)
{
    /* The bits of a byte's leftmost dot. */
    static const uint8_t bits_256[] = {0x00, 0x08, 0x80, 0x88}, bits_512[] = {0x00, 0x80, 0x80, 0x80};
    if (!on_screen(graphics, at))
        return;
    const uint8_t *bits = graphics->mode == P2C_MODE_512 ? bits_512 : bits_256;
    uint32_t address = p2c_graphics_address(graphics, at), dot = (uint32_t)at.x % dots_in_a_byte(graphics);
    uint8_t others = graphics->picture[address] & (uint8_t) ~(bits[P2C_INK_BOLD] >> dot);
    p2c_graphics_store(graphics, address, others | (uint8_t)(bits[ink] >> dot));
}

/* Narrows the steps of a line to those that are on the screen along its longer axis. */
static void clip_steps(int32_t start, int32_t run, int32_t *first, int32_t *last)
{
    enum { LONGEST_SIDE = 8 * P2C_LINE_BYTES };
    int32_t enters = run < 0 ? start - LONGEST_SIDE : -start;
    *first = enters > 0 ? enters : 0;
    *last = enters + LONGEST_SIDE < abs(run) ? enters + LONGEST_SIDE : abs(run);
}

static int32_t part_way(int32_t start, int32_t run, int32_t step, int32_t steps)
{
    int32_t gone = steps ? (int32_t)(((int64_t)abs(run) * step + steps / 2) / steps) : 0;
    return run < 0 ? start - gone : start + gone;
}

void p2c_graphics_line_to(P2cGraphics *graphics, P2cPoint end, P2cInk ink)
{
    /* Always from the left, so that a line is erased cleanly in either direction. */
    bool backwards = end.x < graphics->pen.x;
    P2cPoint from = backwards ? end : graphics->pen, to = backwards ? graphics->pen : end;
    int32_t dx = to.x - from.x, dy = to.y - from.y, first, last;
    bool steep = abs(dy) > dx;
    int32_t steps = steep ? abs(dy) : dx;
    clip_steps(steep ? from.y : from.x, steep ? dy : dx, &first, &last);
    for (int32_t step = first; step <= last; step++) {
        P2cPoint at = {part_way(from.x, dx, step, steps), part_way(from.y, dy, step, steps)};
        p2c_graphics_dot(graphics, at, ink);
    }
    graphics->pen = end;
}

void p2c_graphics_state(P2cGraphics *graphics, State *state)
{
    graphics->mode = (P2cMode)state_field(state, graphics->mode, P2C_MODE_512);
    state_bytes(state, graphics->picture, sizeof graphics->picture);
    state_i32_within(state, &graphics->pen.x, -FARTHEST, FARTHEST);
    state_i32_within(state, &graphics->pen.y, -FARTHEST, FARTHEST);
    state_i32_within(state, &graphics->origin.x, 0, UINT16_MAX);
    state_i32_within(state, &graphics->origin.y, 0, UINT16_MAX);
    if (state_loaded(state))
        graphics->changed_bands = ALL_BANDS;
}
