/* Kermit-80 4.11 with its HP 125 overlay, which maps port 1, patches READER and asks for eight bits. */
#include "machines/hp125/formats.h"
#include "machines/hp125/hp125.h"
#include "tests/hp125/bench.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

#include <stdlib.h>

enum { TPA = 0x100, MAX_DATA = 40, CONTROL = 0x40, MARK = 1 };

static uint32_t hex_field(const char *at, int digits)
{
    return (uint32_t)strtoul(test_format("%.*s", digits, at), NULL, 16);
}

static void load_hex(Blob *memory, const char *name)
{
    for (const char *line = (const char *)read_file(media_path(name)).bytes; (line = strchr(line, ':'));
         line++) {
        for (uint32_t i = 0; i < hex_field(line + 1, 2); i++) {
            size_t address = hex_field(line + 3, 4) + i;
            memory->bytes[address] = (uint8_t)hex_field(line + 9 + 2 * i, 2);
            if (address >= memory->size)
                memory->size = address + 1;
        }
    }
}

static Blob kermit(void)
{
    Blob memory = {test_alloc(0x10100), 0};
    load_hex(&memory, "hp125/kermit.hex");
    load_hex(&memory, "hp125/kermit-overlay.hex");
    return (Blob){memory.bytes + TPA, memory.size - TPA};
}

/* The other Kermit. It sends a packet whenever the last is acknowledged. */
typedef struct Sender {
    uint8_t line[4096];
    size_t size, at;
    uint32_t allowed, reply_length;
} Sender;

static int32_t send_byte(void *context)
{
    Sender *sender = context;
    if (!sender->allowed || sender->at == sender->size)
        return -1;
    sender->allowed -= sender->line[sender->at] == '\r';
    return sender->line[sender->at++];
}

static void take_reply(void *context, uint8_t byte)
{
    enum { AT_TYPE = 3 };
    Sender *sender = context;
    sender->reply_length = byte == MARK ? 0 : sender->reply_length + 1;
    sender->allowed += sender->reply_length == AT_TYPE && byte == 'Y';
}

static void add_packet(Sender *sender, uint8_t number, char type, const uint8_t *data, size_t size)
{
    uint8_t *packet = sender->line + sender->size;
    memcpy(packet, (uint8_t[]){MARK, (uint8_t)(' ' + size + 3), (uint8_t)(' ' + number), (uint8_t)type}, 4);
    memcpy(packet + 4, data, size);
    uint32_t sum = 0;
    for (size_t i = 1; i < 4 + size; i++)
        sum += packet[i];
    packet[4 + size] = (uint8_t)(' ' + ((sum + (sum >> 6 & 3)) & 63));
    packet[5 + size] = '\r';
    sender->size += 6 + size;
}

static size_t encode(uint8_t *to, const uint8_t *bytes, size_t count)
{
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        uint8_t low = bytes[i] & 0x7F;
        bool is_control = low < ' ' || low == 0x7F;
        if (is_control || low == '#')
            to[size++] = '#';
        to[size++] = is_control ? bytes[i] ^ CONTROL : bytes[i];
    }
    return size;
}

MEDIA_TEST(hp125_kermit_is_a_terminal_and_leaves_things_as_it_found_them)
{
    static const char greeting[] = "\033H\033J\033&a5r10Clogin:";
    rig_serial_input(greeting, sizeof greeting - 1);
    Blob program = kermit();
    rig_start(write_file("KERMIT.COM", program.bytes, program.size), "machine=hp125 serial=files");
    rig_wait("HP-125 Series 100");
    rig_wait("0A:>");
    rig_command("CONNECT", "login:");
    rig_expect_at(5, 10, "login:");
    rig_type("guest\r\034C");
    rig_wait("0A:>");
    CHECK_TEXT((const char *)rig_serial_output().bytes, "guest\r");
    rig_command("EXIT", "\nA>");
    rig_press(KEY_F1 + 8, 0);
    rig_press(KEY_F1 + 7, 0);
    rig_wait("TERMINAL CONFIGURATION"); /* refused while a mapping is left */
}

MEDIA_TEST(hp125_kermit_talks_on_port_2)
{
    Blob program = kermit();
    rig_serial_input("login:", 6);
    rig_start(write_file("KERMIT.COM", program.bytes, program.size), "machine=hp125");
    rig_wait("0A:>");
    rig_command("SET PORT PRINTER", "0A:>");
    rig_command("CONNECT", "Connected");
    rig_set("serial=files");
    rig_wait("login:");
    rig_type("guest\r");
    CHECK_TEXT((const char *)rig_serial_output().bytes, "guest\r");
}

static void run_and_type(void *machine, const char *text)
{
    for (int frame = 0; frame < 300; frame++) {
        hp125_machine.run_frame(machine);
        if (frame >= 200 && *text && hp125_machine.press_key(machine, (Key){(uint8_t)*text, 0}))
            text++;
    }
}

MEDIA_TEST(hp125_kermit_receives_every_byte_value)
{
    uint8_t file[256], data[2 * MAX_DATA], number = 0;
    for (size_t i = 0; i < sizeof file; i++)
        file[i] = (uint8_t)i;
    static Sender sender;
    add_packet(&sender, number++, 'S', (const uint8_t *)"~* @-#N1", 8);
    add_packet(&sender, number++, 'F', (const uint8_t *)"ALL.BIN", 7);
    for (size_t at = 0; at < sizeof file; at += 32)
        add_packet(&sender, number++, 'D', data, encode(data, file + at, 32));
    add_packet(&sender, number++, 'Z', data, 0);
    add_packet(&sender, number++, 'B', data, 0);

    static Drives drives;
    Blob program = kermit();
    Volume disc =
        make_volume(&hp_format_82901, (TestFile[]){{"KERMIT.COM", program.bytes, program.size, 0}, {0}});
    insert_volume(&drives, 0, disc);
    hp_start();
    World world = hp.world;
    world.drives = &drives;
    strcpy(world.first_command, "KERMIT");
    void *machine = test_alloc(hp125_machine.size);
    hp125_machine.power_on(machine, &world);
    world.context = &sender;
    world.serial_receive = send_byte;
    world.serial_send = take_reply;

    run_and_type(machine, "SET FILE-MODE BINARY\r");
    run_and_type(machine, "RECEIVE\r");
    sender.allowed = 1;
    run_and_type(machine, "");
    CHECK_EQ(sender.at, sender.size);
    Blob received = volume_file(&disc, 0, "ALL.BIN");
    CHECK_EQ(received.size, sizeof file);
    CHECK(memcmp(received.bytes, file, sizeof file) == 0);
}
