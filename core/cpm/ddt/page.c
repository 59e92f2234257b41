#include "core/cpm/ddt/page.h"

#include "core/cpu/z80_code.h"

enum { RESTART_7 = 0x38 };

/* From the page's base. The registers are a stack, with room for an interrupt below. */
enum {
    LEAVE = Z80_JUMP_SIZE,
    ENTER = 0x20,
    SYSTEM_STACK = 0xE0,
    REGISTERS = 0xE8,
    SAVED_SP = REGISTERS + 2 * DDT_SP
};

#define WORD(value) (uint8_t)(value), (uint8_t)((value) >> 8)

static void lay(Cpm *cpm, uint32_t address, const uint8_t *code, size_t size)
{
    cpm_copy_to_guest(cpm, (CpmAddress){cpm_z80(cpm).segment, (uint16_t)address}, code, size);
}

static void lay_jump(Cpm *cpm, uint32_t address, uint32_t target)
{
    cpm_write_z80_jump(cpm, (CpmAddress){cpm_z80(cpm).segment, (uint16_t)address}, (uint16_t)target);
}

/* It is laid anew at each start, in case it has been written over. */
static void lay_code(Cpm *cpm, uint32_t sp)
{
    const Debugger *debugger = debugger_of(cpm);
    uint32_t base = debugger->base;
    const uint8_t leave[] = {
        0xED,
        0x73,
        WORD(base + SAVED_SP), /* ld (saved_sp),sp */
        0x31,
        WORD(base + SAVED_SP), /* ld sp,saved_sp */
        0xF5,
        0xC5,
        0xD5,
        0xE5, /* push af, bc, de, hl */
        0xDD,
        0xE5,
        0xFD,
        0xE5, /* push ix, iy */
        0x08,
        0xD9, /* ex af,af' and exx */
        0xF5,
        0xC5,
        0xD5,
        0xE5, /* push af, bc, de, hl */
        Z80_JP,
        WORD(cpm_z80(cpm).resume),
    };
    const uint8_t enter[] = {
        0x31,   WORD(base + REGISTERS), /* ld sp,registers */
        0xE1,   0xD1,
        0xC1,   0xF1, /* pop hl, de, bc, af */
        0x08,   0xD9, /* ex af,af' and exx */
        0xFD,   0xE1,
        0xDD,   0xE1, /* pop iy, ix */
        0xE1,   0xD1,
        0xC1,   0xF1,     /* pop hl, de, bc, af */
        0x31,   WORD(sp), /* ld sp,nn */
        Z80_JP, WORD(debugger->registers[DDT_PC]),
    };
    _Static_assert(LEAVE + sizeof leave <= ENTER, "the routines do not overlap");
    lay_jump(cpm, base, debugger->bdos);
    lay(cpm, base + LEAVE, leave, sizeof leave);
    lay(cpm, base + ENTER, enter, sizeof enter);
}

void ddt_install_page(Cpm *cpm)
{
    const Debugger *debugger = debugger_of(cpm);
    lay_code(cpm, debugger->registers[DDT_SP]);
    lay_jump(cpm, DDT_BDOS_JUMP, debugger->base);
    lay_jump(cpm, RESTART_7, debugger->base + LEAVE);
}

static CpmStep enter(Cpm *cpm, uint32_t sp)
{
    const Debugger *debugger = debugger_of(cpm);
    lay_code(cpm, sp);
    for (uint32_t i = 0; i < DDT_SP; i++)
        ddt_set_word(cpm, debugger->base + REGISTERS + 2 * i, debugger->registers[i]);
    cpm_go_to(cpm, DDT_RUNNING);
    return cpm_z80_side(cpm)->enter(cpm, (uint16_t)(debugger->base + ENTER));
}

CpmStep ddt_enter_program(Cpm *cpm)
{
    return enter(cpm, debugger_of(cpm)->registers[DDT_SP]);
}

/* The call gets a stack in the page, so that nothing in the program is changed. */
CpmStep ddt_enter_system(Cpm *cpm)
{
    uint32_t base = debugger_of(cpm)->base;
    ddt_set_word(cpm, base + SYSTEM_STACK - 2, base + LEAVE);
    return enter(cpm, base + SYSTEM_STACK - 2);
}

bool ddt_leave_program(Cpm *cpm)
{
    Debugger *debugger = debugger_of(cpm);
    uint32_t *registers = debugger->registers, sp = ddt_word(cpm, debugger->base + SAVED_SP);
    bool from_system = sp == debugger->base + SYSTEM_STACK;
    for (uint32_t i = 0; i < DDT_SP; i++)
        registers[i] = ddt_word(cpm, debugger->base + REGISTERS + 2 * i);
    sp = from_system ? registers[DDT_SP] : sp;
    registers[DDT_PC] = (uint16_t)(ddt_word(cpm, sp) - !from_system);
    registers[DDT_SP] = (uint16_t)(sp + 2);
    return from_system;
}
