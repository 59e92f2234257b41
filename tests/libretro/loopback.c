#define _POSIX_C_SOURCE 200809L
#include "tests/libretro/loopback.h"

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MAX_WAITING_FRAMES = 3000 };

int loopback_listen(const char *host)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    CHECK(bind(listener, (struct sockaddr *)&address, size) == 0 && listen(listener, 1) == 0);
    CHECK(getsockname(listener, (struct sockaddr *)&address, &size) == 0);
    write_text(RIG_SYSTEM "/serial_address.txt", test_format("%s:%d\r\n", host, ntohs(address.sin_port)));
    return listener;
}

bool loopback_readable(int socket, int milliseconds)
{
    return poll(&(struct pollfd){.fd = socket, .events = POLLIN}, 1, milliseconds) > 0;
}

void loopback_await_message(const char *text)
{
    for (int frame = 0; !strstr(rig_frontend()->messages, text); frame++) {
        if (frame == MAX_WAITING_FRAMES)
            FAIL("no \"%s\" in:\n%s", text, rig_messages());
        poll(NULL, 0, 2);
        rig_run(1);
    }
}

int loopback_answer(int listener)
{
    loopback_await_message("connected to");
    return accept(listener, NULL, NULL);
}

const char *loopback_heard(int peer)
{
    enum { ROOM = 100 };
    char *text = test_alloc(ROOM);
    rig_run(90);
    for (size_t used = 0; loopback_readable(peer, 20) && read(peer, text + used, 1) == 1 && used < ROOM - 2;)
        used++;
    return text;
}
