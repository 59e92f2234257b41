#include "core/cpm/cpm86/cpm86.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/base/calendar.h"
#include "core/cpm/command.h"
#include "core/cpm/commands/builtin.h"
#include "core/cpm/commands/fallbacks.h"
#include "core/cpm/cpm86/functions.h"
#include "core/cpm/cpm86/loader.h"
#include "core/cpm/cpm86/segment.h"
#include "core/cpm/cpm86/time_of_day.h"
#include "core/cpm/directory.h"

#include <string.h>

enum { KEEP_MEMORY = 1, WARM_BOOT_CYCLES = 20000 };
enum { BATCH_GOES_ON = 0x01, BATCH_SUBMITTED = 0xFF }; /* values of the submit flag */

/* --- Registers --- */

Cpm86Caller cpm86_save_registers(const I8088 *cpu)
{
    Cpm86Caller saved = {.ip = cpu->ip, .flags = cpu->flags};
    memcpy(saved.registers, cpu->registers, sizeof saved.registers);
    memcpy(saved.segments, cpu->segments, sizeof saved.segments);
    return saved;
}

void cpm86_restore_registers(I8088 *cpu, const Cpm86Caller *saved)
{
    memcpy(cpu->registers, saved->registers, sizeof saved->registers);
    memcpy(cpu->segments, saved->segments, sizeof saved->segments);
    cpu->flags = saved->flags;
    i8088_jump(cpu, cpu->cs, saved->ip);
}

static void go_to_system(Cpm86 *system, uint16_t offset, uint16_t stack)
{
    I8088 *cpu = system->cpu;
    cpu->ds = cpu->es = cpu->ss = system->cpm.system_segment;
    cpu->sp = stack;
    cpu->flags &= (uint16_t) ~(I8088_TF | I8088_DF);
    i8088_jump(cpu, system->cpm.system_segment, offset);
}

static void call(Cpm86 *system, uint16_t routine, uint16_t stack, uint16_t return_offset)
{
    go_to_system(system, routine, stack);
    i8088_push(system->cpu, return_offset);
}

/* INT has cleared IF, and left the caller's flags under the return address. */
static void allow_callers_interrupts(I8088 *cpu)
{
    cpu->flags |= i8088_read_word(cpu, cpu->ss, (uint16_t)(cpu->sp + 4)) & I8088_IF;
}

/* --- Jobs --- */

static void give_result(Cpm86 *system, uint16_t ax, uint16_t bx)
{
    system->cpu->ax = ax;
    system->cpu->bx = bx;
    system->cpu->es = system->cpm.system_segment;
    cpm86_publish(&system->cpm);
}

/* While a job waits, the processor stands at a trap of its own, on the system's stack. False if the job has
 * nothing to do until the next run. */
static bool continue_job(Cpm86 *system)
{
    Cpm *cpm = &system->cpm;
    go_to_system(system, BDOS_CONTINUE, BDOS_STACK);
    CpmStep step = cpm_continue(cpm);
    if (step == CPM_DONE) {
        cpm86_restore_registers(system->cpu, &system->caller);
        give_result(system, cpm->bdos.result, cpm->bdos.result);
    } else if (step == CPM_REBOOT) {
        cpm86_end_program(system, NULL);
    }
    return step != CPM_IDLE;
}

static bool begin_job(Cpm86 *system)
{
    system->caller = cpm86_save_registers(system->cpu);
    return continue_job(system);
}

/* --- Starting and ending programs --- */

CpmStep cpm86_enter_program(Cpm86 *system, CpmAddress start, uint16_t base_page)
{
    Cpm *cpm = &system->cpm;
    I8088 *cpu = system->cpu;
    cpm->job = CPM_JOB_NONE;
    system->program_running = true;
    cpm_set_dma(cpm, (CpmAddress){base_page, CPM_DEFAULT_DMA});
    *cpm_system_byte(cpm, CCP_SUBMIT_FLAG) = cpm->shell.batch ? BATCH_GOES_ON : 0;
    cpm86_publish(cpm);
    memset(cpu->registers, 0, sizeof cpu->registers);
    cpu->ss = cpm->system_segment;
    cpu->sp = PROGRAM_STACK;
    i8088_push(cpu, cpm->system_segment);
    i8088_push(cpu, cpm86_bios_jump(BIOS_WBOOT));
    cpu->ds = cpu->es = base_page;
    cpu->flags = I8088_FIXED_FLAGS | I8088_IF;
    i8088_jump(cpu, start.segment, start.offset);
    return CPM_IN_GUEST;
}

void cpm86_end_program(Cpm86 *system, const char *next_command)
{
    Cpm *cpm = &system->cpm;
    system->chained = next_command != NULL;
    if (next_command) {
        uint8_t length = 0;
        for (; length < CPM_LINE_SIZE - 1 && next_command[length]; length++)
            *cpm_system_byte(cpm, CCP_LINE_BUFFER + 2U + length) = (uint8_t)next_command[length];
        *cpm_system_byte(cpm, CCP_LINE_BUFFER + 1) = length;
    }
    cpm_start_job(cpm, CPM_JOB_NONE);
    go_to_system(system, cpm86_bios_jump(BIOS_WBOOT), BDOS_STACK);
}

/* CP/M-86 does not reset the disks when a program ends, so that STAT B:=R/O lasts until ^C. Otherwise a reset
 * does no harm, and it spares the user a ^C after changing a disk. */
static bool protection_lasts(Cpm *cpm)
{
    for (uint8_t drive = 0; drive < cpm_drive_count(cpm); drive++)
        if (cpm->files.logged_in >> drive & 1 && cpm->files.logged_media[drive] != cpm_medium(cpm, drive))
            return false;
    return cpm->files.read_only != 0;
}

static void restart_shell(Cpm86 *system, bool cold, bool program_ended)
{
    Cpm *cpm = &system->cpm;
    bool copy_to_printer = cpm->console.copy_to_printer && program_ended;
    uint8_t typed_ahead = program_ended && cpm->console.held_key != CTRL_C ? cpm->console.held_key : 0;
    bool keeps_disks = program_ended && !system->chained && protection_lasts(cpm);
    if (!keeps_disks)
        cpm_boot(cpm, cold);
    cpm->console.copy_to_printer = copy_to_printer;
    cpm->console.held_key = typed_ahead;
    if (cpm->machine->boot)
        cpm->machine->boot(cpm->owner, cold);
    if (keeps_disks) {
        cpm->files.user = system->user_and_drive >> 4;
        cpm_shell_program_returned(cpm, system->user_and_drive);
    } else {
        cpm_shell_start(cpm, system->user_and_drive, system->chained);
    }
}

/* Unlike CP/M-80's, this SUBMIT leaves $$$.SUB on the current drive, and says so with a flag. */
static bool boot(Cpm86 *system, bool cold)
{
    Cpm *cpm = &system->cpm;
    uint8_t flag = *cpm_system_byte(cpm, CCP_SUBMIT_FLAG);
    uint8_t batch_drive = flag == BATCH_SUBMITTED ? (uint8_t)(cpm->files.drive + 1) : cpm->shell.batch_drive;
    bool program_ended = system->program_running && !cold;
    cpm86_release_up_to(&system->memory, program_ended ? CPM86_PROGRAM : CPM86_RESIDENT);
    if (!cpm86_has_residents(&system->memory))
        cpm86_lay_system(cpm);
    cpm_spend(cpm, WARM_BOOT_CYCLES);
    restart_shell(system, cold, program_ended);
    if (flag && program_ended) {
        cpm->shell.batch = true;
        cpm->shell.batch_drive = batch_drive;
    }
    system->program_running = system->chained = false;
    system->cpu->flags |= I8088_IF;
    return continue_job(system);
}

/* --- The BIOS --- */

static bool serve_character_entry(Cpm86 *system, BiosEntry entry)
{
    I8088 *cpu = system->cpu;
    int32_t answer = cpm_character_entry(&system->cpm, entry, (uint8_t)cpu->cx);
    if (answer == CPM_WAIT)
        cpu->ip -= I8088_TRAP_SIZE;
    else if (answer >= CPM_GUEST_DRIVER)
        i8088_jump(cpu, system->cpm.system_segment, (uint16_t)answer);
    else
        cpu->ax = (uint8_t)answer;
    return answer != CPM_WAIT;
}

/* True if a READ or a WRITE failed. */
static bool serve_other_entry(Cpm86 *system, unsigned entry)
{
    Cpm *cpm = &system->cpm;
    I8088 *cpu = system->cpu;
    switch (entry) {
    case BIOS_SETDMAB: cpm->disk.dma.segment = cpu->cx; return false;
    case BIOS_GETSEGB: cpu->bx = BIOS_REGION_TABLE; return false;
    case BIOS_GETIOB: cpu->ax = *cpm_iobyte(cpm); return false;
    case BIOS_SETIOB: *cpm_iobyte(cpm) = (uint8_t)cpu->cx; return false;
    case BIOS_READ:
    case BIOS_WRITE: cpu->ax = cpm_disk_entry(cpm, (BiosEntry)entry, cpu->cx, cpu->dx); return cpu->ax != 0;
    default: cpu->bx = cpm_disk_entry(cpm, (BiosEntry)entry, cpu->cx, cpu->dx); return false;
    }
}

/* Where the trap that the processor has just met lies, counted from the system segment. */
static uint32_t trap_offset(const Cpm86 *system)
{
    uint32_t address = i8088_address(system->cpu->cs, (uint16_t)(system->cpu->ip - I8088_TRAP_SIZE));
    return (address - i8088_address(system->cpm.system_segment, 0)) & system->cpm.ram_mask;
}

/* BIOS86_ENTRIES or more if the trap is not the BIOS's. */
static unsigned trapped_entry(const Cpm86 *system)
{
    uint32_t offset = trap_offset(system) - BIOS_STUBS;
    return offset % STUB_SIZE == 0 ? offset / STUB_SIZE : BIOS86_ENTRIES;
}

static bool serve_bios(Cpm86 *system, unsigned entry)
{
    if (entry == BIOS_BOOT)
        system->user_and_drive = 0;
    if (entry == BIOS_BOOT || entry == BIOS_WBOOT)
        return boot(system, entry == BIOS_BOOT);
    if (cpm_is_character_entry(entry))
        return serve_character_entry(system, (BiosEntry)entry);
    if (serve_other_entry(system, entry) && cpm_disk_entry_asks(&system->cpm))
        return begin_job(system);
    return true;
}

static void call_guest(Cpm *cpm, uint16_t address, uint8_t value)
{
    cpm86_of(cpm)->cpu->cx = value;
    call(cpm86_of(cpm), address, BDOS_STACK, BDOS_GUEST_RETURNED);
}

/* Such a routine may call the BIOS, but nothing that waits. */
static bool run_to_return(Cpm86 *system)
{
    I8088 *cpu = system->cpu;
    while (system->nested_cycles < CPM_MAX_NESTED_CYCLES) {
        uint64_t start = cpu->cycles;
        bool trapped = i8088_run(cpu, CPM_MAX_NESTED_CYCLES - system->nested_cycles) == I8088_TRAPPED;
        system->nested_cycles += (uint32_t)(cpu->cycles - start);
        unsigned entry = trapped_entry(system);
        if (!trapped)
            continue;
        if (entry <= BIOS_WBOOT || entry >= BIOS86_ENTRIES)
            return trap_offset(system) == BDOS_DISK_ENTRY_RETURNED;
        if (!cpm_is_character_entry(entry))
            serve_other_entry(system, entry);
        else if (!serve_character_entry(system, (BiosEntry)entry))
            return false;
    }
    return false;
}

/* The file system cannot pause between sectors, so a patched disk entry runs to its end here. */
static bool call_disk_entry(Cpm *cpm, BiosEntry entry, uint16_t cx, uint16_t dx, uint16_t *result)
{
    Cpm86 *system = cpm86_of(cpm);
    I8088 *cpu = system->cpu;
    Cpm86Caller saved = cpm86_save_registers(cpu);
    cpu->cx = cx;
    cpu->dx = dx;
    cpu->flags &= (uint16_t)~I8088_IF;
    call(system, cpm86_bios_jump(entry), DISK_ENTRY_STACK, BDOS_DISK_ENTRY_RETURNED);
    bool returned = run_to_return(system);
    *result = entry == BIOS_READ || entry == BIOS_WRITE ? cpu->ax & UINT8_MAX : cpu->bx;
    cpm86_restore_registers(cpu, &saved);
    return returned;
}

/* --- The BDOS --- */

/* Function 50 goes through the jump table, so it reaches a patched entry. */
static void call_bios_for_program(Cpm86 *system, CpmAddress argument)
{
    I8088 *cpu = system->cpu;
    uint8_t block[5];
    cpm_copy_from_guest(&system->cpm, block, argument, sizeof block);
    if (block[0] >= BIOS86_ENTRIES) {
        give_result(system, UINT16_MAX, UINT16_MAX);
        return;
    }
    system->bios_caller = cpm86_save_registers(cpu);
    cpu->cx = get_le16(block + 1);
    cpu->dx = get_le16(block + 3);
    call(system, cpm86_bios_jump(block[0]), BIOS_STACK, BDOS_BIOS_RETURNED);
}

static void return_from_bios_to_program(Cpm86 *system)
{
    uint16_t ax = system->cpu->ax, bx = system->cpu->bx;
    cpm86_restore_registers(system->cpu, &system->bios_caller);
    give_result(system, ax, bx);
}

static void chain(Cpm86 *system)
{
    uint8_t line[CPM_LINE_SIZE] = {0};
    cpm_copy_from_guest(&system->cpm, line, system->cpm.files.dma, sizeof line - 1);
    cpm86_end_program(system, (const char *)line);
}

static bool serve_bdos_call(Cpm86 *system)
{
    Cpm *cpm = &system->cpm;
    I8088 *cpu = system->cpu;
    CpmRequest request = {(uint8_t)cpu->cx, {cpu->ds, cpu->dx}};
    allow_callers_interrupts(cpu);
    if (request.function == BDOS_SYSTEM_RESET && (uint8_t)cpu->dx == KEEP_MEMORY)
        cpm86_make_resident(&system->memory);
    if (request.function == BDOS86_CHAIN) {
        chain(system);
    } else if (request.function == BDOS86_CALL_BIOS) {
        call_bios_for_program(system, request.argument);
    } else if (cpm_bdos_call(cpm, request)) {
        give_result(system, cpm->bdos.result, cpm->bdos.result);
        if (request.function == BDOS86_GET_DMA)
            cpu->es = cpm->files.dma.segment;
    } else {
        return begin_job(system);
    }
    return true;
}

bool cpm86_trap(Cpm86 *system, uint64_t deadline)
{
    Cpm *cpm = &system->cpm;
    cpm->deadline = deadline;
    system->nested_cycles = 0;
    if (trapped_entry(system) < BIOS86_ENTRIES)
        return serve_bios(system, trapped_entry(system));
    switch (trap_offset(system)) {
    case BDOS_CALL: return serve_bdos_call(system);
    case BDOS_CONTINUE: return continue_job(system);
    case BDOS_GUEST_RETURNED: cpm_guest_returned(cpm, (uint8_t)system->cpu->ax); return continue_job(system);
    case BDOS_BIOS_RETURNED: return_from_bios_to_program(system); return true;
    case CCP_COLD:
    case CCP_PROMPT: system->user_and_drive = (uint8_t)system->cpu->cx; return boot(system, false);
    case CCP_WARM: return boot(system, false);
    default: return true;
    }
}

/* --- Wiring --- */

static void note_drive(Cpm *cpm)
{
    cpm86_of(cpm)->user_and_drive = cpm_user_and_drive(cpm);
}

static CpmStep list_system_files(Cpm *cpm, bool first)
{
    return cpm_list_directory(cpm, first, true);
}

static const CpmCommand builtins[] = {
    {"DIRS", "[name]", "list system files\nThese are the ones that DIR leaves out.", list_system_files},
    {0},
};

static const CpmProcessor i8088_processor = {
    .system_name = "CP/M-86 1.1",
    .program_type = "CMD",
    .common_builtins = cpm_builtin_commands,
    .builtins = builtins,
    .fallbacks = cpm_fallback_commands,
    .run_program = cpm86_run_program,
    .call_guest = call_guest,
    .is_patched = cpm86_bios_is_patched,
    .call_disk_entry = call_disk_entry,
    .note_drive = note_drive,
    .disk_function = cpm86_function,
};

void cpm86_init(Cpm86 *system, const CpmMachine *machine, void *owner, const World *world,
                const Cpm86Board *board)
{
    Cpm *cpm = &system->cpm;
    system->cpu = board->cpu;
    system->cpu->traps = true;
    system->memory.region = board->free_memory;
    cpm->machine = machine;
    cpm->owner = owner;
    cpm->world = world;
    cpm->processor = &i8088_processor;
    cpm->ram = board->ram;
    cpm->ram_mask = board->ram_size - 1;
    cpm->system_segment = board->system_segment;
    cpm->tables = cpm86_tables(board->system_segment);
    cpm->version_1_tables = cpm86_version_1_tables(board->system_segment);
    cpm->line_address = CCP_LINE_BUFFER;
    cpm->iobyte_address = BIOS_IOBYTE;
    cpm->clock = &board->cpu->cycles;
}

void cpm86_start(Cpm86 *system)
{
    cpm86_lay_bios(system);
    cpm86_lay_system(&system->cpm);
    cpm86_set_time(system, calendar_or_default(system->cpm.world->power_on_time));
    go_to_system(system, cpm86_bios_jump(BIOS_BOOT), BDOS_STACK);
}

void cpm86_caller_state(Cpm86Caller *caller, State *state)
{
    state_words(state, caller->registers, COUNT(caller->registers));
    state_words(state, caller->segments, COUNT(caller->segments));
    state_u16(state, &caller->ip);
    state_u16(state, &caller->flags);
}

void cpm86_state(Cpm86 *system, State *state)
{
    cpm_state(&system->cpm, state);
    cpm86_memory_state(&system->memory, state);
    cpm86_caller_state(&system->caller, state);
    cpm86_caller_state(&system->bios_caller, state);
    state_u8(state, &system->user_and_drive);
    state_bool(state, &system->program_running);
    state_bool(state, &system->chained);
}
