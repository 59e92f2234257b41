/* The options that every machine has, but for the pad's. */
#ifndef CORE_LIBRETRO_OPTION_TABLE_H
#define CORE_LIBRETRO_OPTION_TABLE_H

#include "core/machine.h"

#include <libretro.h>

typedef enum OptionId {
    OPTION_MACHINE,
    OPTION_SYSTEM,
    OPTION_SPEED,
    OPTION_MEMORY,
    OPTION_TERMINAL,
    OPTION_AUTOSTART,
    OPTION_CLOCK,
    OPTION_SECOND_DRIVE,
    OPTION_WRITE_PROTECT,
    OPTION_CONVERT_TEXT,
    OPTION_FLOPPY_FORMAT,
    OPTION_HARD_DISK_FORMAT,
    OPTION_KEYBOARD,
    OPTION_KEYBOARD_LAYOUT,
    OPTION_ARROW_KEYS,
    OPTION_FOCUS_ADVICE,
    OPTION_POINTER,
    OPTION_PHOSPHOR,
    OPTION_ANSI_COLOURS,
    OPTION_PICTURE_SIZE,
    OPTION_BORDER,
    OPTION_BELL_VOLUME,
    OPTION_CLICK_VOLUME,
    OPTION_DRIVE_VOLUME,
    OPTION_PRINTER,
    OPTION_SERIAL,
    OPTION_COUNT
} OptionId;

typedef struct CommonOption {
    const char *category, *key, *label, *help;
    const OptionValue *values; /* in the order of the enum that they stand for */
    const char *default_value; /* NULL for the first */
} CommonOption;

extern const CommonOption common_options[OPTION_COUNT];
extern struct retro_core_option_v2_category option_categories[];

#endif
