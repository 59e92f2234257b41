/* Where Intertec's BIOS keeps its variables. Programs read and set them (the manual's WordStar patch does),
 * so the built-in system keeps its own in the same places, and trusts none of their values. */
#ifndef MACHINES_SUPERBRAIN2_VARIABLES_H
#define MACHINES_SUPERBRAIN2_VARIABLES_H

enum {
    SB_COLUMN = 0xE400,
    SB_ROW = 0xE401,
    SB_CURSOR = 0xE412, /* a word, as are the next two: an offset in screen memory */
    SB_SHOWN_TOP = 0xE414,
    SB_TOP = 0xE416,
    SB_ROW_SHOWN = 0xE434, /* a byte for each row, 0 while it is blanked */
    SB_BELL_FRAMES = 0xE44D,
    SB_SETS_SWAPPED = 0xE44F,
    SB_ESCAPE_STEP = 0xE450,
    SB_ESCAPE_IS_TILDE = 0xE451,
    SB_TRANSPARENT = 0xE452,
    SB_ESCAPE_ROW = 0xE454,
    SB_ATTRIBUTE = 0xE45A,
    SB_NEXT_KEY = 0xE45B, /* unless 0, it comes before those typed ahead */
    SB_BREAK_FRAMES = 0xE45C,
    SB_KEY_COUNT = 0xE45D,
    SB_PAGE_LOCK = 0xE45E,
    SB_FIRST_KEY = 0xE461, /* its low seven bits are the oldest key's place in the buffer */
    SB_VARIABLES_END = 0xE467,

    /* CONFIGUR's settings. */
    SB_BAUD_RATES = 0xEF00,
    SB_MAIN_MODE = 0xEF01,
    SB_MAIN_COMMAND = 0xEF02,
    SB_AUXILIARY_MODE = 0xEF03,
    SB_AUXILIARY_COMMAND = 0xEF04,
    SB_VIDEO_MODE = 0xEF05,  /* what port A is to hold */
    SB_HANDSHAKING = 0xEF06, /* bit 4 for the main port, and bit 0 for the auxiliary */
    SB_VERIFY_WRITES = 0xEF07,
    SB_TIME_SHOWN = 0xEF08,
    SB_SYNC_CHARACTER = 0xEF09,
    SB_KEY_CLICK = 0xEF0A,
    SB_KEYPAD = 0xEF0E,
    SB_SETTINGS_END = 0xEF20,

    SB_KEY_BUFFER = 0xF300,
    SB_SECTOR_BUFFER = 0xF600
};

#endif
