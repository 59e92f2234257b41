#include "core/cpm/iobyte.h"

#include "core/cpm/cpm.h"

enum { STATUS_CYCLES = 60 };

uint8_t cpm_iobyte_field(const Cpm *cpm, LogicalDevice device)
{
    return *cpm_iobyte(cpm) >> 2 * device & 3;
}

static CpmPort port_of(Cpm *cpm, const CpmWiring *wiring, LogicalDevice device)
{
    return wiring->ports[device][cpm_iobyte_field(cpm, device)];
}

static bool is_input(BiosEntry entry)
{
    return entry == BIOS_CONST || entry == BIOS_CONIN || entry == BIOS_READER;
}

/* The World's line cannot be peeked at, so a byte that a status call finds is held. */
static int32_t read_serial(Cpm *cpm, const CpmWiring *wiring, BiosEntry entry)
{
    CpmConsole *console = &cpm->console;
    if (!console->serial_held) {
        int32_t byte = cpm->world->serial_receive(cpm->world->context);
        if (byte < 0 && entry == BIOS_CONST)
            return 0;
        if (byte < 0)
            return byte == SERIAL_ENDED && entry == BIOS_READER ? CPM_END_OF_FILE : CPM_WAIT;
        console->serial_held = true;
        console->serial_byte = (uint8_t)byte;
    }
    if (entry == BIOS_CONST)
        return CPM_READY;
    console->serial_held = false;
    cpm_spend(cpm, wiring->serial_cycles);
    return console->serial_byte;
}

int32_t cpm_port_io(Cpm *cpm, const CpmWiring *wiring, CpmPort port, BiosEntry entry, uint8_t value)
{
    cpm_spend(cpm, STATUS_CYCLES);
    if (entry == BIOS_LISTST)
        return CPM_READY;
    if (is_input(entry)) {
        if (port == PORT_SERIAL)
            return read_serial(cpm, wiring, entry);
        return entry == BIOS_CONST ? 0 : entry == BIOS_READER ? CPM_END_OF_FILE : CPM_WAIT;
    }
    if (port == PORT_SERIAL) {
        cpm->world->serial_send(cpm->world->context, value);
        cpm_spend(cpm, wiring->serial_cycles);
    } else if (port == PORT_PRINTER) {
        cpm->world->print(cpm->world->context, value);
        cpm_spend(cpm, wiring->printer_cycles);
    }
    return 0;
}

int32_t cpm_route(Cpm *cpm, const CpmWiring *wiring, BiosEntry entry, uint8_t value,
                  int32_t (*console)(void *machine, BiosEntry entry, uint8_t value))
{
    LogicalDevice device = entry == BIOS_READER                         ? DEVICE_RDR
                           : entry == BIOS_PUNCH                        ? DEVICE_PUN
                           : entry == BIOS_LIST || entry == BIOS_LISTST ? DEVICE_LST
                                                                        : DEVICE_CON;
    CpmPort port = port_of(cpm, wiring, device);
    if (port == PORT_BATCH)
        port = port_of(cpm, wiring, is_input(entry) ? DEVICE_RDR : DEVICE_LST);
    if (port != PORT_CONSOLE || entry == BIOS_LISTST)
        return cpm_port_io(cpm, wiring, port, entry, value);
    return console(cpm->owner,
                   entry == BIOS_CONST ? BIOS_CONST
                   : is_input(entry)   ? BIOS_CONIN
                                       : BIOS_CONOUT,
                   value);
}
