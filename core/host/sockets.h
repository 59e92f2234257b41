/* What differs between POSIX and Windows in sockets and threads. It is for tcp.c alone. */
#ifndef CORE_HOST_SOCKETS_H
#define CORE_HOST_SOCKETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <winsock2.h>
#include <ws2tcpip.h>

#include <process.h>
#include <string.h>

typedef SOCKET Socket;
typedef HANDLE Thread;
typedef int SocketLength, TransferLength;
typedef unsigned ThreadResult;
#define THREAD_CALL __stdcall
#define NO_SOCKET INVALID_SOCKET
enum { SEND_FLAGS = 0 };

static inline bool sockets_start(void)
{
    WSADATA about;
    return WSAStartup(MAKEWORD(2, 2), &about) == 0;
}

static inline void sockets_stop(void)
{
    WSACleanup();
}

static inline void socket_close(Socket socket)
{
    closesocket(socket);
}

static inline bool socket_prepare(Socket socket)
{
    u_long on = 1;
    SetHandleInformation((HANDLE)socket, HANDLE_FLAG_INHERIT, 0);
    return ioctlsocket(socket, (long)FIONBIO, &on) == 0;
}

static inline int socket_error(void)
{
    return WSAGetLastError();
}

static inline bool socket_error_is_wait(int error)
{
    return error == WSAEWOULDBLOCK;
}

/* The system's own text would be in the user's language and code page. */
static inline const char *socket_error_text(int error)
{
    switch (error) {
    case WSAECONNREFUSED: return "Connection refused";
    case WSAECONNRESET:
    case WSAECONNABORTED: return "Connection reset by peer";
    case WSAETIMEDOUT: return "Connection timed out";
    case WSAENETUNREACH:
    case WSAEHOSTUNREACH: return "No route to host";
    case WSAHOST_NOT_FOUND:
    case WSANO_DATA: return "Name not known";
    case WSATRY_AGAIN: return "Temporary failure in name resolution";
    case WSAEACCES: return "Permission denied";
    default: return "Network error";
    }
}

static inline const char *lookup_error_text(int error)
{
    return socket_error_text(error);
}

/* WSAPoll does not report a failed connection. */
static inline bool socket_has_answer(Socket socket)
{
    fd_set connected = {1, {socket}}, failed = connected;
    return select(0, NULL, &connected, &failed, &(struct timeval){0}) > 0;
}

static inline bool thread_start(Thread *thread, ThreadResult(THREAD_CALL *run)(void *), void *argument)
{
    *thread = (HANDLE)_beginthreadex(NULL, 0, run, argument, 0, NULL);
    return *thread != NULL;
}

static inline void thread_join(Thread thread)
{
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
}

#else

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

typedef int Socket;
typedef pthread_t Thread;
typedef socklen_t SocketLength;
typedef size_t TransferLength;
typedef void *ThreadResult;
#define THREAD_CALL
#define NO_SOCKET (-1)
#ifdef MSG_NOSIGNAL
enum { SEND_FLAGS = MSG_NOSIGNAL };
#else
enum { SEND_FLAGS = 0 }; /* macOS has SO_NOSIGPIPE instead */
#endif

static inline bool sockets_start(void)
{
    return true;
}

static inline void sockets_stop(void)
{
}

static inline void socket_close(Socket socket)
{
    close(socket);
}

static inline bool socket_prepare(Socket socket)
{
    fcntl(socket, F_SETFD, FD_CLOEXEC);
#ifdef SO_NOSIGPIPE
    setsockopt(socket, SOL_SOCKET, SO_NOSIGPIPE, &(const int){1}, sizeof(int));
#endif
    return fcntl(socket, F_SETFL, O_NONBLOCK) == 0;
}

static inline int socket_error(void)
{
    return errno;
}

static inline bool socket_error_is_wait(int error)
{
    return error == EINPROGRESS || error == EAGAIN || error == EINTR;
}

static inline const char *socket_error_text(int error)
{
    return strerror(error);
}

static inline const char *lookup_error_text(int error)
{
    return gai_strerror(error);
}

static inline bool socket_has_answer(Socket socket)
{
    return poll(&(struct pollfd){.fd = socket, .events = POLLOUT}, 1, 0) > 0;
}

static inline bool thread_start(Thread *thread, ThreadResult (*run)(void *), void *argument)
{
    return pthread_create(thread, NULL, run, argument) == 0;
}

static inline void thread_join(Thread thread)
{
    pthread_join(thread, NULL);
}

#endif
#endif
