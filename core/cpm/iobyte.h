/* The IOBYTE as the Alteration Guide defines it, for machines whose BIOS follows that. */
#ifndef CORE_CPM_IOBYTE_H
#define CORE_CPM_IOBYTE_H

#include "core/cpm/machine.h"

/* In the order of their fields, from the lowest. */
typedef enum LogicalDevice { DEVICE_CON, DEVICE_RDR, DEVICE_PUN, DEVICE_LST, LOGICAL_DEVICES } LogicalDevice;

/* Which of its four choices a device has. */
uint8_t cpm_iobyte_field(const Cpm *cpm, LogicalDevice device);

typedef enum CpmPort {
    PORT_CONSOLE, /* the machine's own screen and keyboard */
    PORT_SERIAL,
    PORT_PRINTER,
    PORT_BATCH /* for BAT: alone; input comes from RDR: and output goes to LST: */
} CpmPort;

/* What each of the four values of each field stands for on a machine. */
typedef struct CpmWiring {
    CpmPort ports[LOGICAL_DEVICES][4];
    uint32_t serial_cycles, printer_cycles; /* the time that a byte takes */
} CpmWiring;

/* A whole CpmMachine.character_io: it serves the serial line and the printer from the World, and gives
 * `console` the calls for the machine's own console, as BIOS_CONST, BIOS_CONIN or BIOS_CONOUT. */
int32_t cpm_route(Cpm *cpm, const CpmWiring *wiring, BiosEntry entry, uint8_t value,
                  int32_t (*console)(void *machine, BiosEntry entry, uint8_t value));

/* Serves an entry on one of the World's ports, for a machine that routes by rules of its own. */
int32_t cpm_port_io(Cpm *cpm, const CpmWiring *wiring, CpmPort port, BiosEntry entry, uint8_t value);

#endif
