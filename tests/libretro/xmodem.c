#define _POSIX_C_SOURCE 200809L
#include "tests/libretro/xmodem.h"

#include <unistd.h>

enum { SOH = 1, EOT = 4, ACK = 6, NAK = 0x15, WANTS_CRC = 'C' };
enum { HEADER = 3, MAX_WAITING_FRAMES = 3000 };

static uint8_t next_byte(int peer)
{
    uint8_t byte = 0;
    for (int frame = 0; !loopback_readable(peer, 1); frame++) {
        RIG_CHECK(frame < MAX_WAITING_FRAMES);
        rig_run(1);
    }
    CHECK_EQ(read(peer, &byte, 1), 1);
    return byte;
}

static void send_bytes(int peer, const uint8_t *bytes, size_t size)
{
    CHECK_EQ(write(peer, bytes, size), size);
}

/* Returns the size of the packet. */
static size_t make_packet(uint8_t *packet, size_t number, const uint8_t *data, bool with_crc)
{
    enum { POLYNOMIAL = 0x1021 };
    uint32_t sum = 0, crc = 0;
    memcpy(packet, (uint8_t[]){SOH, (uint8_t)number, (uint8_t)~number}, HEADER);
    memcpy(packet + HEADER, data, XMODEM_BLOCK);
    for (size_t i = 0; i < XMODEM_BLOCK; i++) {
        sum += data[i];
        crc ^= (uint32_t)data[i] << 8;
        for (int bit = 0; bit < 8; bit++)
            crc = (crc << 1 ^ (crc & 0x8000 ? POLYNOMIAL : 0)) & 0xFFFF;
    }
    packet[HEADER + XMODEM_BLOCK] = (uint8_t)(with_crc ? crc >> 8 : sum);
    packet[HEADER + XMODEM_BLOCK + 1] = (uint8_t)crc;
    return HEADER + XMODEM_BLOCK + 1U + with_crc;
}

void xmodem_send(int peer, Blob file)
{
    uint8_t request = 0, packet[HEADER + XMODEM_BLOCK + 2];
    while (request != NAK && request != WANTS_CRC)
        request = next_byte(peer);
    for (size_t block = 0; block < file.size / XMODEM_BLOCK; block++) {
        send_bytes(peer, packet,
                   make_packet(packet, block + 1, file.bytes + block * XMODEM_BLOCK, request == WANTS_CRC));
        RIG_CHECK(next_byte(peer) == ACK);
    }
    /* Some receivers have the end said twice, in case the first was noise. */
    send_bytes(peer, &(uint8_t){EOT}, 1);
    if (next_byte(peer) == ACK)
        return;
    send_bytes(peer, &(uint8_t){EOT}, 1);
    RIG_CHECK(next_byte(peer) == ACK);
}

Blob xmodem_receive(int peer, size_t max_size)
{
    Blob file = {test_alloc(max_size), 0};
    uint8_t packet[HEADER + XMODEM_BLOCK + 1], wanted[sizeof packet + 1];
    send_bytes(peer, &(uint8_t){NAK}, 1);
    while ((packet[0] = next_byte(peer)) != EOT) {
        for (size_t i = 1; i < sizeof packet; i++)
            packet[i] = next_byte(peer);
        make_packet(wanted, file.size / XMODEM_BLOCK + 1, packet + HEADER, false);
        RIG_CHECK(memcmp(packet, wanted, sizeof packet) == 0 && file.size + XMODEM_BLOCK <= max_size);
        memcpy(file.bytes + file.size, packet + HEADER, XMODEM_BLOCK);
        file.size += XMODEM_BLOCK;
        send_bytes(peer, &(uint8_t){ACK}, 1);
    }
    send_bytes(peer, &(uint8_t){ACK}, 1);
    return file;
}
