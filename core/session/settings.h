/* The values of the core's options. */
#ifndef CORE_SESSION_SETTINGS_H
#define CORE_SESSION_SETTINGS_H

#include "core/media/disk_set/disk_set.h"
#include "core/session/pad_state.h"
#include "core/session/serial.h"
#include "core/ui/layout.h"
#include "core/video/framing.h"

typedef enum PrinterMode { PRINTER_TEXT, PRINTER_RAW, PRINTER_OFF } PrinterMode;

typedef struct Settings {
    const Machine *machine; /* NULL goes by the content */
    SystemChoice system;
    uint16_t speed;
    MemoryChoice memory;
    uint8_t terminal; /* a row of `terminals` */
    bool autostart, fixed_clock;
    DiskSetSettings disks;
    Layout layout;
    bool has_keyboard, positional_keys, wordstar_keys;
    bool has_pointer, focus_advice;
    Framing framing;
    bool ansi_colours, own_phosphor;
    Phosphor phosphor;
    Volumes volumes;
    PrinterMode printer;
    SerialMode serial;
    uint8_t pad_actions[PAD_INPUTS]; /* indices of pad_actions */
} Settings;

#endif
