/* For the scraps of Z80 code that a system lays down in memory, or looks for there. */
#ifndef CORE_CPU_Z80_CODE_H
#define CORE_CPU_Z80_CODE_H

enum {
    Z80_NOP = 0x00,
    Z80_STORE_A = 0x32,
    Z80_LOAD_A = 0x3A,
    Z80_OR_A = 0xB7,
    Z80_POP_BC = 0xC1,
    Z80_JP = 0xC3,
    Z80_PUSH_BC = 0xC5,
    Z80_RET = 0xC9,
    Z80_JP_Z = 0xCA,
    Z80_CALL = 0xCD,
    Z80_OUT_A = 0xD3,
    Z80_IN_A = 0xDB,
    Z80_EI = 0xFB
};

enum { Z80_JUMP_SIZE = 3, Z80_FLAG_ZERO = 0x40, Z80_FLAG_SIGN = 0x80 };

#endif
