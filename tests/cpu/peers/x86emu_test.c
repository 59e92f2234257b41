/* Every 8088 instruction against libx86emu, an independent emulator of a later processor: registers, defined
 * flags, memory and ports. Where it differs from an 8088, i8088_formulas_test.c has the instruction. */
#include "core/base/bytes.h"
#include "i8088/i8088.h"
#include "tests/cpu/operands.h"

#include <x86emu.h>

enum { CODE_SIZE = 8, MAX_WRITES = 64, CASES = 100 };
enum { CF = I8088_CF, PF = I8088_PF, AF = I8088_AF, ZF = I8088_ZF, SF = I8088_SF, OF = I8088_OF };
enum { ARITHMETIC = CF | PF | AF | ZF | SF | OF, ALL_FLAGS = ARITHMETIC | I8088_TF | I8088_IF | I8088_DF };

/* What one processor is wired to. */
typedef struct Side {
    uint8_t ram[I8088_MEMORY_SIZE];
    uint32_t written[MAX_WRITES], writes;
    uint32_t trace; /* of port accesses */
} Side;

static Side ours, theirs;
static I8088 cpu;
static x86emu_t *peer;
static bool peer_faulted;
static uint8_t code[CODE_SIZE];

static uint8_t read_memory(void *side, uint32_t address)
{
    return ((Side *)side)->ram[address % I8088_MEMORY_SIZE];
}

static void write_memory(void *context, uint32_t address, uint8_t value)
{
    Side *side = context;
    CHECK(side->writes < MAX_WRITES);
    side->written[side->writes++] = address % I8088_MEMORY_SIZE;
    side->ram[address % I8088_MEMORY_SIZE] = value;
}

static void write_port(void *context, uint16_t port, uint8_t value)
{
    Side *side = context;
    side->trace = (side->trace ^ (uint32_t)port << 8 ^ value) * 0x01000193;
}

static uint8_t read_port(void *side, uint16_t port)
{
    write_port(side, (uint16_t)~port, 0);
    return (uint8_t)(((Side *)side)->trace >> 16);
}

static unsigned peer_access(x86emu_t *emulator, uint32_t address, uint32_t *value, unsigned type)
{
    (void)emulator;
    unsigned kind = type & ~0xFFU, size = (type & 0xFF) == X86EMU_MEMIO_8_NOPERM ? 1 : 1U << (type & 0xFF);
    if (kind != X86EMU_MEMIO_W && kind != X86EMU_MEMIO_O)
        *value = 0;
    for (unsigned n = 0; n < size; n++) {
        if (kind == X86EMU_MEMIO_W)
            write_memory(&theirs, address + n, (uint8_t)(*value >> 8 * n));
        else if (kind == X86EMU_MEMIO_O)
            write_port(&theirs, (uint16_t)(address + n), (uint8_t)(*value >> 8 * n));
        else if (kind == X86EMU_MEMIO_I)
            *value |= (uint32_t)read_port(&theirs, (uint16_t)(address + n)) << 8 * n;
        else
            *value |= (uint32_t)read_memory(&theirs, address + n) << 8 * n;
    }
    return 0;
}

/* It faults where an 8088 does not, as on a word at the end of a segment. */
static int peer_interrupt(x86emu_t *emulator, uint8_t number, unsigned type)
{
    (void)emulator, (void)number;
    peer_faulted |= (type & 0xFF) == INTR_TYPE_FAULT || (type & INTR_MODE_RESTART);
    return peer_faulted;
}

/* The 8088 decodes loosely. This is the opcode by which later processors know the instruction. */
static uint8_t usual_opcode(uint8_t opcode)
{
    if ((opcode & 0xF0) == 0x60)
        return opcode + 0x10;
    return (opcode & 0xF6) == 0xC0 ? opcode + 2 : opcode;
}

static bool is_prefix(unsigned opcode)
{
    return (opcode & 0xE7) == 0x26 || (opcode & 0xFC) == 0xF0;
}

static bool is_string(unsigned opcode)
{
    return opcode >= 0xA4 && opcode <= 0xAF && (opcode & 0xFE) != 0xA8;
}

/* Bit n is set if the opcode is compared with n in the middle field of its second byte. */
static unsigned compared_fields(unsigned opcode)
{
    static const uint8_t exceptions[][2] = {
        {0x0F, 0},    {0x54, 0},    {0xD6, 0}, /* POP CS, PUSH SP, SALC */
        {0x27, 0},    {0x2F, 0},    {0x37, 0},    {0x3F, 0},    {0xD4, 0},
        {0xD5, 0},                                                            /* decimal adjustments */
        {0xD0, 0xBF}, {0xD1, 0xBF}, {0xD2, 0xBF}, {0xD3, 0xBF},               /* SETMO */
        {0x8C, 0x0F}, {0x8E, 0x0D}, {0x8F, 0x01}, {0xC6, 0x01}, {0xC7, 0x01}, /* undefined forms */
        {0xF6, 0xFD}, {0xF7, 0xFD}, {0xFE, 0x03}, {0xFF, 0x7F}};
    for (size_t n = 0; n < COUNT(exceptions); n++)
        if (exceptions[n][0] == opcode)
            return exceptions[n][1];
    return is_prefix(opcode) || (opcode & 0xF8) == 0xD8 ? 0 : 0xFF;
}

static unsigned undefined_flags(unsigned opcode, unsigned field)
{
    unsigned operation = opcode < 0x40 && (opcode & 7) < 6 ? opcode >> 3
                         : (opcode & 0xFC) == 0x80         ? field
                                                           : 0;
    if (operation == 1 || operation == 4 || operation == 6 || (opcode & 0xFE) == 0x84 ||
        (opcode & 0xFE) == 0xA8)
        return AF;               /* OR, AND, XOR and TEST */
    if ((opcode & 0xFC) == 0xD0) /* the peer's SAR fails to clear OF */
        return (field >= 4 ? AF : 0) | (opcode & 2 || field == 7 ? OF : 0);
    if ((opcode & 0xFE) == 0xF6)
        return field >= 6 ? ARITHMETIC : field >= 4 ? SF | ZF | AF | PF : field == 0 ? AF : 0;
    return 0;
}

static void randomise_registers(Random *random)
{
    for (size_t n = 0; n < COUNT(cpu.registers); n++)
        cpu.registers[n] = edgy_word(random);
    for (size_t n = 0; n < COUNT(cpu.segments); n++)
        cpu.segments[n] = (uint16_t)random_below(random, 0x10000);
    cpu.ip = (uint16_t)random_below(random, 0x10000 - CODE_SIZE);
    cpu.flags =
        (uint16_t)(I8088_FIXED_FLAGS | (random_below(random, 0x1000) & ALL_FLAGS & ~(unsigned)I8088_TF));
}

/* Writes prefixes, the opcode and random operands into `code`, and returns the opcode's place. */
static size_t compose(Random *random, uint8_t opcode, unsigned field)
{
    size_t place = 0;
    for (size_t at = 0; at < CODE_SIZE; at++)
        code[at] = edgy_byte(random);
    if (random_below(random, 2))
        code[place++] = (uint8_t)(0x26 + 8 * random_below(random, 4));
    if (is_string(opcode) && random_below(random, 2)) {
        code[place++] = (uint8_t)(0xF2 + random_below(random, 2));
        cpu.cx %= 16;
    }
    code[place] = opcode;
    uint8_t *form = &code[place + 1];
    *form = (uint8_t)((random_below(random, 256) & 0xC7) | field << 3);
    bool needs_address =
        opcode == 0x8D || (opcode & 0xFE) == 0xC4 || (opcode == 0xFF && (field == 3 || field == 5));
    if ((needs_address && *form >= 0xC0) ||
        (opcode == 0xFF && (*form == 0xD4 || *form == 0xF4))) /* CALL SP, PUSH SP */
        *form &= 0x7F;
    if ((opcode & 0xFE) == 0xD2) /* later processors cut long counts short */
        cpu.cx &= 0xFF07;
    if ((opcode & 0xFC) == 0xCC) /* the peer does not wrap a word of an interrupt's frame */
        cpu.sp &= 0xFFFE;
    return place;
}

static void expect(const char *what, uint32_t found, uint32_t wanted)
{
    if (found != wanted)
        FAIL("after %02X %02X %02X %02X %02X %02X, %s is %X, not %X", code[0], code[1], code[2], code[3],
             code[4], code[5], what, found, wanted);
}

static void run_peer(void)
{
    x86emu_regs_t *x86 = &peer->x86;
    uint32_t *const registers[] = {&x86->R_EAX, &x86->R_ECX, &x86->R_EDX, &x86->R_EBX,
                                   &x86->R_ESP, &x86->R_EBP, &x86->R_ESI, &x86->R_EDI};
    for (size_t n = 0; n < COUNT(registers); n++)
        *registers[n] = cpu.registers[n];
    for (size_t n = 0; n < COUNT(cpu.segments); n++)
        x86emu_set_seg_register(peer, &x86->seg[n], cpu.segments[n]);
    x86->R_EIP = cpu.ip;
    x86->R_EFLG = cpu.flags;
    x86->mode = 0;
    peer_faulted = false;
    peer->max_instr = x86->R_TSC + 1;
    x86emu_run(peer, X86EMU_RUN_MAX_INSTR);
}

static void compare(unsigned flags)
{
    static const char *const names[] = {"AX", "CX", "DX", "BX", "SP", "BP",
                                        "SI", "DI", "ES", "CS", "SS", "DS"};
    const x86emu_regs_t *x86 = &peer->x86;
    const uint16_t registers[] = {x86->R_AX, x86->R_CX, x86->R_DX, x86->R_BX,
                                  x86->R_SP, x86->R_BP, x86->R_SI, x86->R_DI};
    for (size_t n = 0; n < COUNT(registers); n++)
        expect(names[n], cpu.registers[n], registers[n]);
    for (size_t n = 0; n < COUNT(cpu.segments); n++)
        expect(names[COUNT(registers) + n], cpu.segments[n], x86->seg[n].sel);
    expect("IP", cpu.ip, x86->R_IP);
    expect("the flags", cpu.flags & flags, x86->R_FLG & flags);
    expect("the trace of port accesses", ours.trace, theirs.trace);
    for (uint32_t n = 0; n < theirs.writes; n++)
        expect("a byte that it should write", ours.ram[theirs.written[n]], theirs.ram[theirs.written[n]]);
    for (uint32_t n = 0; n < ours.writes; n++)
        expect("a byte that it wrote", ours.ram[ours.written[n]], theirs.ram[ours.written[n]]);
}

/* False if the peer cannot judge the case. */
static bool check_case(Random *random, uint8_t opcode, unsigned field)
{
    i8088_jump(&cpu, 0, 0);
    randomise_registers(random);
    size_t place = compose(random, opcode, field);
    for (size_t at = 0; at < CODE_SIZE; at++) {
        uint32_t address = i8088_address(cpu.cs, (uint16_t)(cpu.ip + at));
        ours.ram[address] = code[at];
        theirs.ram[address] = at == place ? usual_opcode(opcode) : code[at];
    }
    uint32_t opcode_address = i8088_address(cpu.cs, (uint16_t)(cpu.ip + place));
    ours.writes = theirs.writes = ours.trace = theirs.trace = 0;
    run_peer();
    if (peer_faulted) {
        for (uint32_t n = 0; n < theirs.writes; n++)
            theirs.ram[theirs.written[n]] = ours.ram[theirs.written[n]];
    } else {
        do
            i8088_run(&cpu, 1);
        while (i8088_mid_instruction(&cpu));
        bool interrupted = (opcode & 0xFC) == 0xCC && theirs.writes > 0;
        if (opcode == 0x9C || interrupted) /* it pushes the top four flags as zeros */
            theirs.ram[i8088_address(cpu.ss, (uint16_t)(cpu.sp + (interrupted ? 5 : 1)))] |=
                I8088_FIXED_FLAGS >> 8;
        compare(ALL_FLAGS & ~undefined_flags(opcode, field));
    }
    theirs.ram[opcode_address] = ours.ram[opcode_address];
    return !peer_faulted;
}

static void check_every_opcode(bool mapped)
{
    static const I8088Bus bus = {
        .read = read_memory, .write = write_memory, .in = read_port, .out = write_port};
    Random random = {mapped};
    for (size_t at = 0; at < I8088_MEMORY_SIZE; at++)
        ours.ram[at] = theirs.ram[at] = edgy_byte(&random);
    i8088_init(&cpu, &bus, &ours);
    if (mapped)
        i8088_map(&cpu, 0, I8088_MEMORY_SIZE, ours.ram, ours.ram);
    peer = x86emu_new(X86EMU_PERM_RWX, X86EMU_PERM_RW);
    x86emu_set_memio_handler(peer, peer_access);
    x86emu_set_intr_handler(peer, peer_interrupt);
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        for (unsigned field = 0; field < 8; field++) {
            if (!(compared_fields(opcode) >> field & 1))
                continue;
            unsigned judged = 0;
            for (unsigned n = 0; n < CASES; n++)
                judged += check_case(&random, (uint8_t)opcode, field);
            if (judged < CASES / 8)
                FAIL("only %u cases of %02X /%u were compared", judged, opcode, field);
        }
        expect("a difference in memory", memcmp(ours.ram, theirs.ram, I8088_MEMORY_SIZE) != 0, false);
    }
    x86emu_done(peer);
}

TEST(i8088_agrees_with_libx86emu_on_mapped_memory)
{
    check_every_opcode(true);
}

TEST(i8088_agrees_with_libx86emu_through_the_bus)
{
    check_every_opcode(false);
}
