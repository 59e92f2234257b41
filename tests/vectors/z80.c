/* A Z80 case: name | registers | memory | registers after | memory after | port accesses | T-states.
 * Each is run twice, on mapped memory and through the bus callbacks. */
#include "z80/z80.h"
#include "tests/vectors/vectors.h"

#include <string.h>

enum { FIELD_PORTS = 5, FIELD_TIME, REGISTERS = 25, MEMORY_SIZE = 0x10000 };

static const char *const register_names[REGISTERS] = {
    "pc", "sp",  "a",   "f",   "b",   "c",  "d",  "e",    "h",    "l",  "i", "r", "ix",
    "iy", "af'", "bc'", "de'", "hl'", "wz", "im", "iff1", "iff2", "ei", "p", "q"};

typedef struct Bench {
    Vector *vector;
    const char *ports; /* the accesses still to come, each as r:port:byte or w:port:byte */
    uint8_t memory[MEMORY_SIZE];
} Bench;

static uint8_t read_memory(void *context, uint16_t address)
{
    return ((Bench *)context)->memory[address];
}

static void write_memory(void *context, uint16_t address, uint8_t value)
{
    Bench *bench = context;
    uint8_t listed;
    vector_expect(bench->vector, "a stray write", !vector_final_byte(bench->vector, address, &listed), false);
    bench->memory[address] = value;
}

static uint8_t next_access(Bench *bench, char direction, uint16_t port)
{
    uint32_t expected_port = 0, value = 0;
    bench->ports += strspn(bench->ports, " ");
    vector_expect(bench->vector, "the kind of port access", (uint8_t)direction, (uint8_t)*bench->ports);
    if (*bench->ports)
        bench->ports++;
    vector_next(&bench->ports, &expected_port);
    vector_next(&bench->ports, &value);
    vector_expect(bench->vector, "the port", port, expected_port);
    return (uint8_t)value;
}

static uint8_t read_port(void *context, uint16_t port)
{
    return next_access(context, 'r', port);
}

static void write_port(void *context, uint16_t port, uint8_t value)
{
    Bench *bench = context;
    vector_expect(bench->vector, "the output", value, next_access(bench, 'w', port));
}

static void set_registers(Z80 *cpu, const uint32_t *r)
{
    cpu->pc = (uint16_t)r[0];
    cpu->sp = (uint16_t)r[1];
    cpu->a = (uint8_t)r[2];
    cpu->f = (uint8_t)r[3];
    cpu->bc = (uint16_t)(r[4] << 8 | r[5]);
    cpu->de = (uint16_t)(r[6] << 8 | r[7]);
    cpu->hl = (uint16_t)(r[8] << 8 | r[9]);
    cpu->i = (uint8_t)r[10];
    cpu->r = (uint8_t)r[11];
    cpu->ix = (uint16_t)r[12];
    cpu->iy = (uint16_t)r[13];
    cpu->af2 = (uint16_t)r[14];
    cpu->bc2 = (uint16_t)r[15];
    cpu->de2 = (uint16_t)r[16];
    cpu->hl2 = (uint16_t)r[17];
    cpu->wz = (uint16_t)r[18];
    cpu->im = (uint8_t)r[19];
    cpu->iff1 = r[20];
    cpu->iff2 = r[21];
    cpu->after_ei = r[22];
    cpu->after_ld_a_ir = r[23];
    cpu->q = (uint8_t)r[24];
}

static void check_registers(Vector *vector, const Z80 *cpu)
{
    const uint32_t actual[REGISTERS] = {
        cpu->pc,      cpu->sp,       cpu->a,       cpu->f,        cpu->bc >> 8,  cpu->bc & 255,
        cpu->de >> 8, cpu->de & 255, cpu->hl >> 8, cpu->hl & 255, cpu->i,        cpu->r,
        cpu->ix,      cpu->iy,       cpu->af2,     cpu->bc2,      cpu->de2,      cpu->hl2,
        cpu->wz,      cpu->im,       cpu->iff1,    cpu->iff2,     cpu->after_ei, cpu->after_ld_a_ir,
        cpu->q};
    uint32_t expected[REGISTERS];
    vector_numbers(vector, FIELD_REGISTERS_AFTER, expected, REGISTERS);
    for (int n = 0; n < REGISTERS; n++)
        vector_expect(vector, register_names[n], actual[n], expected[n]);
}

static void run(Vector *vector, bool mapped)
{
    static const Z80Bus bus = {
        .read = read_memory, .write = write_memory, .in = read_port, .out = write_port};
    static Bench bench;
    uint32_t registers[REGISTERS], time;
    Z80 cpu;
    bench.vector = vector;
    bench.ports = vector->fields[FIELD_PORTS];
    z80_init(&cpu, &bus, &bench);
    if (mapped)
        z80_map(&cpu, 0, MEMORY_SIZE, bench.memory, bench.memory);
    vector_numbers(vector, FIELD_REGISTERS_BEFORE, registers, REGISTERS);
    set_registers(&cpu, registers);
    vector_load_memory(vector, bench.memory, MEMORY_SIZE);

    z80_run(&cpu, 1);

    check_registers(vector, &cpu);
    vector_check_memory(vector, bench.memory, MEMORY_SIZE);
    vector_numbers(vector, FIELD_TIME, &time, 1);
    vector_expect(vector, "the time", (uint32_t)cpu.cycles, time);
    vector_expect(vector, "a missing port access", strpbrk(bench.ports, "rw") != NULL, false);
}

void vector_run_z80(Vector *vector)
{
    run(vector, true);
    run(vector, false);
}
