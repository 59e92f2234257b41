/* An outgoing TCP connection on which no call waits. The name is looked up on a thread of its own. A build
 * for a system with no sockets, or with WARMBOOT_NO_NETWORK, has none, and says so. */
#ifndef CORE_HOST_TCP_H
#define CORE_HOST_TCP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum TcpStatus { TCP_CLOSED, TCP_CONNECTING, TCP_CONNECTED } TcpStatus;

typedef struct Tcp Tcp;

/* NULL when there is no memory. */
Tcp *tcp_create(void);

/* The one call that may wait: for a look-up still under way, whose thread must not outlive the core's code.
 */
void tcp_destroy(Tcp *tcp);

/* `address` is HOST:PORT or [IPv6]:PORT. */
void tcp_connect(Tcp *tcp, const char *address);
void tcp_close(Tcp *tcp);

/* Takes the connecting a step further. */
TcpStatus tcp_poll(Tcp *tcp);

/* Why it is closed. */
const char *tcp_fault(const Tcp *tcp);

/* These return how many bytes went through, which may be none. */
size_t tcp_send(Tcp *tcp, const uint8_t *bytes, size_t count);
size_t tcp_receive(Tcp *tcp, uint8_t *bytes, size_t room);

#endif
