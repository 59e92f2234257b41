/* Private to the library: the opcode map. B and W are byte and word forms, R a register named in the opcode,
 * S a segment register. The 8088 decodes loosely, so 60-6F, 82, C0, C1, C8, C9 and F1 repeat their
 * neighbours. */
#ifndef I8088_OPCODES_H
#define I8088_OPCODES_H

#include <stdint.h>

/* clang-format off */
typedef enum Instruction {
    OP_ALU_B, OP_ALU_W, OP_ALU_AL, OP_ALU_AX, OP_PUSH_S, OP_POP_S, OP_SEG, OP_DAA, OP_DAS, OP_AAA, OP_AAS,
    OP_INC_R, OP_DEC_R, OP_PUSH_R, OP_POP_R, OP_JO, OP_JB, OP_JZ, OP_JBE, OP_JS, OP_JP, OP_JL, OP_JLE,
    OP_IMM_B, OP_IMM_W, OP_TEST_B, OP_TEST_W, OP_XCHG_B, OP_XCHG_W, OP_MOV_B, OP_MOV_W, OP_MOV_S, OP_LEA,
    OP_POP_M, OP_XCHG_AX, OP_CBW, OP_CWD, OP_CALLF, OP_WAIT, OP_PUSHF, OP_POPF, OP_SAHF, OP_LAHF, OP_MOV_AL,
    OP_MOV_AX, OP_MOVSB, OP_MOVSW, OP_CMPSB, OP_CMPSW, OP_TEST_AL, OP_TEST_AX, OP_STOSB, OP_STOSW, OP_LODSB,
    OP_LODSW, OP_SCASB, OP_SCASW, OP_MOVI_RB, OP_MOVI_RW, OP_RET, OP_LES, OP_LDS, OP_MOVI_B, OP_MOVI_W,
    OP_RETF, OP_INT3, OP_INT, OP_INTO, OP_IRET, OP_SHIFT_B, OP_SHIFT_W, OP_AAM, OP_AAD, OP_SALC, OP_XLAT,
    OP_ESC, OP_LOOPNE, OP_LOOPE, OP_LOOP, OP_JCXZ, OP_PORT, OP_CALL, OP_JMP, OP_JMPF, OP_JMPS, OP_LOCK,
    OP_REPNE, OP_REPE, OP_HLT, OP_CMC, OP_UNARY_B, OP_UNARY_W, OP_CLC_STC, OP_CLI_STI, OP_CLD_STD,
    OP_INDIR_B, OP_INDIR_W
} Instruction;

static const uint8_t opcode_map[256] = {
    /* 00 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_PUSH_S,  OP_POP_S,
    /* 08 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_PUSH_S,  OP_POP_S,
    /* 10 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_PUSH_S,  OP_POP_S,
    /* 18 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_PUSH_S,  OP_POP_S,
    /* 20 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_SEG,     OP_DAA,
    /* 28 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_SEG,     OP_DAS,
    /* 30 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_SEG,     OP_AAA,
    /* 38 */ OP_ALU_B,   OP_ALU_W,   OP_ALU_B,   OP_ALU_W,   OP_ALU_AL,  OP_ALU_AX,  OP_SEG,     OP_AAS,
    /* 40 */ OP_INC_R,   OP_INC_R,   OP_INC_R,   OP_INC_R,   OP_INC_R,   OP_INC_R,   OP_INC_R,   OP_INC_R,
    /* 48 */ OP_DEC_R,   OP_DEC_R,   OP_DEC_R,   OP_DEC_R,   OP_DEC_R,   OP_DEC_R,   OP_DEC_R,   OP_DEC_R,
    /* 50 */ OP_PUSH_R,  OP_PUSH_R,  OP_PUSH_R,  OP_PUSH_R,  OP_PUSH_R,  OP_PUSH_R,  OP_PUSH_R,  OP_PUSH_R,
    /* 58 */ OP_POP_R,   OP_POP_R,   OP_POP_R,   OP_POP_R,   OP_POP_R,   OP_POP_R,   OP_POP_R,   OP_POP_R,
    /* 60 */ OP_JO,      OP_JO,      OP_JB,      OP_JB,      OP_JZ,      OP_JZ,      OP_JBE,     OP_JBE,
    /* 68 */ OP_JS,      OP_JS,      OP_JP,      OP_JP,      OP_JL,      OP_JL,      OP_JLE,     OP_JLE,
    /* 70 */ OP_JO,      OP_JO,      OP_JB,      OP_JB,      OP_JZ,      OP_JZ,      OP_JBE,     OP_JBE,
    /* 78 */ OP_JS,      OP_JS,      OP_JP,      OP_JP,      OP_JL,      OP_JL,      OP_JLE,     OP_JLE,
    /* 80 */ OP_IMM_B,   OP_IMM_W,   OP_IMM_B,   OP_IMM_W,   OP_TEST_B,  OP_TEST_W,  OP_XCHG_B,  OP_XCHG_W,
    /* 88 */ OP_MOV_B,   OP_MOV_W,   OP_MOV_B,   OP_MOV_W,   OP_MOV_S,   OP_LEA,     OP_MOV_S,   OP_POP_M,
    /* 90 */ OP_XCHG_AX, OP_XCHG_AX, OP_XCHG_AX, OP_XCHG_AX, OP_XCHG_AX, OP_XCHG_AX, OP_XCHG_AX, OP_XCHG_AX,
    /* 98 */ OP_CBW,     OP_CWD,     OP_CALLF,   OP_WAIT,    OP_PUSHF,   OP_POPF,    OP_SAHF,    OP_LAHF,
    /* A0 */ OP_MOV_AL,  OP_MOV_AX,  OP_MOV_AL,  OP_MOV_AX,  OP_MOVSB,   OP_MOVSW,   OP_CMPSB,   OP_CMPSW,
    /* A8 */ OP_TEST_AL, OP_TEST_AX, OP_STOSB,   OP_STOSW,   OP_LODSB,   OP_LODSW,   OP_SCASB,   OP_SCASW,
    /* B0 */ OP_MOVI_RB, OP_MOVI_RB, OP_MOVI_RB, OP_MOVI_RB, OP_MOVI_RB, OP_MOVI_RB, OP_MOVI_RB, OP_MOVI_RB,
    /* B8 */ OP_MOVI_RW, OP_MOVI_RW, OP_MOVI_RW, OP_MOVI_RW, OP_MOVI_RW, OP_MOVI_RW, OP_MOVI_RW, OP_MOVI_RW,
    /* C0 */ OP_RET,     OP_RET,     OP_RET,     OP_RET,     OP_LES,     OP_LDS,     OP_MOVI_B,  OP_MOVI_W,
    /* C8 */ OP_RETF,    OP_RETF,    OP_RETF,    OP_RETF,    OP_INT3,    OP_INT,     OP_INTO,    OP_IRET,
    /* D0 */ OP_SHIFT_B, OP_SHIFT_W, OP_SHIFT_B, OP_SHIFT_W, OP_AAM,     OP_AAD,     OP_SALC,    OP_XLAT,
    /* D8 */ OP_ESC,     OP_ESC,     OP_ESC,     OP_ESC,     OP_ESC,     OP_ESC,     OP_ESC,     OP_ESC,
    /* E0 */ OP_LOOPNE,  OP_LOOPE,   OP_LOOP,    OP_JCXZ,    OP_PORT,    OP_PORT,    OP_PORT,    OP_PORT,
    /* E8 */ OP_CALL,    OP_JMP,     OP_JMPF,    OP_JMPS,    OP_PORT,    OP_PORT,    OP_PORT,    OP_PORT,
    /* F0 */ OP_LOCK,    OP_LOCK,    OP_REPNE,   OP_REPE,    OP_HLT,     OP_CMC,     OP_UNARY_B, OP_UNARY_W,
    /* F8 */ OP_CLC_STC, OP_CLC_STC, OP_CLI_STI, OP_CLI_STI, OP_CLD_STD, OP_CLD_STD, OP_INDIR_B, OP_INDIR_W,
};
/* clang-format on */

#endif
