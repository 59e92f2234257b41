/* The SuperBrain's two 8251s and their BR1941 baud generator. The main port is the World's serial line, and
 * the auxiliary port its printer. They keep the generator's pace only where the user asks for that. */
#ifndef MACHINES_SUPERBRAIN2_SERIAL_H
#define MACHINES_SUPERBRAIN2_SERIAL_H

#include "core/chips/i8251.h"
#include "core/machine.h"

/* In the order of their nibbles in the generator's latch. */
typedef enum SbPortName { SB_AUXILIARY, SB_MAIN, SB_SERIAL_PORTS } SbPortName;

typedef struct SbSerialPort {
    I8251 usart;
    uint64_t can_send_at, can_receive_at;
} SbSerialPort;

typedef struct SbSerial {
    SbSerialPort ports[SB_SERIAL_PORTS];
    uint8_t rates;

    const World *world; /* not saved */
} SbSerial;

void sb_serial_reset(SbSerial *serial, const World *world);

/* The processor's cycles for one character; 0 while the pace is not kept. */
uint32_t sb_serial_character_cycles(const SbSerial *serial, SbPortName name);

/* `now` is in cycles. */
uint8_t sb_serial_read(SbSerial *serial, SbPortName name, uint64_t now, uint32_t address);
void sb_serial_write(SbSerial *serial, SbPortName name, uint64_t now, uint32_t address, uint8_t value);

void sb_serial_state(SbSerial *serial, State *state);

#endif
