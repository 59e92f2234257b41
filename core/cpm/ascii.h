/* The control characters that the console and the commands act on. */
#ifndef CORE_CPM_ASCII_H
#define CORE_CPM_ASCII_H

enum {
    CTRL_C = 0x03,
    CTRL_E = 0x05,
    CTRL_P = 0x10,
    CTRL_R = 0x12,
    CTRL_S = 0x13,
    CTRL_U = 0x15,
    CTRL_X = 0x18,
    ASCII_ESCAPE = 0x1B,
    ASCII_RUBOUT = 0x7F,
    ASCII_BITS = 0x7F
};

#endif
