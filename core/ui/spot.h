/* The cell that a finger or the mouse is on. */
#ifndef CORE_UI_SPOT_H
#define CORE_UI_SPOT_H

#include <stdint.h>

typedef struct Spot {
    uint8_t row, column;
} Spot;

#endif
