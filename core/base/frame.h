/* Frames, and a clock's cycles in them. Every machine is run in sixtieths of a second, whatever its own
 * raster does. */
#ifndef CORE_BASE_FRAME_H
#define CORE_BASE_FRAME_H

#include <stdint.h>

enum { FRAMES_PER_SECOND = 60 };

/* To the nearest cycle, for a machine whose frames are all alike. */
#define FRAME_CYCLES(hertz) (((hertz) + FRAMES_PER_SECOND / 2) / FRAMES_PER_SECOND)

/* Of the frame with this number, for a clock that must not drift: sixty frames come to exactly one second. */
static inline uint32_t frame_exact_cycles(uint32_t hertz, uint32_t frame)
{
    return (hertz + frame % FRAMES_PER_SECOND) / FRAMES_PER_SECOND;
}

/* Of some lines of a raster. `spare` carries the fraction of a cycle from one call to the next. */
static inline uint64_t frame_line_cycles(uint64_t hertz, uint32_t lines, uint16_t lines_per_second,
                                         uint16_t *spare)
{
    uint64_t time = hertz * lines + *spare;
    *spare = (uint16_t)(time % lines_per_second);
    return time / lines_per_second;
}

#endif
