/* The CP/M processor: a Z80 with 64K, and HP's extended CP/M on the built-in system. Its console, reader,
 * punch and all printers but the HP-IB one are behind the mailbox. */
#ifndef MACHINES_HP125_CPU_H
#define MACHINES_HP125_CPU_H

#include "core/cpm/cpm80/cpm80.h"
#include "machines/hp125/link.h"

enum {
    HP_CPU_HERTZ = 3680000,
    HP_RESERVED_RAM = 0xFF00, /* the ROM's own stack and notes; the manual gives no address */
    HP_PRINTER_ADDRESS = 1    /* on the HP-IB */
};

typedef enum HpChain { CHAIN_NOTHING, CHAIN_WELCOME, CHAIN_COMMAND } HpChain;

typedef struct HpCpu {
    Z80 z80;
    uint8_t ram[0x10000];
    Cpm80 system;
    HpLink link;
    uint32_t overrun; /* cycles that the last frame took from this one */

    /* What a program leaves for the next. */
    uint8_t chain;
    uint16_t chain_buffer;
    uint16_t memory_file; /* 0 for none */
    bool memory_file_aged;

    bool welcome_due, welcome_disabled;
    bool keycodes_on, keycodes_abandoned;
    uint8_t fault_messages; /* how many have been shown */
} HpCpu;

void hp_cpu_power_on(HpCpu *cpu, const World *world, HpLinkWiring wiring);
void hp_cpu_run_frame(HpCpu *cpu);
void hp_cpu_state(HpCpu *cpu, State *state);

#endif
