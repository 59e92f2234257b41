/* An 8086 case: name | registers | memory | registers after | memory after | defined flags | status.
 * Each is run twice: on mapped memory and through the bus callbacks. Times are not given. */
#include "i8088/i8088.h"
#include "tests/vectors/vectors.h"

enum { FIELD_FLAGS_MASK = 5, REGISTERS = 14, REGISTER_SP = 8, REGISTER_FLAGS = 13, INTERRUPT_FRAME = 6 };

static const char *const register_names[REGISTERS] = {"ax", "bx", "cx", "dx", "cs", "ss", "ds",
                                                      "es", "sp", "bp", "si", "di", "ip", "flags"};

typedef struct Bench {
    Vector *vector;
    uint8_t memory[I8088_MEMORY_SIZE];
} Bench;

static uint8_t read_memory(void *context, uint32_t address)
{
    return ((Bench *)context)->memory[address];
}

static void write_memory(void *context, uint32_t address, uint8_t value)
{
    Bench *bench = context;
    uint8_t listed;
    vector_expect(bench->vector, "a stray write", !vector_final_byte(bench->vector, address, &listed), false);
    bench->memory[address] = value;
}

/* A divide error pushes flags that are partly undefined. Those bits are taken from the case. */
static void excuse_pushed_flags(Bench *bench, const I8088 *cpu, uint32_t mask)
{
    for (unsigned n = 0; n < 2; n++) {
        uint32_t address = i8088_address(cpu->ss, (uint16_t)(cpu->sp + 4 + n)), defined = mask >> 8 * n;
        uint8_t expected;
        if (vector_final_byte(bench->vector, address, &expected))
            bench->memory[address] = (uint8_t)((bench->memory[address] & defined) | (expected & ~defined));
    }
}

static void run(Vector *vector, bool mapped)
{
    static const I8088Bus bus = {.read = read_memory, .write = write_memory};
    static Bench bench;
    static I8088 cpu;
    uint16_t *const registers[REGISTERS] = {&cpu.ax, &cpu.bx, &cpu.cx, &cpu.dx, &cpu.cs, &cpu.ss, &cpu.ds,
                                            &cpu.es, &cpu.sp, &cpu.bp, &cpu.si, &cpu.di, &cpu.ip, &cpu.flags};
    uint32_t before[REGISTERS], after[REGISTERS], mask;
    vector_numbers(vector, FIELD_REGISTERS_BEFORE, before, REGISTERS);
    vector_numbers(vector, FIELD_REGISTERS_AFTER, after, REGISTERS);
    vector_numbers(vector, FIELD_FLAGS_MASK, &mask, 1);
    bench.vector = vector;
    i8088_init(&cpu, &bus, &bench);
    if (mapped)
        i8088_map(&cpu, 0, I8088_MEMORY_SIZE, bench.memory, bench.memory);
    for (int n = 0; n < REGISTERS; n++)
        *registers[n] = (uint16_t)before[n];
    vector_load_memory(vector, bench.memory, I8088_MEMORY_SIZE);

    do
        i8088_run(&cpu, 1);
    while (i8088_mid_instruction(&cpu));

    for (int n = 0; n < REGISTERS; n++) {
        uint32_t compared = n == REGISTER_FLAGS ? mask : UINT16_MAX;
        vector_expect(vector, register_names[n], *registers[n] & compared, after[n] & compared);
    }
    if ((uint16_t)(before[REGISTER_SP] - cpu.sp) == INTERRUPT_FRAME)
        excuse_pushed_flags(&bench, &cpu, mask);
    vector_check_memory(vector, bench.memory, I8088_MEMORY_SIZE);
}

void vector_run_i8088(Vector *vector)
{
    run(vector, true);
    run(vector, false);
}
