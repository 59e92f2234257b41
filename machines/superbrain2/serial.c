#include "machines/superbrain2/serial.h"

#include "machines/superbrain2/board.h"

enum { CHARACTER_BITS = 10 };

void sb_serial_reset(SbSerial *serial, const World *world)
{
    *serial = (SbSerial){.world = world};
    i8251_init(&serial->ports[SB_AUXILIARY].usart, (I8251Line){world->context, world->print, NULL});
    i8251_init(&serial->ports[SB_MAIN].usart,
               (I8251Line){world->context, world->serial_send, world->serial_receive});
}

uint32_t sb_serial_character_cycles(const SbSerial *serial, SbPortName name)
{
    static const uint16_t bauds[] = {50,   75,   110,  134,  150,  300,  600,  1200,
                                     1800, 2000, 2400, 3600, 4800, 7200, 9600, 19200};
    if (serial->world->options[SB_OPTION_BAUD] == SB_BAUD_UNLIMITED)
        return 0;
    uint32_t baud = bauds[serial->rates >> 4 * name & 0x0F];
    return CHARACTER_BITS * SB_CLOCK_HERTZ / baud;
}

uint8_t sb_serial_read(SbSerial *serial, SbPortName name, uint64_t now, uint32_t address)
{
    SbSerialPort *port = &serial->ports[name];
    if (!(address & I8251_CONTROL)) {
        if (port->usart.has_received)
            port->can_receive_at = now + sb_serial_character_cycles(serial, name);
        return i8251_read(&port->usart, address);
    }
    int pending = (now < port->can_send_at ? I8251_TX_READY | I8251_TX_EMPTY : 0) |
                  (now < port->can_receive_at ? I8251_RX_READY : 0);
    return (uint8_t)(i8251_read(&port->usart, address) & ~pending);
}

void sb_serial_write(SbSerial *serial, SbPortName name, uint64_t now, uint32_t address, uint8_t value)
{
    SbSerialPort *port = &serial->ports[name];
    if (!(address & I8251_CONTROL))
        port->can_send_at = now + sb_serial_character_cycles(serial, name);
    i8251_write(&port->usart, address, value);
}

void sb_serial_state(SbSerial *serial, State *state)
{
    for (SbSerialPort *port = serial->ports; port < serial->ports + SB_SERIAL_PORTS; port++) {
        i8251_state(&port->usart, state);
        state_u64(state, &port->can_send_at);
        state_u64(state, &port->can_receive_at);
    }
    state_u8(state, &serial->rates);
}
