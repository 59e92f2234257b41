/* Every Z80 instruction against libz80ex, an independent emulator: registers, all flags, WZ, memory, ports
 * and T-states. The few flags that were understood only after it was written are put right by formula. */
#include "core/base/bytes.h"
#include "tests/cpu/operands.h"
#include "tests/support/files.h"
#include "z80/z80.h"

#include <z80ex/z80ex.h>

enum { CF = 0x01, NF = 0x02, PF = 0x04, XF = 0x08, HF = 0x10, YF = 0x20, XY = XF | YF };
enum { MEMORY_SIZE = 0x10000, CODE_SIZE = 5 };

/* What one processor is wired to. */
typedef struct Side {
    uint8_t ram[MEMORY_SIZE];
    uint8_t input;
    uint32_t trace; /* of port accesses, and of writes where memory is not mapped */
} Side;

static Side ours, theirs;
static Z80 cpu;
static Z80EX_CONTEXT *peer;
static uint32_t peer_time;
static bool mapped, peer_repeats;
static uint8_t code[CODE_SIZE];
static const uint8_t *injected; /* while set, the peer reads these bytes in turn in place of memory */

static void trace(Side *side, uint32_t kind, uint16_t address, uint8_t value)
{
    side->trace = (side->trace ^ kind << 24 ^ (uint32_t)address << 8 ^ value) * 0x01000193;
}

static uint8_t read_memory(void *side, uint16_t address)
{
    return ((Side *)side)->ram[address];
}

static void write_memory(void *side, uint16_t address, uint8_t value)
{
    ((Side *)side)->ram[address] = value;
    if (!mapped) /* a sum, as the order of an instruction's writes is not promised */
        ((Side *)side)->trace += (address + 1U) * (value + 0x101U);
}

static uint8_t read_port(void *side, uint16_t port)
{
    trace(side, 'r', port, 0);
    return ((Side *)side)->input;
}

static void write_port(void *side, uint16_t port, uint8_t value)
{
    trace(side, 'w', port, value);
}

static uint8_t peer_read_memory(Z80EX_CONTEXT *context, uint16_t address, int m1, void *side)
{
    (void)context, (void)m1;
    return injected ? *injected++ : read_memory(side, address);
}

static void peer_write_memory(Z80EX_CONTEXT *context, uint16_t address, uint8_t value, void *side)
{
    (void)context;
    write_memory(side, address, value);
}

static uint8_t peer_read_port(Z80EX_CONTEXT *context, uint16_t port, void *side)
{
    (void)context;
    return read_port(side, port);
}

static void peer_write_port(Z80EX_CONTEXT *context, uint16_t port, uint8_t value, void *side)
{
    (void)context;
    write_port(side, port, value);
}

static uint16_t peer_get(Z80_REG_T name)
{
    return z80ex_get_reg(peer, name);
}

static uint32_t peer_instruction(void)
{
    uint32_t time = 0;
    do
        time += (uint32_t)z80ex_step(peer);
    while (z80ex_last_op_type(peer));
    return time;
}

static void inject(uint8_t first, uint8_t second, uint8_t third)
{
    injected = (const uint8_t[]){first, second, third};
    peer_instruction();
    injected = NULL;
}

static void power_on(Random *random, bool with_mapped_memory)
{
    static const Z80Bus bus = {
        .read = read_memory, .write = write_memory, .in = read_port, .out = write_port};
    if (!peer) {
        peer = z80ex_create(peer_read_memory, &theirs, peer_write_memory, &theirs, peer_read_port, &theirs,
                            peer_write_port, &theirs, NULL, NULL);
        for (size_t at = 0; at < MEMORY_SIZE; at++)
            ours.ram[at] = theirs.ram[at] = edgy_byte(random);
    }
    mapped = with_mapped_memory;
    z80_init(&cpu, &bus, &ours);
    if (mapped)
        z80_map(&cpu, 0, MEMORY_SIZE, ours.ram, ours.ram);
}

static void randomise_registers(Random *random)
{
    uint16_t *const words[] = {&cpu.bc, &cpu.de,  &cpu.hl,  &cpu.ix,  &cpu.iy,  &cpu.sp,
                               &cpu.pc, &cpu.af2, &cpu.bc2, &cpu.de2, &cpu.hl2, &cpu.wz};
    for (size_t n = 0; n < COUNT(words); n++)
        *words[n] = edgy_word(random);
    cpu.a = edgy_byte(random);
    cpu.f = (uint8_t)random_below(random, 256);
    cpu.q = random_below(random, 2) ? cpu.f : 0;
    cpu.i = edgy_byte(random);
    cpu.r = edgy_byte(random);
    cpu.im = (uint8_t)random_below(random, 3);
    cpu.iff1 = random_below(random, 2);
    cpu.iff2 = random_below(random, 2);
    ours.input = edgy_byte(random);
}

typedef struct Register {
    const char *name;
    Z80_REG_T theirs;
    uint16_t value;
} Register;

typedef struct Registers {
    Register list[17];
} Registers;

static Registers our_registers(void)
{
    return (Registers){{{"AF", regAF, (uint16_t)(cpu.a << 8 | cpu.f)},
                        {"BC", regBC, cpu.bc},
                        {"DE", regDE, cpu.de},
                        {"HL", regHL, cpu.hl},
                        {"IX", regIX, cpu.ix},
                        {"IY", regIY, cpu.iy},
                        {"SP", regSP, cpu.sp},
                        {"PC", regPC, cpu.pc},
                        {"AF'", regAF_, cpu.af2},
                        {"BC'", regBC_, cpu.bc2},
                        {"DE'", regDE_, cpu.de2},
                        {"HL'", regHL_, cpu.hl2},
                        {"I", regI, cpu.i},
                        {"R", regR, cpu.r},
                        {"IM", regIM, cpu.im},
                        {"IFF1", regIFF1, cpu.iff1},
                        {"IFF2", regIFF2, cpu.iff2}}};
}

/* Puts `code` at pc, and gives the peer our registers. */
static void begin(void)
{
    for (size_t n = 0; n < CODE_SIZE; n++)
        ours.ram[(uint16_t)(cpu.pc + n)] = theirs.ram[(uint16_t)(cpu.pc + n)] = code[n];
    z80ex_reset(peer);
    inject(0xC3, (uint8_t)cpu.wz, (uint8_t)(cpu.wz >> 8)); /* JP loads WZ */
    Registers registers = our_registers();
    for (size_t n = 0; n < COUNT(registers.list); n++)
        z80ex_set_reg(peer, registers.list[n].theirs, registers.list[n].value);
    z80ex_set_reg(peer, regR7, cpu.r);
    theirs.input = ours.input;
    cpu.halted = false;
    cpu.cycles = peer_time = 0;
}

static unsigned odd_parity(unsigned value)
{
    return (value ^ value >> 1 ^ value >> 2) & 1 ? PF : 0; /* of the low three bits */
}

/* The flags between the rounds of a repeating instruction. */
static unsigned flags_while_repeating(unsigned flags, bool uses_port)
{
    unsigned b = peer_get(regBC) >> 8;
    flags = (flags & ~(unsigned)XY) | (peer_get(regPC) >> 8 & XY);
    if (!uses_port)
        return flags;
    if (!(flags & CF))
        return flags ^ odd_parity(b);
    bool half = (b & 15) == (flags & NF ? 0 : 15);
    return ((flags & ~(unsigned)HF) | (half ? HF : 0)) ^ odd_parity(flags & NF ? b - 1 : b + 1);
}

/* `q` is the flags that the instruction before set. */
static void peer_step(uint8_t q)
{
    uint16_t at = peer_get(regPC), before = peer_get(regAF);
    if ((theirs.ram[at] | 0x20) == 0xFD)
        at++;
    uint8_t opcode = theirs.ram[at], second = theirs.ram[(uint16_t)(at + 1)];
    peer_time += peer_instruction();
    unsigned af = peer_get(regAF);
    peer_repeats = opcode == 0xED && (second & 0xF4) == 0xB0 && peer_get(regPC) == at;
    if (peer_repeats)
        af = flags_while_repeating(af, second & 2);
    if (opcode == 0x37 || opcode == 0x3F) /* SCF and CCF */
        af = (af & ~(unsigned)XY) | (((q ^ before) | before >> 8) & XY);
    z80ex_set_reg(peer, regAF, (uint16_t)af);
    if (z80ex_doing_halt(peer)) /* it waits on the HALT, and ours after it */
        z80ex_set_reg(peer, regPC, (uint16_t)(peer_get(regPC) + 1));
}

static void expect(const char *what, uint32_t found, uint32_t wanted)
{
    if (found != wanted)
        FAIL("after %02X %02X %02X %02X %02X, %s is %X, not %X", code[0], code[1], code[2], code[3], code[4],
             what, found, wanted);
}

static void compare(void)
{
    z80ex_set_reg(peer, regR, (uint16_t)((peer_get(regR) & 0x7F) | (peer_get(regR7) & 0x80)));
    Registers registers = our_registers();
    for (size_t n = 0; n < COUNT(registers.list); n++)
        expect(registers.list[n].name, registers.list[n].value, peer_get(registers.list[n].theirs));
    expect("the time", (uint32_t)cpu.cycles, peer_time);
    expect("halting", cpu.halted, z80ex_doing_halt(peer) != 0);
    expect("the trace of accesses", ours.trace, theirs.trace);
    if (mapped)
        expect("a difference in memory", memcmp(ours.ram, theirs.ram, MEMORY_SIZE) != 0, false);
}

static void step_both(void)
{
    begin();
    peer_step(cpu.q);
    z80_run(&cpu, 1);
    compare();
}

/* BIT n,(HL) shows bits 11 and 13 of WZ. */
static void compare_top_of_wz(unsigned wz)
{
    inject(0xCB, 0x46, 0);
    expect("the visible part of WZ", wz >> 8 & XY, peer_get(regAF) & XY);
}

/* CPI adds one to WZ, so the bits below those two show in when they change. */
static void compare_wz(bool low_bits_too)
{
    unsigned wz = cpu.wz;
    if (peer_repeats) {
        expect("WZ", wz, (uint16_t)(cpu.pc + 1));
        return;
    }
    compare_top_of_wz(wz);
    if (!low_bits_too)
        return;
    for (; (wz & 0x7FF) != 0x7FF; wz++)
        inject(0xED, 0xA1, 0);
    compare_top_of_wz(wz);
    inject(0xED, 0xA1, 0);
    compare_top_of_wz(wz + 1);
}

/* The opcode stands at `place`, after the prefix and any displacement. */
static void check_opcode(Random *random, const char *prefix, size_t place, uint8_t opcode)
{
    enum { CASES = 48 };
    bool changes_flags = false, sets_q = false;
    for (unsigned n = 0; n < CASES; n++) {
        power_on(random, n % 4 == 0);
        randomise_registers(random);
        for (size_t at = 0; at < CODE_SIZE; at++)
            code[at] = at < strlen(prefix) ? (uint8_t)prefix[at] : edgy_byte(random);
        code[place] = opcode;
        uint8_t flags = cpu.f;
        uint16_t port = cpu.bc;
        step_both();
        changes_flags |= cpu.f != flags;
        sets_q |= cpu.q != 0;
        expect("Q", cpu.q, sets_q ? cpu.f : 0);
        if (code[0] == 0xED && (opcode & 0xF7) == 0x40) /* IN B and IN C: the peer takes BC too late */
            expect("WZ", cpu.wz, (uint16_t)(port + 1));
        else if (!cpu.halted)
            compare_wz(n == 0);
    }
    bool only_loads_flags = !strpbrk(prefix, "\xCB\xED") && (opcode == 0x08 || opcode == 0xF1);
    expect("whether Q is set", sets_q, changes_flags && !only_loads_flags);
}

static void check_page(const char *prefix, size_t place)
{
    Random random = {place};
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        bool is_prefix = opcode == 0xCB || opcode == 0xDD || opcode == 0xED || opcode == 0xFD;
        if (!is_prefix || strpbrk(prefix, "\xCB\xED"))
            check_opcode(&random, prefix, place, (uint8_t)opcode);
    }
}

TEST(z80_agrees_with_libz80ex_on_plain_opcodes)
{
    check_page("", 0);
    check_page("\xCB", 1);
    check_page("\xED", 1);
}

TEST(z80_agrees_with_libz80ex_on_indexed_opcodes)
{
    check_page("\xDD", 1);
    check_page("\xFD", 1);
    check_page("\xDD\xCB", 3);
    check_page("\xFD\xCB", 3);
}

TEST(z80_agrees_with_libz80ex_on_every_byte_of_arithmetic)
{
    /* On A alone, with every mixture of the flags that are read: rotates, DAA, CPL, INC, DEC, NEG, shifts. */
    static const uint8_t unary[][2] = {{0x07},       {0x0F},       {0x17},       {0x1F},       {0x27},
                                       {0x2F},       {0x3C},       {0x3D},       {0xED, 0x44}, {0xCB, 0x07},
                                       {0xCB, 0x0F}, {0xCB, 0x17}, {0xCB, 0x1F}, {0xCB, 0x27}, {0xCB, 0x2F},
                                       {0xCB, 0x37}, {0xCB, 0x3F}};
    Random random = {1};
    power_on(&random, false);
    for (size_t n = 0; n < COUNT(unary); n++) {
        memcpy(code, unary[n], sizeof *unary);
        for (unsigned af = 0; af <= UINT16_MAX; af++) {
            if (af & 0xFF & ~(unsigned)(CF | NF | HF))
                continue;
            cpu.a = (uint8_t)(af >> 8);
            cpu.f = (uint8_t)af;
            step_both();
        }
    }
    for (code[0] = 0x80; code[0] < 0xC0; code[0] += 8) { /* ADD A,B to CP B */
        for (unsigned pair = 0; pair <= UINT16_MAX; pair++) {
            cpu.a = (uint8_t)pair;
            cpu.bc = (uint16_t)pair;
            cpu.f = (uint8_t)random_below(&random, 256);
            step_both();
        }
    }
}

/* Long runs, in which LDIR takes its short cut. Whatever the bytes become, they are harmless instructions. */
TEST(z80_agrees_with_libz80ex_on_block_instructions_that_overwrite_themselves)
{
    enum { CASES = 4000, REACH = 12, MAX_TIME = 900 };
    static const uint8_t harmless[] = {0x00, 0x04, 0x0C, 0x3C, 0xA0, 0xA8, 0xB0, 0xB8};
    static const uint8_t repeating[] = {0xB0, 0xB8, 0xB0, 0xB8, 0xB1, 0xB9, 0xB2, 0xBA, 0xB3, 0xBB};
    Random random = {1};
    power_on(&random, true);
    for (size_t at = 0; at < MEMORY_SIZE; at++)
        ours.ram[at] = theirs.ram[at] = harmless[random_below(&random, sizeof harmless)];
    for (unsigned n = 0; n < CASES; n++) {
        power_on(&random, n % 8 != 0);
        randomise_registers(&random);
        for (size_t at = 0; at < CODE_SIZE; at++)
            code[at] = ours.input = harmless[random_below(&random, sizeof harmless)];
        code[0] = 0xED;
        code[1] = repeating[random_below(&random, sizeof repeating)];
        cpu.de = (uint16_t)(cpu.pc - REACH + random_below(&random, 2 * REACH));
        if (random_below(&random, 2))
            cpu.hl = (uint16_t)(cpu.pc - REACH + random_below(&random, 2 * REACH));
        cpu.bc = (uint16_t)(random_below(&random, 3 * REACH) << (code[1] & 2 ? 8 : 0));
        begin();
        uint32_t budget = 1 + random_below(&random, MAX_TIME);
        while (peer_time < budget)
            peer_step(0);
        z80_run(&cpu, budget);
        compare();
    }
}
