#define _POSIX_C_SOURCE 200809L
#define _DARWIN_C_SOURCE
#include "core/host/tcp.h"

#include <stdlib.h>

#if (defined(__unix__) || defined(__APPLE__) || defined(_WIN32)) && !defined(__EMSCRIPTEN__) &&              \
    !defined(WARMBOOT_NO_NETWORK)

#include "core/host/sockets.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum { HOST_SIZE = 256, PORT_SIZE = 8, FAULT_SIZE = 128, LAST_PORT = 65535 };

typedef struct Place {
    char host[HOST_SIZE], port[PORT_SIZE];
} Place;

/* The thread owns this until it sets `done`. */
typedef struct Lookup {
    Place place;
    struct addrinfo *found;
    int error;
    atomic_bool done;
} Lookup;

struct Tcp {
    TcpStatus status;
    Place place;
    Thread thread;
    bool sockets_started, thread_runs;
    Lookup lookup;
    struct addrinfo *addresses, *untried;
    Socket socket;
    char fault[FAULT_SIZE];
};

Tcp *tcp_create(void)
{
    Tcp *tcp = calloc(1, sizeof *tcp);
    if (tcp)
        tcp->socket = NO_SOCKET;
    return tcp;
}

static void close_socket(Tcp *tcp)
{
    if (tcp->socket != NO_SOCKET)
        socket_close(tcp->socket);
    tcp->socket = NO_SOCKET;
}

void tcp_close(Tcp *tcp)
{
    close_socket(tcp);
    if (tcp->addresses)
        freeaddrinfo(tcp->addresses);
    tcp->addresses = tcp->untried = NULL;
    tcp->status = TCP_CLOSED;
}

static void fail(Tcp *tcp, const char *fault)
{
    snprintf(tcp->fault, sizeof tcp->fault, "%s", fault);
    tcp_close(tcp);
}

void tcp_destroy(Tcp *tcp)
{
    if (!tcp)
        return;
    tcp_close(tcp);
    if (tcp->thread_runs)
        thread_join(tcp->thread);
    if (tcp->thread_runs && tcp->lookup.error == 0)
        freeaddrinfo(tcp->lookup.found);
    if (tcp->sockets_started)
        sockets_stop();
    free(tcp);
}

static bool parse_address(const char *address, Place *place)
{
    const char *colon = strrchr(address, ':');
    if (!colon)
        return false;
    char *rest = NULL;
    unsigned long port = strtoul(colon + 1, &rest, 10);
    size_t brackets = address[0] == '[' && colon[-1] == ']',
           length = (size_t)(colon - address) - 2 * brackets;
    if (*rest || port == 0 || port > LAST_PORT || length == 0 || length >= HOST_SIZE)
        return false;
    *place = (Place){0};
    memcpy(place->host, address + brackets, length);
    snprintf(place->port, sizeof place->port, "%lu", port);
    return true;
}

void tcp_connect(Tcp *tcp, const char *address)
{
    tcp_close(tcp);
    tcp->sockets_started = tcp->sockets_started || sockets_start();
    if (!tcp->sockets_started)
        fail(tcp, "the network cannot be started");
    else if (parse_address(address, &tcp->place))
        tcp->status = TCP_CONNECTING;
    else
        fail(tcp, "the address is not HOST:PORT");
}

static ThreadResult THREAD_CALL look_up(void *argument)
{
    Lookup *lookup = argument;
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    lookup->error = getaddrinfo(lookup->place.host, lookup->place.port, &hints, &lookup->found);
    atomic_store(&lookup->done, true);
    return 0;
}

static void start_lookup(Tcp *tcp)
{
    tcp->lookup.place = tcp->place;
    atomic_store(&tcp->lookup.done, false);
    tcp->thread_runs = thread_start(&tcp->thread, look_up, &tcp->lookup);
    if (!tcp->thread_runs)
        fail(tcp, "the name cannot be looked up");
}

static void finish_lookup(Tcp *tcp)
{
    thread_join(tcp->thread);
    tcp->thread_runs = false;
    bool still_wanted = memcmp(&tcp->lookup.place, &tcp->place, sizeof tcp->place) == 0;
    if (tcp->lookup.error == 0 && still_wanted)
        tcp->addresses = tcp->untried = tcp->lookup.found;
    else if (tcp->lookup.error == 0)
        freeaddrinfo(tcp->lookup.found);
    else if (still_wanted)
        fail(tcp, lookup_error_text(tcp->lookup.error));
}

static void give_up_address(Tcp *tcp, int error)
{
    close_socket(tcp);
    if (!tcp->untried)
        fail(tcp, socket_error_text(error));
}

static void try_next_address(Tcp *tcp)
{
    const struct addrinfo *address = tcp->untried;
    const int on = 1;
    tcp->untried = address->ai_next;
    tcp->socket = socket(address->ai_family, address->ai_socktype, address->ai_protocol);
    if (tcp->socket == NO_SOCKET || !socket_prepare(tcp->socket)) {
        give_up_address(tcp, socket_error());
        return;
    }
    setsockopt(tcp->socket, IPPROTO_TCP, TCP_NODELAY, (const void *)&on, sizeof on);
    if (connect(tcp->socket, address->ai_addr, (SocketLength)address->ai_addrlen) != 0 &&
        !socket_error_is_wait(socket_error()))
        give_up_address(tcp, socket_error());
}

static void check_connecting(Tcp *tcp)
{
    if (!socket_has_answer(tcp->socket))
        return;
    int error = 0;
    SocketLength size = sizeof error;
    if (getsockopt(tcp->socket, SOL_SOCKET, SO_ERROR, (void *)&error, &size) != 0)
        error = socket_error();
    if (error)
        give_up_address(tcp, error);
    else
        tcp->status = TCP_CONNECTED;
}

TcpStatus tcp_poll(Tcp *tcp)
{
    if (tcp->status != TCP_CONNECTING)
        return tcp->status;
    if (tcp->socket != NO_SOCKET)
        check_connecting(tcp);
    else if (tcp->untried)
        try_next_address(tcp);
    else if (!tcp->thread_runs)
        start_lookup(tcp);
    else if (atomic_load(&tcp->lookup.done))
        finish_lookup(tcp);
    return tcp->status;
}

const char *tcp_fault(const Tcp *tcp)
{
    return tcp->fault;
}

static size_t transferred(Tcp *tcp, int64_t result)
{
    if (result < 0 && !socket_error_is_wait(socket_error()))
        fail(tcp, socket_error_text(socket_error()));
    return result < 0 ? 0 : (size_t)result;
}

size_t tcp_send(Tcp *tcp, const uint8_t *bytes, size_t count)
{
    if (tcp->status != TCP_CONNECTED)
        return 0;
    return transferred(tcp, send(tcp->socket, (const void *)bytes, (TransferLength)count, SEND_FLAGS));
}

size_t tcp_receive(Tcp *tcp, uint8_t *bytes, size_t room)
{
    if (tcp->status != TCP_CONNECTED || room == 0)
        return 0;
    int64_t result = recv(tcp->socket, (void *)bytes, (TransferLength)room, 0);
    if (result == 0)
        fail(tcp, "the other end hung up");
    return transferred(tcp, result);
}

#else

Tcp *tcp_create(void)
{
    return malloc(1);
}

void tcp_destroy(Tcp *tcp)
{
    free(tcp);
}

void tcp_connect(Tcp *tcp, const char *address)
{
    (void)tcp, (void)address;
}

void tcp_close(Tcp *tcp)
{
    (void)tcp;
}

TcpStatus tcp_poll(Tcp *tcp)
{
    (void)tcp;
    return TCP_CLOSED;
}

const char *tcp_fault(const Tcp *tcp)
{
    (void)tcp;
    return "this build has no network";
}

size_t tcp_send(Tcp *tcp, const uint8_t *bytes, size_t count)
{
    (void)tcp, (void)bytes, (void)count;
    return 0;
}

size_t tcp_receive(Tcp *tcp, uint8_t *bytes, size_t room)
{
    (void)tcp, (void)bytes, (void)room;
    return 0;
}

#endif
