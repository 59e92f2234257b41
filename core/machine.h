/* What a machine is: a state struct and a short table of operations. */
#ifndef CORE_MACHINE_H
#define CORE_MACHINE_H

#include "core/audio/mixer.h"
#include "core/base/calendar.h"
#include "core/base/frame.h"
#include "core/base/keys.h"
#include "core/base/state.h"
#include "core/disk/drives.h"
#include "core/video/screen.h"

enum { MACHINE_MAX_SPEED = 256, MACHINE_MAX_OPTIONS = 16, MACHINE_MAX_ROMS = 3 };

/* What a processor reads where no device answers. */
enum { OPEN_BUS = 0xFF };

typedef struct Rom {
    const uint8_t *bytes; /* NULL when the user has none of the right size */
    size_t size;
} Rom;

typedef enum SystemChoice { SYSTEM_AUTO, SYSTEM_BUILTIN, SYSTEM_ORIGINAL } SystemChoice;

/* How much memory CP/M-80 programs get under the built-in system. */
typedef enum MemoryChoice { MEMORY_AUTO, MEMORY_STANDARD, MEMORY_LARGE } MemoryChoice;

/* The world outside a machine. It outlives the machine; its settings may change between frames. */
typedef struct World {
    Drives *drives;
    Mixer *mixer;
    Rom roms[MACHINE_MAX_ROMS];           /* in the order of Machine.roms */
    uint8_t options[MACHINE_MAX_OPTIONS]; /* for each of Machine.options, the index of its value */
    uint16_t speed;                       /* processor cycles a frame are multiplied by this */
    uint8_t terminal;                     /* a row of core/terminal/terminals.h */
    MemoryChoice memory;

    /* These count at power-on only. */
    SystemChoice system;
    DateTime power_on_time;
    char first_command[32]; /* for the built-in system to run, such as "ZORK1"; may be empty */

    void *context;
    void (*tell_user)(void *context, const char *message);
    void (*print)(void *context, uint8_t byte);
    void (*serial_send)(void *context, uint8_t byte);
    int32_t (*serial_receive)(void *context); /* -1 while nothing waits, SERIAL_ENDED when nothing can come */
    void (*serial_hang_up)(void *context);    /* may be NULL */
    /* Settings that last like battery-backed memory, kept under a plain file name. `recall` returns the
     * count of bytes that it found. */
    size_t (*recall)(void *context, const char *name, uint8_t *bytes, size_t size);
    void (*remember)(void *context, const char *name, const uint8_t *bytes, size_t size);
} World;

enum { SERIAL_ENDED = -2 };

typedef struct OptionValue {
    const char *value, *label; /* a NULL label shows the value */
} OptionValue;

typedef struct MachineOption {
    const char *key, *label, *help;
    const OptionValue *values; /* the default first; ends with a NULL value */
    bool needs_restart;
} MachineOption;

typedef struct MachineRom {
    const char *file, *description; /* the file is in warmboot/ in the system folder */
    size_t size;
} MachineRom;

/* One of the machine's own keys, for the on-screen keyboard. */
typedef struct SpecialKey {
    const char *label; /* at most 7 characters */
    Key key;
} SpecialKey;

typedef struct Machine {
    const char *id;      /* the value of warmboot_machine */
    const char *name;    /* maker and model */
    const char *summary; /* one line for the machine menu, at most 56 characters */
    Phosphor phosphor;
    uint8_t text_rows;     /* status and label rows included */
    uint8_t floppy_drives; /* how many a set of disks fills */
    bool runs_cpm86;
    const DiskFormat *const *formats; /* ends with NULL; the first is that of a new blank disk */
    const MachineOption *options;     /* each of these three ends with a row of zeros, or is NULL */
    const MachineRom *roms;
    const SpecialKey *special_keys;

    /* The state struct owns no other memory and never moves, so a copy of its bytes can undo a failed load.
     */
    size_t size;

    /* Starts from zeroed memory; also serves for reset. Whatever the world lacks, the machine comes up, and
     * tells the user why when it cannot run the system that was asked for. */
    void (*power_on)(void *machine, const World *world);

    /* After a reset's power_on, takes from a copy of the struct what the real machine keeps. May be NULL. */
    void (*carry_over)(void *machine, const void *before);

    void (*run_frame)(void *machine);

    /* False while the machine cannot take a key: it is offered again in the next frame. */
    bool (*press_key)(void *machine, Key key);

    /* Brings the screen up to date. It holds what the last call left, unless `afresh`. Changes no saved
     * state. */
    void (*draw)(void *machine, Screen *screen, bool afresh);

    /* Another terminal's screen, which is drawn over the machine's own; usually NULL. */
    struct Grid *(*foreign_screen)(void *machine);

    /* A load may follow power-on under other options: the state says which system and boards there are.
     * Its size is the same under all options. Measuring needs only a zeroed struct. */
    void (*state)(void *machine, State *state);

    uint8_t *(*ram)(void *machine, size_t *size);

    /* NULL where there is only the built-in system. */
    bool (*runs_original_system)(const void *machine);
} Machine;

/* The one table, in machines/. It ends with NULL; the first machine is the default. */
extern const Machine *const machines[];

#endif
