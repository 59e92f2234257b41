#include "core/cpm/ddt/ddt.h"

#include "core/base/bytes.h"
#include "core/cpm/ddt/code.h"
#include "core/cpm/ddt/loader.h"
#include "core/cpm/ddt/memory.h"
#include "core/cpm/ddt/page.h"
#include "core/cpm/ddt/registers.h"
#include "core/cpm/ddt/run.h"

/* A command whose arguments are numbers. */
typedef struct Command {
    char letter;
    uint8_t least, most;
    bool may_lack_first;
    CpmStep (*begin)(Cpm *cpm, const DdtNumbers *numbers);
} Command;

static const Command commands[] = {
    {'A', 1, 1, false, ddt_begin_assembly},
    {'D', 0, 2, true, ddt_begin_display},
    {'F', 3, 3, false, ddt_fill},
    {'G', 0, 3, true, ddt_begin_run},
    {'H', 2, 2, false, ddt_add_and_subtract},
    {'L', 0, 2, false, ddt_begin_list},
    {'M', 3, 3, false, ddt_move},
    {'R', 0, 1, false, ddt_begin_reading},
    {'S', 1, 1, false, ddt_begin_setting},
    {'T', 0, 1, false, ddt_begin_trace},
    {'U', 0, 1, false, ddt_begin_quiet_trace},
};

static CpmStep prompt(Cpm *cpm)
{
    cpm_print(cpm, "\n-");
    return ddt_ask_line(cpm, DDT_TAKE_COMMAND);
}

static CpmStep take_command(Cpm *cpm)
{
    const char *line = cpm_line(cpm);
    DdtNumbers numbers;
    cpm_take_line(cpm);
    switch (line[0]) {
    case '\0': return ddt_done(cpm);
    case 'I': return ddt_name_file(cpm, line + 1);
    case 'X': return ddt_examine(cpm, line + 1);
    case 'G': cpm_print(cpm, "\n"); break;
    default: break;
    }
    if (!ddt_parse_numbers(line + 1, &numbers))
        return ddt_refuse(cpm);
    for (const Command *command = commands; command < commands + COUNT(commands); command++)
        if (command->letter == line[0] && numbers.count >= command->least && numbers.count <= command->most &&
            (command->may_lack_first || !numbers.lacks_first))
            return command->begin(cpm, &numbers);
    return ddt_refuse(cpm);
}

/* It does no disk work, so it is taken only once. */
static CpmStep begin(Cpm *cpm, CpmZ80 z80)
{
    Debugger *debugger = debugger_of(cpm);
    debugger->base = (uint16_t)((z80.end / DDT_PAGE_SIZE - 1) * DDT_PAGE_SIZE);
    debugger->bdos = z80.ceiling;
    debugger->registers[DDT_PC] = debugger->registers[DDT_SP] = CPM_Z80_TPA;
    debugger->display_at = debugger->list_at = debugger->loaded_end = CPM_Z80_TPA;
    cpm_z80_side(cpm)->prepare(cpm);
    ddt_install_page(cpm);
    cpm_print(cpm, "DDT VERS 2.2");
    return cpm_go_to(cpm, ddt_has_file_name(cpm) ? DDT_OPEN : DDT_PROMPT);
}

static CpmStep open_first_file(Cpm *cpm)
{
    return ddt_begin_reading(cpm, &(DdtNumbers){0});
}

/* It ends only in a warm boot, which takes its page away. */
CpmStep cpm_ddt(Cpm *cpm, bool first)
{
    static CpmStep (*const steps[DDT_PHASES])(Cpm * cpm) = {
        [DDT_PROMPT] = prompt,
        [DDT_TAKE_COMMAND] = take_command,
        [DDT_DISPLAY] = ddt_display,
        [DDT_LIST] = ddt_list,
        [DDT_TAKE_BYTE] = ddt_take_byte,
        [DDT_TAKE_INSTRUCTION] = ddt_take_instruction,
        [DDT_TAKE_REGISTER] = ddt_take_register,
        [DDT_OPEN] = open_first_file,
        [DDT_READ] = ddt_read,
        [DDT_TRACE] = ddt_trace,
        [DDT_STEP] = ddt_step,
        [DDT_GO] = ddt_go,
        [DDT_RUNNING] = ddt_come_back,
    };
    CpmZ80 z80 = cpm_z80(cpm);
    uint8_t phase = cpm_work(cpm)->phase;
    if (!z80.cpu)
        return cpm_give_up(cpm, CPM_Z80_NO_MEMORY);
    return first ? begin(cpm, z80) : phase < DDT_PHASES ? steps[phase](cpm) : ddt_done(cpm);
}
