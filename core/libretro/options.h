/* The core's options: declared to the frontend in the newest form that it knows, and read back. */
#ifndef CORE_LIBRETRO_OPTIONS_H
#define CORE_LIBRETRO_OPTIONS_H

#include "core/libretro/pad.h"
#include "core/media/disk_set/disk_set.h"
#include "core/session/serial.h"
#include "core/ui/layout.h"

typedef enum PrinterMode { PRINTER_TEXT, PRINTER_RAW, PRINTER_OFF } PrinterMode;

typedef struct Settings {
    const Machine *machine; /* NULL goes by the content */
    SystemChoice system;
    uint16_t speed;
    uint8_t terminal; /* a row of `terminals` */
    bool autostart, fixed_clock;
    DiskSetSettings disks;
    Layout layout;
    bool has_keyboard, positional_keys, wordstar_keys;
    bool own_phosphor;
    Phosphor phosphor;
    Volumes volumes;
    PrinterMode printer;
    SerialMode serial;
    uint8_t pad_actions[PAD_INPUTS]; /* indices of pad_actions */
} Settings;

/* `formats` is a library that knows the user's disk formats, or NULL. */
void options_declare(const Environment *environment, const DiskSet *formats);

Settings options_read(const Environment *environment);

/* The index of the value of one of a machine's own options. */
uint8_t options_read_own(const Environment *environment, const MachineOption *option);

/* Hides the options that do not apply to the machine. With NULL, every machine's are shown. */
void options_show(const Environment *environment, const Machine *machine, bool builtin_system);

#endif
