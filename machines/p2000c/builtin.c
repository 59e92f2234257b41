#include "machines/p2000c/builtin.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/commands/help.h"
#include "core/cpm/iobyte.h"
#include "core/cpu/z80_code.h"
#include "machines/p2000c/board.h"
#include "machines/p2000c/demo_command.h"
#include "machines/p2000c/formats.h"
#include "machines/p2000c/native_codes.h"
#include "machines/p2000c/terminal/outbox.h"
#include "machines/p2000c/util_command.h"

#include <string.h>

enum { PRINT_SCREEN_SWITCH = 0x0008, LIST_TO_PRINTER = 0x80 };

/* The first word of the interrupt table points to the drivers' parameters. They hold a count of sixtieths,
 * and a RET that is called at each, where a program may put a jump. The addresses are those of ROM 1.1. */
enum { INTERRUPT_TABLE = 0xFFD0, INTERRUPT_VECTORS = 16, CTC1_VECTORS = 0xD0, CTC2_VECTORS = 0xD8 };
enum { PARAMETERS = 0xFF97, TICK_HOOK = PARAMETERS + 0x24, TICKS = PARAMETERS + 0x29 };
enum { SERVE_TICK = 0xFE9B, IGNORE_INTERRUPT = 0xFF03 };

/* A look at the keyboard, as the ROM makes it; a byte to the printer at 9600 baud. */
enum { POLL_CYCLES = 60, PRINTER_BYTE_CYCLES = 4167 };

/* --- Character devices --- */

static void print_new_line(const World *world)
{
    world->print(world->context, '\r');
    world->print(world->context, '\n');
}

static void print_screen(const P2000c *m)
{
    const World *world = m->world;
    for (uint32_t cell = 0; cell < P2C_CELLS; cell++) {
        uint8_t byte = p2c_terminal_untranslate(&m->terminal, m->terminal.text.codes[cell]);
        if (cell % P2C_COLUMNS == 0)
            print_new_line(world);
        uint8_t code = byte & ASCII_BITS;
        world->print(world->context, code < ' ' || code == ASCII_DELETE ? ' ' : byte);
    }
    print_new_line(world);
}

/* As in the CBIOS, the key is noticed when a program reads it. */
static int32_t read_key(P2000c *m)
{
    int32_t byte = p2c_terminal_take(&m->terminal);
    if (byte == P2C_PRINT_SCREEN_CODE && !m->ram[PRINT_SCREEN_SWITCH]) {
        print_screen(m);
        return CPM_WAIT;
    }
    return byte < 0 ? CPM_WAIT : byte;
}

/* The ROM queues output for the link, so a program runs ahead of the screen until the queue is full. */
static void write_character(P2000c *m, uint8_t byte)
{
    enum { FULL_QUEUE_CYCLES = 64 * P2C_TERMINAL_BYTE_CYCLES, OUTPUT_CYCLES = 300 };
    uint64_t backlog = m->to_terminal_at > m->cpu.cycles ? m->to_terminal_at - m->cpu.cycles : 0;
    backlog = backlog < 2ULL * FULL_QUEUE_CYCLES ? backlog : FULL_QUEUE_CYCLES;
    m->to_terminal_at = m->cpu.cycles + backlog + P2C_TERMINAL_BYTE_CYCLES;
    cpm_spend(&m->system.cpm,
              OUTPUT_CYCLES + (uint32_t)(backlog > FULL_QUEUE_CYCLES ? backlog - FULL_QUEUE_CYCLES : 0));
    p2c_terminal_receive(&m->terminal, byte);
}

static int32_t console(void *machine, BiosEntry entry, uint8_t value)
{
    P2000c *m = machine;
    if (entry == BIOS_CONOUT) {
        write_character(m, value);
        return 0;
    }
    cpm_spend(&m->system.cpm, POLL_CYCLES);
    return entry == BIOS_CONIN ? read_key(m) : m->terminal.outbox_count ? CPM_READY : 0;
}

/* The CBIOS heeds only the top bit of the IOBYTE. */
static int32_t character_io(void *machine, BiosEntry entry, uint8_t value)
{
    static const CpmWiring wiring = {
        .ports = {[DEVICE_CON] = {PORT_CONSOLE, PORT_CONSOLE, PORT_CONSOLE, PORT_CONSOLE},
                  [DEVICE_RDR] = {PORT_SERIAL, PORT_SERIAL, PORT_SERIAL, PORT_SERIAL},
                  [DEVICE_PUN] = {PORT_SERIAL, PORT_SERIAL, PORT_SERIAL, PORT_SERIAL},
                  [DEVICE_LST] = {PORT_CONSOLE, PORT_CONSOLE, PORT_PRINTER, PORT_PRINTER}},
        .serial_cycles = P2C_SERIAL_BYTE_CYCLES,
        .printer_cycles = PRINTER_BYTE_CYCLES};
    return cpm_route(&((P2000c *)machine)->system.cpm, &wiring, entry, value, console);
}

/* --- Drives --- */

static const Dpb ram_disk_dpb = {
    .spt = 32, .bsh = 4, .blm = 15, .exm = 1, .dsm = 127, .drm = 63, .al0 = 0x80};

static uint8_t *ram_disk(void *machine)
{
    P2000c *m = machine;
    return m->slot == P2C_SLOT_RAM_DISK ? m->slot_ram : NULL;
}

/* From 1; 0 for any other disk. */
static unsigned hard_disk_number(const Drives *drives, const Disk *disk)
{
    for (unsigned unit = 0; disk && unit < DRIVES_MAX_HARD_DISKS; unit++)
        if (disk == drives->hard_disks[unit])
            return unit + 1;
    return 0;
}

static void name_drive(Cpm *cpm, const DiskFormat *format, unsigned hard_disk, unsigned floppy)
{
    enum { KILO = 1024 };
    unsigned surface = (unsigned)format->cylinders * format->heads * format->sectors * format->sector_size;
    unsigned kilobytes = ((format->dpb.dsm + 1U) << format->dpb.bsh) / (KILO / RECORD_SIZE);
    unsigned megabytes = (kilobytes + KILO / 2) / KILO;
    if (hard_disk)
        cpm_print(cpm, "%uMB-HRD%u", megabytes, hard_disk);
    else if (format->fixed)
        cpm_print(cpm, "%uMB-FILES", megabytes);
    else
        cpm_print(cpm, "%uK-FL%u", surface / KILO, floppy);
}

static void list_drives(Cpm *cpm, const Drives *drives)
{
    enum { DRIVES_IN_A_LINE = 5 };
    for (unsigned letter = 0, floppies = 0, count = cpm_drive_count(cpm); letter < count; letter++) {
        cpm_print(cpm, "%c:", (int)('A' + letter));
        if (letter < drives->letter_count) {
            const Volume *volume = &drives->letters[letter];
            unsigned hard_disk = hard_disk_number(drives, volume->disk);
            floppies += !hard_disk;
            name_drive(cpm, volume->format ? volume->format : &p2c_format_640k, hard_disk, floppies);
        } else {
            cpm_print(cpm, "256K-MEM");
        }
        cpm_print(cpm, letter + 1 == count || (letter + 1) % DRIVES_IN_A_LINE == 0 ? "\n" : " ");
    }
}

static void boot(void *machine, bool cold)
{
    P2000c *m = machine;
    if (cold) {
        m->ram[PRINT_SCREEN_SWITCH] = 0;
        list_drives(&m->system.cpm, m->world->drives);
    }
}

static const char util_help[] = "format and copy disks\nIt shows a menu, where drives 1 and 2 are the floppy "
                                "drives.\nThe core option \"Disk in B:\" puts a new disk in the second.";
static const char system_advice[] = "the built-in system needs no system tracks. UTIL copies a system disk";

static const CpmCommand commands[] = {
    {"UTIL", "", util_help, p2c_util_command},
    {"DEMO", "", "show the P2000C's characters and graphics", p2c_demo_command},
    {"BACKUP", "", "a hard disk is saved as a file in the save folder. Copy that", cpm_not_needed},
    {"BASIC", "", CPM_BASIC_ADVICE, cpm_not_needed},
    {"CONFIG", "", "the core options set up the drives, the keyboard and the printer", cpm_not_needed},
    {"MBASIC", "", CPM_BASIC_ADVICE, cpm_not_needed},
    {"MOVCPM", "", CPM_MOVCPM_ADVICE, cpm_not_needed},
    {"SYSGEN", "", system_advice, cpm_not_needed},
    {"CBIOS61", "", system_advice, cpm_not_needed},
    {"CBIOS62", "", system_advice, cpm_not_needed},
    {"CBIOS63", "", system_advice, cpm_not_needed},
    {"CPM61", "", system_advice, cpm_not_needed},
    {"CPM62", "", system_advice, cpm_not_needed},
    {"CPM63", "", system_advice, cpm_not_needed},
    {NULL, NULL, NULL, NULL},
};

const CpmMachine p2c_builtin_system = {
    .name = "Philips P2000C",
    /* The ROM's resident code begins at FD40. The large map leaves only what serves interrupts. */
    .standard_map = {.bdos = 0xE800, .bios = 0xF600, .tables = {0xF680, 0xFD40}},
    .large_map = {.bdos = 0xF800, .bios = 0xF900, .tables = {0xF980, SERVE_TICK}},
    .iobyte = LIST_TO_PRINTER,
    .character_io = character_io,
    .boot = boot,
    .commands = commands,
    .native_codes = &p2c_native_codes,
    .ram_disk = ram_disk,
    .ram_disk_dpb = &ram_disk_dpb,
};

/* --- The board, as the ROM would leave it for programs that drive the chips themselves --- */

static void set_up_interrupts(P2000c *m)
{
    static const uint8_t enable_and_return[] = {Z80_EI, 0xED, 0x4D};
    /* EI; PUSH HL; CALL TICK_HOOK; POP HL; RETI */
    static const uint8_t serve_tick[] = {Z80_EI,         0xE5, Z80_CALL, TICK_HOOK & 0xFF,
                                         TICK_HOOK >> 8, 0xE1, 0xED,     0x4D};
    memcpy(&m->ram[SERVE_TICK], serve_tick, sizeof serve_tick);
    m->ram[TICK_HOOK] = Z80_RET;
    memcpy(&m->ram[IGNORE_INTERRUPT], enable_and_return, sizeof enable_and_return);
    for (uint32_t vector = 0; vector < INTERRUPT_VECTORS; vector++)
        put_le16(&m->ram[INTERRUPT_TABLE + 2 * vector], vector ? IGNORE_INTERRUPT : PARAMETERS);
    put_le16(&m->ram[(INTERRUPT_TABLE & 0xFF00) | CTC2_VECTORS], SERVE_TICK);
    z80ctc_write(&m->ctc1, 0, CTC1_VECTORS);
    z80ctc_write(&m->ctc2, 0, CTC2_VECTORS);
    m->cpu.i = INTERRUPT_TABLE >> 8;
    m->cpu.im = 2;
    m->cpu.iff1 = m->cpu.iff2 = true;
}

static void set_up_lines(P2000c *m)
{
    /* Register numbers and values. The terminal's receiver stays off, since CONIN takes the keys. */
    static const uint8_t serial[] = {3, 0xC1, 4, 0x88, 5, 0x68},
                         terminal[] = {1, 0x04, 2, 0xE0, 4, 0x48, 5, 0x6A};
    enum { PRINTER_MODE = 0xCE, PRINTER_COMMAND = 0x27 };
    z80sio_program(&m->sio, Z80SIO_A, serial, sizeof serial);
    z80sio_program(&m->sio, Z80SIO_B, terminal, sizeof terminal);
    i8251_set_up(&m->printer, PRINTER_MODE, PRINTER_COMMAND);
}

void p2c_builtin_start(P2000c *m)
{
    cpm80_start(&m->system);
    set_up_interrupts(m);
    set_up_lines(m);
    if (ram_disk(m))
        memset(m->slot_ram, CPM_EMPTY_ENTRY, P2C_RAM_DISK_SIZE);
}

/* Other programs are spared the interrupt: many were written for machines that have none, and leave no room
 * for it on their stacks. A program that has set the CTC going gets its interrupts from there. */
static bool awaits_tick(const P2000c *m)
{
    if (m->cpu.im != 2 || z80ctc_interrupts(&m->ctc2, P2C_CTC2_CLOCK))
        return false;
    return m->cpu.halted || m->ram[TICK_HOOK] == Z80_JP ||
           get_le16(&m->ram[m->cpu.i << 8 | CTC2_VECTORS]) != SERVE_TICK;
}

void p2c_builtin_tick(P2000c *m)
{
    put_le32(&m->ram[TICKS], get_le32(&m->ram[TICKS]) + 1);
    if (awaits_tick(m))
        m->ctc2.links[P2C_CTC2_CLOCK].requesting = true;
}
