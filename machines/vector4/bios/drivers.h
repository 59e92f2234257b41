/* The device drivers of the Programmer's Guide, section III: two printers and a communications channel. Each
 * is either built in, and works the board's chips from here, or a user's .DEV file that runs on the 8088. */
#ifndef MACHINES_VECTOR4_BIOS_DRIVERS_H
#define MACHINES_VECTOR4_BIOS_DRIVERS_H

#include "core/cpm/cpm86/cpm86.h"
#include "machines/vector4/board/board.h"

typedef enum Vector4Device {
    VECTOR4_PRINTER_1,
    VECTOR4_PRINTER_2,
    VECTOR4_COMM,
    VECTOR4_DEVICES
} Vector4Device;

/* In the order of a driver's jump table. */
typedef enum Vector4Entry {
    VECTOR4_INITIALIZE,
    VECTOR4_STATUS,
    VECTOR4_OUTPUT,
    VECTOR4_INPUT,
    VECTOR4_ENTRIES
} Vector4Entry;

enum { VECTOR4_JUMP_SIZE = 3 };

/* A driver's data block. What follows the name is a printer's. */
enum {
    VECTOR4_DRIVER_NAME = 24,
    VECTOR4_DRIVER_NAME_SIZE = 16,
    VECTOR4_PRINTER_TYPE = 40,
    VECTOR4_PRINTER_INTERFACE,
    VECTOR4_PRINTER_SERIAL_INIT,
    VECTOR4_PRINTER_FORM_LENGTH,
    VECTOR4_PRINTER_TOP_MARGIN,
    VECTOR4_PRINTER_LAST_LINE,
    VECTOR4_PRINTER_AUTOPAGE,
    VECTOR4_DRIVER_HEAD_SIZE
};

enum { VECTOR4_PRINTER_DRIVER_SIZE = 3072, VECTOR4_COMM_DRIVER_SIZE = 2048 };

/* A call that is not over yet: ask again, with the same arguments. */
enum { VECTOR4_PENDING = CPM_WAIT };

typedef enum Vector4CallPhase {
    VECTOR4_NO_CALL,
    VECTOR4_CALL_WANTED,
    VECTOR4_CALL_RUNNING,
    VECTOR4_CALL_OVER
} Vector4CallPhase;

typedef struct Vector4Drivers {
    bool loaded[VECTOR4_DEVICES];
    uint8_t lines_printed[VECTOR4_COMM]; /* on the present page of each built-in printer driver */

    /* The call to a loaded driver, and the registers of the system, which waits for it. */
    Vector4CallPhase phase;
    Vector4Device device;
    Vector4Entry entry;
    uint8_t character;
    uint16_t result;
    Cpm86Caller system;

    Vector4Board *board; /* not saved */
} Vector4Drivers;

/* Starts from zeroed memory, with the built-in drivers. */
void vector4_drivers_init(Vector4Drivers *drivers, Vector4Board *board);

uint8_t *vector4_driver_memory(const Vector4Drivers *drivers, Vector4Device device);

/* After either, the driver is still to be initialized. `image` fits the device's allotment. */
void vector4_driver_use_built_in(Vector4Drivers *drivers, Vector4Device device);
void vector4_driver_load(Vector4Drivers *drivers, Vector4Device device, const uint8_t *image, size_t size);

/* VECTOR4_PENDING, or else the character for VECTOR4_INPUT and the condition word for VECTOR4_STATUS. Input
 * that fails gives Ctrl-Z. */
int32_t vector4_driver_call(Vector4Drivers *drivers, Vector4Device device, Vector4Entry entry,
                            uint8_t character);

/* FF, 0 or VECTOR4_PENDING: whether the device can serve VECTOR4_INPUT or VECTOR4_OUTPUT now. */
int32_t vector4_driver_ready(Vector4Drivers *drivers, Vector4Device device, Vector4Entry entry);

/* While the system waits: points the 8088 at the driver that is wanted. False if none is. */
bool vector4_drivers_enter(Vector4Drivers *drivers);

/* At a trap: true if a driver was running. The system's registers are then back. A driver that has called the
 * system, which is not re-entrant, gives way to the built-in one. */
bool vector4_drivers_leave(Vector4Drivers *drivers);

void vector4_drivers_state(Vector4Drivers *drivers, State *state);

#endif
