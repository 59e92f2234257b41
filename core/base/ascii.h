/* The names of ASCII's control characters. */
#ifndef CORE_BASE_ASCII_H
#define CORE_BASE_ASCII_H

enum {
    CTRL_A = 0x01,
    CTRL_C = 0x03,
    CTRL_E = 0x05,
    CTRL_K = 0x0B,
    CTRL_P = 0x10,
    CTRL_R = 0x12,
    CTRL_S = 0x13,
    CTRL_U = 0x15,
    CTRL_X = 0x18
};

enum {
    ASCII_NUL = 0x00,
    ASCII_ENQ = 0x05,
    ASCII_ACK = 0x06,
    ASCII_DC1 = 0x11,
    ASCII_DC2 = 0x12,
    ASCII_DC3 = 0x13,
    ASCII_ESCAPE = 0x1B,
    ASCII_DELETE = 0x7F
};

enum { ASCII_LAST = 0x7F, ASCII_BITS = 0x7F, ASCII_CASE_BIT = 0x20 };

#endif
