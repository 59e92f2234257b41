#include "core/video/framing.h"

#include <string.h>

enum { FITTED_WIDTH = 640, FITTED_HEIGHT = 480, FITTED_CELL_WIDTH = 8, WHOLE = 256 };

_Static_assert(SCREEN_MAX_HEIGHT + 2 * (SCREEN_MAX_HEIGHT * FRAMING_MAX_BORDER / 100) <= FRAMING_MAX_HEIGHT,
               "the largest border fits");

/* A dot of the framed picture, as two neighbours in the renderer's and the second one's share of WHOLE. */
typedef struct Tap {
    uint16_t first, second, share;
} Tap;

bool framing_changes_picture(Framing framing)
{
    return framing.fits_640x480 || framing.border;
}

static FramedAxis bordered(uint32_t length, uint32_t border)
{
    uint32_t margin = length * border / 100;
    return (FramedAxis){length + 2 * margin, margin, length};
}

/* Every cell gets the same whole number of dots, so that a letter looks alike wherever it stands. */
static FramedAxis fitted(uint32_t size, uint32_t border, uint32_t cells)
{
    uint32_t length = size - 2 * (size * border / 100);
    length -= cells ? length % cells : 0;
    return (FramedAxis){size, (size - length) / 2, length};
}

FramedShape framing_shape(Framing framing, const Renderer *renderer)
{
    if (!framing.fits_640x480)
        return (FramedShape){bordered(renderer->width, framing.border),
                             bordered(renderer->height, framing.border)};
    /* Cells of seven dots would leave no gap between letters, so across a border they share dots instead. */
    return (FramedShape){fitted(FITTED_WIDTH, framing.border, 0),
                         fitted(FITTED_HEIGHT, framing.border, renderer->rows)};
}

/* Each dot is the average of the stretch that it covers, or of one dot's width at the middle of it. */
static Tap tap_at(uint32_t place, uint32_t from, uint32_t to)
{
    uint32_t width = from < to ? WHOLE * from / to : WHOLE;
    uint32_t start = (2 * place + 1) * from * WHOLE / (2 * to) - width / 2;
    uint32_t first = start / WHOLE, beyond = start % WHOLE + width;
    bool spans_two = beyond > WHOLE && first + 1 < from;
    return (Tap){(uint16_t)first, (uint16_t)(first + spans_two),
                 (uint16_t)(spans_two ? (beyond - WHOLE) * WHOLE / width : 0)};
}

/* Where a dot of a line of eight-dot cells is in the renderer's: a cell's last dot is dropped or doubled. */
static uint16_t in_own_cell(uint16_t x, uint32_t cell_width)
{
    uint32_t dot = x % FITTED_CELL_WIDTH;
    return (uint16_t)(x / FITTED_CELL_WIDTH * cell_width + (dot < cell_width ? dot : cell_width - 1));
}

static void find_columns(Framing framing, const Renderer *renderer, uint32_t length, Tap *taps)
{
    uint32_t cell_width = framing.fits_640x480 ? FITTED_CELL_WIDTH : renderer->cell_width;
    for (uint32_t x = 0; x < length; x++) {
        taps[x] = tap_at(x, renderer->columns * cell_width, length);
        if (cell_width != renderer->cell_width) {
            taps[x].first = in_own_cell(taps[x].first, renderer->cell_width);
            taps[x].second = in_own_cell(taps[x].second, renderer->cell_width);
        }
    }
}

static inline uint32_t mix(uint32_t first, uint32_t second, uint32_t share)
{
    const uint32_t red_blue = 0xFF00FF, green = 0x00FF00;
    if (first == second)
        return first;
    return (((first & red_blue) * (WHOLE - share) + (second & red_blue) * share) / WHOLE & red_blue) |
           (((first & green) * (WHOLE - share) + (second & green) * share) / WHOLE & green);
}

static inline uint32_t sample(const uint32_t *line, Tap tap)
{
    return mix(line[tap.first], line[tap.second], tap.share);
}

void framing_draw(Framing framing, const Renderer *renderer, uint32_t *pixels)
{
    FramedShape shape = framing_shape(framing, renderer);
    Tap columns[SCREEN_MAX_WIDTH];
    find_columns(framing, renderer, shape.x.length, columns);
    memset(pixels, 0, (size_t)shape.x.size * shape.y.size * sizeof *pixels);
    uint32_t *line = pixels + shape.y.start * shape.x.size + shape.x.start;
    for (uint32_t y = 0; y < shape.y.length; y++, line += shape.x.size) {
        Tap row = tap_at(y, renderer->height, shape.y.length);
        const uint32_t *upper = renderer->pixels + row.first * renderer->width;
        const uint32_t *lower = renderer->pixels + row.second * renderer->width;
        for (uint32_t x = 0; x < shape.x.length; x++)
            line[x] = sample(upper, columns[x]);
        for (uint32_t x = 0; row.share && x < shape.x.length; x++)
            line[x] = mix(line[x], sample(lower, columns[x]), row.share);
    }
}
