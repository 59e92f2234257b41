/* The far end of the serial line: nothing, a pair of files, or a TCP connection. */
#ifndef CORE_SESSION_SERIAL_H
#define CORE_SESSION_SERIAL_H

#include "core/host/tcp.h"
#include "core/session/spool.h"

typedef enum SerialMode { SERIAL_OFF, SERIAL_FILES, SERIAL_TCP } SerialMode;

enum { SERIAL_HISTORY = 1 << 16, SERIAL_ADDRESS_SIZE = 300 };

/* The part that is saved. */
typedef struct SerialPlace {
    OutputPlace punched, sent;
    uint32_t read;     /* of the reader's file */
    uint64_t received; /* of all that has come by TCP */
} SerialPlace;

typedef struct Serial {
    const FrontendHooks *hooks;
    SerialMode mode;

    Spool punch;
    uint8_t *reader;
    uint32_t reader_size, read;

    Tcp *tcp;
    TcpStatus status;
    char address[SERIAL_ADDRESS_SIZE];
    bool wants_to_dial;
    uint16_t frames_until_redial;
    uint16_t wary_frames; /* a state was loaded lately, so what is sent may yet be taken back */
    RewindableOutput output;

    /* What has come is kept with the frame in which the machine took it, so that a replay gets it again then.
     */
    uint64_t received, max_received, arrived;
    bool replaying;
    uint8_t arrivals[SERIAL_HISTORY];
    uint64_t taken_at[SERIAL_HISTORY];
} Serial;

/* For a zeroed Serial; the hooks must last. False when there is no memory. */
bool serial_open(Serial *serial, const FrontendHooks *hooks);
void serial_close(Serial *serial);

/* Choosing a mode reads the reader's file, or the address, afresh. */
void serial_set_mode(Serial *serial, SerialMode mode);

/* At power-on: the reader starts again, and a line that is down is dialled. */
void serial_restart(Serial *serial);

/* As World has them. `frame` counts emulated frames. */
void serial_send(Serial *serial, uint8_t byte, uint64_t frame);
int32_t serial_receive(Serial *serial, uint64_t frame);
void serial_hang_up(Serial *serial);

/* Moves bytes to and from the connection. */
void serial_end_frame(Serial *serial);

SerialPlace serial_place(const Serial *serial);
void serial_place_state(SerialPlace *place, State *state);

/* After a state is loaded. Only a `short_step` back, of rewind or run-ahead, receives anything again. */
void serial_move(Serial *serial, const SerialPlace *place, bool short_step);

/* A state is being saved that run-ahead will come back to: what was sent so far stands, and what follows may
 * not. */
void serial_expect_return(Serial *serial);

#endif
