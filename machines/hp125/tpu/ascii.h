/* The control characters that mean something to the TPU. */
#ifndef MACHINES_HP125_TPU_ASCII_H
#define MACHINES_HP125_TPU_ASCII_H

enum { NUL = 0x00, ENQ = 0x05, ACK = 0x06, DC1 = 0x11, DC2 = 0x12, DC3 = 0x13, ESC = 0x1B, DEL = 0x7F };

enum { ASCII_BITS = 0x7F };

#endif
