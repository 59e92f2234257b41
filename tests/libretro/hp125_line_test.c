/* The HP 125 on the TCP line: as a terminal, and with its Kermit against G-Kermit. */
#define _POSIX_C_SOURCE 200809L
#include "tests/libretro/loopback.h"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KEY_MODES = KEY_F1 + 9, KEY_REMOTE_MODE = KEY_F1 + 3, FILE_SIZE = 4096, MAX_TRANSFER_FRAMES = 30000 };

TEST(serial_tcp_serves_the_hp125_as_a_terminal)
{
    static const char greeting[] = "\033H\033J\033&a5r10Clogin: ";
    int listener = loopback_listen("127.0.0.1");
    rig_start(NULL, "machine=hp125 serial=tcp");
    int peer = loopback_answer(listener);
    rig_wait("A>");
    rig_press(KEY_MODES, 0);
    rig_press(KEY_REMOTE_MODE, 0);
    CHECK_EQ(write(peer, greeting, sizeof greeting - 1), sizeof greeting - 1);
    rig_expect_at(5, 10, "login:");
    rig_type("guest\r");
    CHECK_TEXT(loopback_heard(peer), "guest\r");
    char byte;
    CHECK_EQ(write(peer, "\033f", 2), 2);
    loopback_await_message("the machine has hung up");
    CHECK(loopback_readable(peer, 1000) && read(peer, &byte, 1) == 0);
}

/* Runs G-Kermit on the line, in the folder "host", until it ends. */
static void transfer(int peer, const char *action)
{
    pid_t kermit = fork();
    if (kermit == 0) {
        dup2(peer, STDIN_FILENO);
        dup2(peer, STDOUT_FILENO);
        execlp("sh", "sh", "-c", test_format("cd host && exec gkermit -X -q -i -P %s", action), (char *)NULL);
        _exit(1);
    }
    int status = 0;
    for (int frame = 0; waitpid(kermit, &status, WNOHANG) == 0; frame++) {
        RIG_CHECK(frame < MAX_TRANSFER_FRAMES);
        poll(NULL, 0, 1);
        rig_run(1);
    }
    RIG_CHECK(status == 0);
    rig_wait("Completed");
    rig_run(120);
}

MEDIA_TEST(serial_tcp_carries_a_binary_file_between_kermits)
{
    const char *program = media_path("hp125/kermit.hex"), *overlay = media_path("hp125/kermit-overlay.hex");
    if (!run_command("command -v gkermit || :").size)
        test_skip("gkermit is not installed");
    uint8_t bytes[FILE_SIZE];
    random_fill(&(Random){4}, bytes, sizeof bytes);
    write_file("host/DOWN.BIN", bytes, sizeof bytes);
    run_command("mkdir guest && cat '%s' '%s' | tr -d '\\r\\032' | grep '^:' | grep -v '^:00' > both.hex && "
                "objcopy -I ihex -O binary both.hex guest/KERMIT.COM",
                program, overlay);

    int listener = loopback_listen("127.0.0.1");
    rig_start("guest/KERMIT.COM", "machine=hp125 serial=tcp");
    int peer = loopback_answer(listener);
    rig_wait("0A:>");
    rig_type("SET FILE-MODE BINARY\rRECEIVE\r");
    transfer(peer, "-s DOWN.BIN");
    rig_type("SEND DOWN.BIN UP.BIN\r");
    transfer(peer, "-r");
    Blob returned = read_file("host/UP.BIN");
    CHECK_EQ(returned.size, sizeof bytes);
    CHECK(memcmp(returned.bytes, bytes, sizeof bytes) == 0);
}
