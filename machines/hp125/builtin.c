#include "machines/hp125/builtin.h"

#include "machines/hp125/cpu.h"

#include "core/cpm/command.h"
#include "machines/hp125/bios.h"
#include "machines/hp125/commands.h"
#include "machines/hp125/extended.h"
#include "machines/hp125/native_codes.h"
#include "machines/hp125/welcome_command.h"

#include <string.h>

static void queue_chained_command(HpCpu *cpu)
{
    Cpm *cpm = &cpu->system.cpm;
    char line[CPM_LINE_SIZE] = {0};
    size_t length = cpu->ram[cpu->chain_buffer];
    cpm_copy_from_guest(cpm, (uint8_t *)line, cpm_system_address(cpm, cpu->chain_buffer + 1U),
                        length < sizeof line ? length : sizeof line - 1);
    cpm_queue_command_as_is(cpm, line);
}

/* A memory file outlives one warm boot, and so reaches the next program and no further. */
static void age_memory_file(HpCpu *cpu, bool cold)
{
    if (cold || cpu->memory_file_aged)
        cpu->memory_file = 0;
    cpu->memory_file_aged = true;
}

/* True once for each run of WELCOME, so that Ctrl-C at the prompt brings it back. */
static bool welcome_has_just_ended(Cpm *cpm)
{
    bool ended = memcmp(cpm_command_fcb(cpm) + FCB_NAME, "WELCOME ", CPM_NAME_SIZE) == 0;
    if (ended)
        cpm_forget_command_name(cpm);
    return ended;
}

static void boot(void *owner, bool cold)
{
    HpCpu *cpu = owner;
    Cpm *cpm = &cpu->system.cpm;
    HpChain chain = cold ? CHAIN_NOTHING : (HpChain)cpu->chain;
    cpu->chain = CHAIN_NOTHING;
    age_memory_file(cpu, cold);
    if (cold)
        cpm_print(cpm, "F9 is AIDS, F10 MODES and F11 USER KEYS. KEYS lists the others.\n");
    if (chain == CHAIN_COMMAND)
        queue_chained_command(cpu);

    /* WELCOME's own exit leads to the prompt: otherwise only HP's own WELCOME could ever be left. */
    cpu->welcome_disabled &= !cold;
    bool is_unwanted = (welcome_has_just_ended(cpm) || cpu->welcome_disabled) && chain != CHAIN_WELCOME;
    cpu->welcome_due = !cpm_has_queued_command(cpm) && !is_unwanted;
}

static bool next_command(void *owner, char *line)
{
    static const char command[] = "WELCOME";
    HpCpu *cpu = owner;
    Cpm *cpm = &cpu->system.cpm;
    bool due = cpu->welcome_due && !cpm_has_batch(cpm);
    bool runs = due && (cpm_file_exists(cpm, "WELCOME.COM") || hp_welcome_is_installed(cpm));
    cpu->welcome_due = false;
    if (runs)
        memcpy(line, command, sizeof command);

    /* In keycode mode RETURN is no CR, and the prompt could not be answered. */
    cpu->keycodes_abandoned = cpu->keycodes_on;
    return runs;
}

const CpmMachine hp_builtin_system = {
    .name = "HP 125",
    .standard_map = {.bdos = 0xD400, .bios = 0xE200, .tables = {0xE800, HP_RESERVED_RAM}},
    .large_map = {.bdos = 0xF800, .bios = 0xF900, .tables = {0xF980, HP_RESERVED_RAM}},
    .sectors_from_zero = true,
    .sectran_takes_hl = true,
    .character_io = hp_character_io,
    .boot = boot,
    .bdos = hp_extended_call,
    .native_codes = &hp_native_codes,
    .commands = hp_commands,
    .next_command = next_command,
    .report_fatal_fault = hp_report_fault,
};
