#include "core/cpm/cpm80/cpm80.h"

#include "core/cpm/commands/builtin.h"
#include "core/cpm/commands/fallbacks.h"
#include "core/cpm/cpm80/memory.h"
#include "core/cpm/directory.h"
#include "core/cpm/z80_side.h"
#include "core/cpu/z80_code.h"

#include <string.h>

enum { WARM_BOOT_CYCLES = 40000, LONGEST_RUN = 1 << 30 };

static Cpm80 *system_of(Cpm *cpm)
{
    return (Cpm80 *)cpm;
}

static void call(Cpm80 *system, uint16_t routine, uint16_t stack, uint16_t return_address)
{
    system->cpu->sp = (uint16_t)(stack - 2);
    cpm_set_system_word(&system->cpm, system->cpu->sp, return_address);
    system->cpu->pc = routine;
}

static void set_c(Z80 *cpu, uint8_t value)
{
    cpu->bc = (uint16_t)((cpu->bc & 0xFF00) | value);
}

/* Most BIOSes leave the flags as a test of A would, and some programs count on it. */
static void return_byte(Z80 *cpu, uint8_t value)
{
    cpu->a = value;
    cpu->f = value ? value & Z80_FLAG_SIGN : Z80_FLAG_ZERO;
}

static void return_from_bdos(Cpm80 *system, uint16_t result)
{
    Z80 *cpu = system->cpu;
    cpu->hl = result;
    cpu->bc = (uint16_t)((result & 0xFF00) | (cpu->bc & 0xFF));
    return_byte(cpu, (uint8_t)result);
    cpu->pc = cpm80_bdos(&system->cpm, BDOS_CALL + Z80_TRAP_SIZE);
}

static void return_from_job(Cpm80 *system, uint16_t result)
{
    system->cpu->sp = system->caller_sp;
    return_from_bdos(system, result);
}

/* While a job waits, the processor stands at a trap of its own, on the system's stack, and takes interrupts.
 * False if the job has nothing to do until the next run. */
static bool continue_job(Cpm80 *system)
{
    Cpm *cpm = &system->cpm;
    system->cpu->sp = cpm80_bdos(cpm, BDOS_STACK);
    system->cpu->pc = cpm80_bdos(cpm, BDOS_CONTINUE);
    CpmStep step = cpm_continue(cpm);
    if (step == CPM_DONE) {
        return_from_job(system, cpm->bdos.result);
    } else if (step == CPM_REBOOT) {
        cpm_start_job(cpm, CPM_JOB_NONE);
        system->cpu->pc = WARM_BOOT_JUMP;
    }
    return step != CPM_IDLE;
}

static bool begin_job(Cpm80 *system)
{
    system->caller_sp = system->cpu->sp;
    return continue_job(system);
}

static bool boot(Cpm80 *system, bool cold)
{
    Cpm *cpm = &system->cpm;
    if (cold) {
        cpm80_lay_bios(cpm);
        cpm->ram[USER_AND_DRIVE] = 0;
    }
    cpm80_lay_system(cpm);
    cpm_spend(cpm, WARM_BOOT_CYCLES);
    cpm_boot(cpm, cold);
    if (cpm->machine->boot)
        cpm->machine->boot(cpm->owner, cold);
    cpm_shell_start(cpm, cpm->ram[USER_AND_DRIVE], false);
    return continue_job(system);
}

static bool enter_ccp(Cpm80 *system, bool run_line)
{
    Cpm *cpm = &system->cpm;
    cpm_start_job(cpm, CPM_JOB_NONE);
    cpm_shell_start(cpm, (uint8_t)system->cpu->bc, run_line && *cpm_system_byte(cpm, cpm->line_address + 1u));
    return continue_job(system);
}

/* A character entry that must wait is simply called again. */
static bool serve_character_entry(Cpm80 *system, BiosEntry entry)
{
    Z80 *cpu = system->cpu;
    int32_t answer = cpm_character_entry(&system->cpm, entry, (uint8_t)cpu->bc);
    if (answer == CPM_WAIT)
        cpu->pc = cpm80_bios_stub(&system->cpm, entry);
    else if (answer >= CPM_GUEST_DRIVER)
        cpu->pc = (uint16_t)answer;
    else
        return_byte(cpu, (uint8_t)answer);
    return answer != CPM_WAIT;
}

/* True if a READ or a WRITE failed. */
static bool serve_disk_entry(Cpm80 *system, BiosEntry entry)
{
    Z80 *cpu = system->cpu;
    Cpm *cpm = &system->cpm;
    bool table_in_hl =
        entry == BIOS_SECTRAN && cpm->machine->sectran_takes_hl && cpu->hl == cpm_translation_table(cpm);
    uint16_t result = cpm_disk_entry(cpm, entry, cpu->bc, table_in_hl ? cpu->hl : cpu->de);
    bool transfers = entry == BIOS_READ || entry == BIOS_WRITE;
    if (transfers)
        return_byte(cpu, (uint8_t)result);
    else if (entry == BIOS_SELDSK || entry == BIOS_SECTRAN)
        cpu->hl = result;
    return transfers && result != 0;
}

/* The entry whose trap the processor has just met, or BIOS_ENTRIES. */
static BiosEntry trapped_entry(const Cpm80 *system)
{
    uint16_t offset = (uint16_t)(system->cpu->pc - Z80_TRAP_SIZE - cpm80_bios_stub(&system->cpm, BIOS_BOOT));
    return offset % STUB_SIZE == 0 && offset / STUB_SIZE < BIOS_ENTRIES ? (BiosEntry)(offset / STUB_SIZE)
                                                                        : BIOS_ENTRIES;
}

static bool serve_bios(Cpm80 *system, BiosEntry entry)
{
    if (entry == BIOS_BOOT || entry == BIOS_WBOOT)
        return boot(system, entry == BIOS_BOOT);
    if (cpm_is_character_entry(entry))
        return serve_character_entry(system, entry);
    if (serve_disk_entry(system, entry) && cpm_disk_entry_asks(&system->cpm))
        return begin_job(system);
    return true;
}

static bool serve_bdos_call(Cpm80 *system)
{
    Cpm *cpm = &system->cpm;
    if (!cpm_bdos_call(cpm, (CpmRequest){(uint8_t)system->cpu->bc, {0, system->cpu->de}}))
        return begin_job(system);
    return_from_bdos(system, cpm->bdos.result);
    return true;
}

/* Traps are told by their address, so the same bytes anywhere else do nothing, as on a real Z80. False if the
 * system now waits. */
static bool serve_trap(Cpm80 *system)
{
    Cpm *cpm = &system->cpm;
    BiosEntry entry = trapped_entry(system);
    system->nested_cycles = 0;
    if (entry != BIOS_ENTRIES)
        return serve_bios(system, entry);
    enum { BDOS = CPM80_CCP_BELOW_BIOS - CPM80_BDOS_BELOW_BIOS };
    switch ((uint16_t)(system->cpu->pc - Z80_TRAP_SIZE - cpm80_ccp(cpm, 0))) {
    case BDOS + BDOS_CALL: return serve_bdos_call(system);
    case BDOS + BDOS_CONTINUE: return continue_job(system);
    case BDOS + BDOS_GUEST_RETURNED: cpm_guest_returned(cpm, system->cpu->a); return continue_job(system);
    case BDOS + BDOS_HANDLER_RETURNED: return_from_job(system, CPM_NOT_FOUND); return true;
    case CCP_RUN_LINE: return enter_ccp(system, true);
    case CCP_PROMPT: return enter_ccp(system, false);
    case CCP_LINE_READ: cpm_shell_resume(cpm); return continue_job(system);
    case CCP_PROGRAM_RETURNED:
        cpm_shell_program_returned(cpm, system->caller_drive);
        return continue_job(system);
    default: return !cpm->machine->trap || cpm->machine->trap(cpm->owner);
    }
}

static bool is_patched(Cpm *cpm, BiosEntry entry, uint16_t *address)
{
    uint16_t stub = cpm80_bios_stub(cpm, entry);
    *address = cpm80_bios_jump(cpm, entry);
    return !cpm80_jumps_to(cpm, *address, stub) || *cpm_system_byte(cpm, stub) != Z80_TRAP_PREFIX;
}

static void call_guest(Cpm *cpm, uint16_t address, uint8_t value)
{
    set_c(system_of(cpm)->cpu, value);
    call(system_of(cpm), address, cpm80_bdos(cpm, BDOS_STACK), cpm80_bdos(cpm, BDOS_GUEST_RETURNED));
}

/* Such a routine may call the BIOS, but nothing that waits. */
static bool run_to_return(Cpm80 *system, uint16_t return_address)
{
    Z80 *cpu = system->cpu;
    while (system->nested_cycles < CPM_MAX_NESTED_CYCLES) {
        uint64_t start = cpu->cycles;
        bool trapped = z80_run(cpu, (uint32_t)(CPM_MAX_NESTED_CYCLES - system->nested_cycles)) == Z80_TRAPPED;
        BiosEntry entry = trapped ? trapped_entry(system) : BIOS_ENTRIES;
        if (entry != BIOS_ENTRIES) {
            if (entry <= BIOS_WBOOT ||
                (cpm_is_character_entry(entry) && !serve_character_entry(system, entry)))
                return false;
            if (!cpm_is_character_entry(entry))
                serve_disk_entry(system, entry);
        }
        system->nested_cycles += cpu->cycles - start;
        if (trapped && entry == BIOS_ENTRIES)
            return cpu->pc == return_address + Z80_TRAP_SIZE;
    }
    return false;
}

/* The file system cannot pause between sectors, so a patched disk entry runs to its end here. */
static bool call_disk_entry(Cpm *cpm, BiosEntry entry, uint16_t bc, uint16_t de, uint16_t *result)
{
    Cpm80 *system = system_of(cpm);
    Z80 *cpu = system->cpu;
    uint16_t pc = cpu->pc, sp = cpu->sp, caller_bc = cpu->bc, caller_de = cpu->de;
    uint16_t return_address = cpm80_bdos(cpm, BDOS_DISK_ENTRY_RETURNED);
    cpu->bc = bc;
    cpu->de = de;
    call(system, cpm80_bios_jump(cpm, entry), cpm80_bdos(cpm, BDOS_DISK_STACK), return_address);
    bool returned = run_to_return(system, return_address);
    *result = entry == BIOS_READ || entry == BIOS_WRITE ? cpu->a : cpu->hl;
    cpu->pc = pc;
    cpu->sp = sp;
    cpu->bc = caller_bc;
    cpu->de = caller_de;
    cpu->halted = false;
    return returned;
}

static bool read_line_in_guest(Cpm *cpm)
{
    if (cpm80_jumps_to(cpm, BDOS_JUMP, cpm80_bdos(cpm, BDOS_ENTRY)) &&
        cpm80_jumps_to(cpm, cpm80_bdos(cpm, BDOS_ENTRY), cpm80_bdos(cpm, BDOS_CALL)))
        return false;
    set_c(system_of(cpm)->cpu, BDOS_READ_LINE);
    system_of(cpm)->cpu->de = cpm->line_address;
    call(system_of(cpm), BDOS_JUMP, cpm80_ccp(cpm, CCP_STACK), cpm80_ccp(cpm, CCP_LINE_READ));
    return true;
}

static bool fault_to_guest(Cpm *cpm)
{
    uint16_t handler =
        cpm_system_word(cpm, cpm80_bdos(cpm, BDOS_ERROR_VECTORS + 2 * (cpm->fault.kind - CPM_FAULT_DISK)));
    if (handler == cpm80_bdos(cpm, BDOS_ERROR_HANDLER))
        return false;
    call(system_of(cpm), handler, cpm80_bdos(cpm, BDOS_STACK), cpm80_bdos(cpm, BDOS_HANDLER_RETURNED));
    return true;
}

static void note_drive(Cpm *cpm)
{
    cpm->ram[USER_AND_DRIVE] = cpm_user_and_drive(cpm);
}

static CpmStep start_program(Cpm *cpm)
{
    Cpm80 *system = system_of(cpm);
    note_drive(cpm);
    system->caller_drive = cpm->files.drive;
    cpm_set_dma(cpm, cpm_system_address(cpm, CPM_DEFAULT_DMA));
    cpm->job = CPM_JOB_NONE;
    call(system, CPM80_TPA, cpm80_ccp(cpm, CCP_STACK), cpm80_ccp(cpm, CCP_PROGRAM_RETURNED));
    return CPM_IN_GUEST;
}

typedef struct Load {
    uint32_t records;
} Load;

static CpmStep run_program(Cpm *cpm, bool first)
{
    enum { LOADING, LOADED };
    CpmWork *work = &cpm->shell.work;
    uint8_t *fcb = work->fcbs[0], record[RECORD_SIZE];
    if (first) {
        memcpy(fcb, cpm->shell.fcb, FCB_SIZE);
        return cpm_open(cpm, fcb) == CPM_NOT_FOUND ? CPM_NOT_MINE : CPM_AGAIN;
    }
    if (work->phase == LOADED)
        return start_program(cpm);
    if (cpm_read_record(cpm, fcb, record) != 0) {
        if (!cpm_write_arguments(cpm, 0))
            return cpm_refuse_word(cpm);
        cpm_print(cpm, "\n");
        work->phase = LOADED;
        return CPM_AGAIN;
    }
    uint32_t address = CPM80_TPA + CPM_WORK(cpm, Load)->records++ * RECORD_SIZE;
    if (address + RECORD_SIZE >= cpm80_ccp(cpm, 0)) {
        cpm_print(cpm, "\nBAD LOAD");
        return CPM_DONE;
    }
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, address), record, sizeof record);
    return CPM_AGAIN;
}

static CpmZ80 describe_z80(Cpm *cpm)
{
    uint16_t ceiling = cpm_system_word(cpm, BDOS_JUMP + 1), ccp = cpm80_ccp(cpm, 0);
    return (CpmZ80){.cpu = system_of(cpm)->cpu,
                    .end = ceiling < ccp ? ceiling : ccp,
                    .ceiling = ceiling,
                    .bdos = cpm80_bdos(cpm, BDOS_ENTRY),
                    .resume = cpm80_ccp(cpm, CCP_LINE_READ)};
}

static void prepare_z80(Cpm *cpm)
{
    note_drive(cpm);
    cpm_write_arguments(cpm, 0);
    cpm_set_dma(cpm, cpm_system_address(cpm, CPM_DEFAULT_DMA));
}

static CpmStep enter_z80(Cpm *cpm, uint16_t address)
{
    cpm->job = CPM_JOB_NONE;
    system_of(cpm)->cpu->pc = address;
    return CPM_IN_GUEST;
}

static const CpmZ80Side z80_side = {describe_z80, prepare_z80, enter_z80};

static const CpmCommand builtins[] = {
    {"SAVE", "n name", "save memory from 0100h\nA page has 256 bytes, and n counts them in decimal.",
     cpm_save},
    {0},
};

static const CpmProcessor z80_processor = {
    .system_name = "CP/M 2.2",
    .program_type = "COM",
    .common_builtins = cpm_builtin_commands,
    .builtins = builtins,
    .fallbacks = cpm_fallback_commands,
    .run_program = run_program,
    .call_guest = call_guest,
    .is_patched = is_patched,
    .call_disk_entry = call_disk_entry,
    .read_line_in_guest = read_line_in_guest,
    .fault_to_guest = fault_to_guest,
    .note_drive = note_drive,
    .z80_side = &z80_side,
};

void cpm80_init(Cpm80 *system, const CpmMachine *machine, void *owner, const World *world, Z80 *cpu,
                uint8_t *ram)
{
    Cpm *cpm = &system->cpm;
    system->cpu = cpu;
    cpm->machine = machine;
    cpm->owner = owner;
    cpm->world = world;
    cpm->processor = &z80_processor;
    cpm->ram = ram;
    cpm->ram_mask = UINT16_MAX;
    cpm->tables_address = cpm80_bdos(cpm, BDOS_TABLES);
    cpm->line_address = cpm80_ccp(cpm, CCP_LINE_BUFFER);
    cpm->iobyte_address = IOBYTE;
    cpm->clock = &cpu->cycles;
}

void cpm80_start(Cpm80 *system)
{
    cpm80_lay_bios(&system->cpm);
    system->cpu->sp = CPM80_TPA;
    system->cpu->pc = cpm80_bios_jump(&system->cpm, BIOS_BOOT);
}

void cpm80_run(Cpm80 *system, uint64_t deadline)
{
    Z80 *cpu = system->cpu;
    cpu->traps = true;
    system->stopping = false;
    system->cpm.deadline = deadline;
    while (cpu->cycles < deadline && !system->stopping) {
        uint64_t left = deadline - cpu->cycles;
        Z80Stop stop = z80_run(cpu, left < LONGEST_RUN ? (uint32_t)left : LONGEST_RUN);
        if (stop == Z80_STOPPED)
            break;
        if (stop == Z80_TRAPPED && !serve_trap(system) && !system->stopping && cpu->cycles < deadline)
            cpu->cycles = deadline;
    }
    cpu->traps = false;
}

void cpm80_stop(Cpm80 *system)
{
    system->stopping = true;
    system->cpm.deadline = 0;
    z80_stop(system->cpu);
}

void cpm80_state(Cpm80 *system, State *state)
{
    cpm_state(&system->cpm, state);
    state_u16(state, &system->caller_sp);
    state_u8(state, &system->caller_drive);
}
