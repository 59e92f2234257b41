/* The SuperBrain's options and ROM files, by their places in World. */
#ifndef MACHINES_SUPERBRAIN2_OPTIONS_H
#define MACHINES_SUPERBRAIN2_OPTIONS_H

#include "core/machine.h"

enum {
    /* CONFIGUR's settings, for the built-in system. */
    SB_OPTION_TIME_DISPLAY,
    SB_OPTION_KEY_CLICK,
    SB_OPTION_FIFTY_HERTZ,
    SB_OPTION_KEYPAD,
    SB_OPTION_BAUD,
    SB_SETTINGS,

    SB_OPTION_SECOND_SET = SB_SETTINGS
};

enum { SB_KEYPAD_STANDARD, SB_KEYPAD_WORDSTAR, SB_KEYPAD_TELEPHONE };
enum { SB_BAUD_UNLIMITED, SB_BAUD_300, SB_BAUD_1200, SB_BAUD_2400, SB_BAUD_4800, SB_BAUD_9600 };
enum { SB_SECOND_SET_REVERSE, SB_SECOND_SET_ITALIC, SB_SECOND_SET_NONE };

enum { SB_ROM_BOOT, SB_ROM_FIRST_SET, SB_ROM_SECOND_SET };
enum { SB_ROM_SIZE = 0x800 };

extern const MachineOption sb_options[];
extern const MachineRom sb_roms[];

#endif
