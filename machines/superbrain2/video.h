/* The SuperBrain's display: the rows that DMA has fetched, the attribute RAM and the character generators. */
#ifndef MACHINES_SUPERBRAIN2_VIDEO_H
#define MACHINES_SUPERBRAIN2_VIDEO_H

#include "core/chips/dp8350.h"
#include "core/machine.h"

enum { SB_SCREEN_SIZE = 0x800, SB_SCREEN_MASK = SB_SCREEN_SIZE - 1, SB_SECOND_SET_BIT = 0x80 };
enum { SB_ATTRIBUTE_REVERSE = 1, SB_ATTRIBUTE_HALF = 2, SB_ATTRIBUTE_BLINK = 4, SB_ATTRIBUTE_UNDERLINE = 8 };

/* What the 8255's lines ask of a whole row. */
enum {
    SB_ROW_BLANK = 0x01,
    SB_ROW_REVERSE = 0x02,
    SB_ROW_SECOND_SET = 0x04,
    SB_ROW_UNDERLINE = 0x08,
    SB_ROW_FIRST_MODEL = 0x10 /* no attributes, and bit 7 of a character blinks */
};

typedef struct SbRow {
    uint8_t characters[DP8350_COLUMNS], attributes[DP8350_COLUMNS];
    uint8_t mode;
    uint8_t cursor; /* its column, or DP8350_COLUMNS where it is not in this row */
} SbRow;

typedef struct SbVideo {
    Dp8350 crtc;
    uint8_t attributes[SB_SCREEN_SIZE];
    SbRow rows[DP8350_ROWS];
    uint8_t fields; /* counted for blinking */

    /* Since the last drawing; not saved. */
    uint32_t changed_rows;
    uint8_t drawn_second_set;
} SbVideo;

/* One row's DMA. `characters` is the top SB_SCREEN_SIZE bytes of RAM. */
void sb_video_fetch_row(SbVideo *video, const uint8_t *characters, uint32_t row, uint8_t mode);

void sb_video_draw(SbVideo *video, const World *world, Screen *screen, bool afresh);
void sb_video_state(SbVideo *video, State *state);

#endif
