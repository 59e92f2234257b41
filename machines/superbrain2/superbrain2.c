/* The Intertec SuperBrain II, after the block diagram in section 1 of its manual:
 *
 *   main Z80 --+-- 64K of RAM, whose top 2K is the screen --DMA--> DP8350, attributes, character sets
 *              +-- 8255: bank switching, video modes, bell, status lines
 *              +-- keyboard encoder, MM58174 clock, two 8251s and their baud generator
 *              +-- boot ROM and 1K of RAM --+-- disk Z80 -- FD1791 -- drives
 *
 * The expansion bus at ports 80-FF is left out. */
#include "machines/superbrain2/superbrain2.h"

#include "machines/superbrain2/board.h"
#include "machines/superbrain2/formats.h"
#include "machines/superbrain2/idle.h"
#include "machines/superbrain2/loader.h"

/* The levels of the 8255's lines while they are inputs, as after a reset. */
enum {
    FLOATING_A = SB_A_NORMAL,
    FLOATING_C = SB_C_SHOW_ROM | SB_C_RESET_DISK | SB_C_HIDE_SHARED_RAM | SB_C_RELEASE_BUS
};

enum {
    FRAME_LINES = DP8350_LINES_PER_SECOND / FRAMES_PER_SECOND,
    DMA_LINES = 1,        /* of each row, in which the processor stands still */
    HANDLER_CYCLES = 340, /* what Intertec's interrupt handler takes, on average */
    BELL_HERTZ = 800,
    BELL_VOLUME = MIXER_FULL_VOLUME / 2
};

/* --- Memory --- */

static const uint8_t *boot_rom(const SuperBrain *sb)
{
    return sb->world->roms[SB_ROM_BOOT].bytes;
}

static void map_ram(SuperBrain *sb, uint16_t address, uint32_t size)
{
    z80_map(&sb->cpu, address, size, sb->ram + address, sb->ram + address);
}

static void map_repeated(SuperBrain *sb, uint32_t bank, uint32_t size, const uint8_t *read, uint8_t *write)
{
    for (uint32_t address = bank; address < bank + SB_BANK_SIZE; address += size)
        z80_map(&sb->cpu, (uint16_t)address, size, read, write);
}

static void map_first_bank(SuperBrain *sb)
{
    if (sb->port_c & SB_C_SHOW_ROM)
        map_repeated(sb, 0, SB_ROM_SIZE, sb->disk.runs_rom ? boot_rom(sb) : NULL, NULL);
    else if (sb->port_c & SB_C_LOAD_CRTC)
        z80_map(&sb->cpu, 0, SB_BANK_SIZE, NULL, NULL);
    else
        map_ram(sb, 0, SB_BANK_SIZE);
}

static void map_attributes(SuperBrain *sb)
{
    if (sb->port_a & SB_A_HIDE_ATTRIBUTES || sb->first_model)
        map_ram(sb, SB_ATTRIBUTE_RAM, SB_SCREEN_SIZE);
    else
        z80_map(&sb->cpu, SB_ATTRIBUTE_RAM, SB_SCREEN_SIZE, sb->video.attributes, sb->video.attributes);
}

static void map_shared_bank(SuperBrain *sb)
{
    if (sb->port_c & SB_C_HIDE_SHARED_RAM)
        map_ram(sb, SB_SHARED_RAM_BANK, SB_BANK_SIZE);
    else
        map_repeated(sb, SB_SHARED_RAM_BANK, SB_SHARED_RAM_SIZE, sb->disk.ram, sb->disk.ram);
}

static void map_memory(SuperBrain *sb)
{
    sb->port_a = i8255_read(&sb->ppi, I8255_A, FLOATING_A);
    sb->port_c = i8255_read(&sb->ppi, I8255_C, FLOATING_C);
    map_ram(sb, 0, SB_RAM_SIZE);
    map_first_bank(sb);
    map_attributes(sb);
    map_shared_bank(sb);
}

/* The CRTC takes its value from the address bus, and the choice of register from the data bus. */
static void write_unmapped(void *context, uint16_t address, uint8_t value)
{
    SuperBrain *sb = context;
    if (sb->port_c & SB_C_LOAD_CRTC)
        dp8350_load(&sb->video.crtc, value, address);
}

/* The interrupt latch. It is held off while the CRTC has the first bank: Intertec's BIOS starts up that way
 * with interrupts on, and one taken then would find no handler at 0038. */

static void drive_interrupt_line(SuperBrain *sb)
{
    z80_set_irq(&sb->cpu, sb->interrupt && !(sb->port_c & SB_C_LOAD_CRTC));
}

void sb_set_interrupt(SuperBrain *sb, bool pending)
{
    sb->interrupt = pending;
    drive_interrupt_line(sb);
}

/* --- The 8255 --- */

/* The first SuperBrain's software keeps bit 5 low, which here would put the attributes in its program area.
 * It gives itself away by raising bit 1, its text mode, at the same time. The II's keeps bit 1 low. */
static void follow_port_a(SuperBrain *sb, uint8_t lines)
{
    int telling = lines & (SB_A_FIRST_MODEL_TEXT | SB_A_HIDE_ATTRIBUTES);
    if (telling == SB_A_HIDE_ATTRIBUTES)
        sb->first_model = false;
    else if (telling == SB_A_FIRST_MODEL_TEXT && !(sb->port_a & SB_A_FIRST_MODEL_TEXT))
        sb->first_model = true;
    sb->port_a = lines;
    map_attributes(sb);
}

static void follow_port_c(SuperBrain *sb, uint8_t lines)
{
    uint8_t changed = lines ^ sb->port_c;
    sb->port_c = lines;
    if (changed & (SB_C_LOAD_CRTC | SB_C_SHOW_ROM)) {
        map_first_bank(sb);
        drive_interrupt_line(sb);
    }
    if (changed & SB_C_HIDE_SHARED_RAM)
        map_shared_bank(sb);
    if (changed & (SB_C_RESET_DISK | SB_C_RELEASE_BUS))
        sb_disk_processor_set_lines(&sb->disk, sb->cpu.cycles, lines & SB_C_RESET_DISK,
                                    !(lines & SB_C_RELEASE_BUS));
    if (!(lines & SB_C_ALLOW_KEY))
        sb->keyboard.strobe = false;
    if (lines & SB_C_BELL)
        sb->bell_rang = true;
}

void sb_write_ppi(SuperBrain *sb, uint32_t address, uint8_t value)
{
    i8255_write(&sb->ppi, address, value);
    uint8_t a = i8255_read(&sb->ppi, I8255_A, FLOATING_A), c = i8255_read(&sb->ppi, I8255_C, FLOATING_C);
    if (a != sb->port_a)
        follow_port_a(sb, a);
    if (c != sb->port_c)
        follow_port_c(sb, c);
}

uint8_t sb_port_b_lines(SuperBrain *sb)
{
    if (sb->disk.awake)
        sb_disk_processor_run(&sb->disk, sb->cpu.cycles);
    return (uint8_t)(SB_B_UNUSED | SB_B_NO_CAPS_LOCK | SB_B_NO_RING |
                     (sb->keyboard.strobe ? SB_B_NEW_KEY : 0) | (sb->keyboard.held ? SB_B_KEY_HELD : 0) |
                     (dp8350_blanking(&sb->video.crtc) ? SB_B_BLANKING : 0) |
                     (sb->disk.busy ? SB_B_DISK_BUSY : 0) |
                     (sb->port_c & SB_C_RELEASE_BUS ? SB_B_BUS_NOT_GRANTED : 0));
}

static uint8_t read_ppi(SuperBrain *sb, uint32_t address)
{
    uint32_t port = address & I8255_CONTROL;
    return i8255_read(&sb->ppi, port,
                      port == I8255_B   ? sb_port_b_lines(sb)
                      : port == I8255_A ? FLOATING_A
                                        : FLOATING_C);
}

/* --- Ports --- */

static uint8_t read_port(void *context, uint16_t port)
{
    SuperBrain *sb = context;
    switch (port & SB_PORT_BLOCK) {
    case SB_PORT_CLOCK:
    case SB_PORT_CLOCK_DATE: return mm58174_read(&sb->clock, port);
    case SB_PORT_AUXILIARY: return sb_serial_read(&sb->serial, SB_AUXILIARY, sb->cpu.cycles, port);
    case SB_PORT_CLEAR_INTERRUPT: sb_set_interrupt(sb, false); return OPEN_BUS;
    case SB_PORT_KEYBOARD: return sb_keyboard_read(&sb->keyboard);
    case SB_PORT_MAIN: return sb_serial_read(&sb->serial, SB_MAIN, sb->cpu.cycles, port);
    case SB_PORT_PPI: return read_ppi(sb, port);
    default: return OPEN_BUS;
    }
}

static void write_port(void *context, uint16_t port, uint8_t value)
{
    SuperBrain *sb = context;
    switch (port & SB_PORT_BLOCK) {
    case SB_PORT_CLOCK:
    case SB_PORT_CLOCK_DATE: mm58174_write(&sb->clock, port, value); break;
    case SB_PORT_AUXILIARY: sb_serial_write(&sb->serial, SB_AUXILIARY, sb->cpu.cycles, port, value); break;
    case SB_PORT_CLEAR_INTERRUPT: sb_set_interrupt(sb, false); break;
    case SB_PORT_MAIN: sb_serial_write(&sb->serial, SB_MAIN, sb->cpu.cycles, port, value); break;
    case SB_PORT_BAUD_RATES: sb->serial.rates = value; break;
    case SB_PORT_PPI:
        sb_write_ppi(sb, port, value);
        if (port & I8255_C)
            sb->bios.in_service = sb->bios.drives_screen = false;
        break;
    default: break;
    }
}

/* --- The raster --- */

void sb_fetch_row(SuperBrain *sb, uint32_t row, bool blank)
{
    int mode = (blank ? SB_ROW_BLANK : 0) | (sb->port_a & SB_A_REVERSE ? SB_ROW_REVERSE : 0);
    if (sb->first_model)
        mode |= SB_ROW_FIRST_MODEL | (sb->port_a & SB_A_FIRST_MODEL_UNDERLINE ? SB_ROW_UNDERLINE : 0);
    else if (sb->port_a & SB_A_SECOND_SET)
        mode |= SB_ROW_SECOND_SET;
    sb_video_fetch_row(&sb->video, sb->ram + SB_SCREEN_RAM, row, (uint8_t)mode);
}

static void meet_raster_event(SuperBrain *sb, Dp8350Event event)
{
    if (event == DP8350_BLANKING_BEGINS)
        sb->video.fields++;
    else if (!sb->bios.drives_screen)
        sb_fetch_row(sb, dp8350_row(&sb->video.crtc), sb->port_c & (SB_C_BLANK_ROW | SB_C_RESET_DISK));

    if (sb->system != SB_BUILT_IN || sb_bios_interrupt(sb))
        sb_set_interrupt(sb, true);
    else
        sb->cpu.cycles += HANDLER_CYCLES;
}

/* --- Time --- */

static void end_of_handler(void *context)
{
    SuperBrain *sb = context;
    if (sb->system == SB_ORIGINAL)
        z80_stop(&sb->cpu);
}

static void run_processor(SuperBrain *sb, uint32_t lines)
{
    uint64_t time = (uint64_t)lines * SB_CLOCK_HERTZ * sb->world->speed + sb->spare_time;
    sb->deadline += time / DP8350_LINES_PER_SECOND;
    sb->spare_time = (uint16_t)(time % DP8350_LINES_PER_SECOND);
    while (sb->cpu.cycles < sb->deadline) {
        if (sb->system == SB_BUILT_IN)
            cpm80_run(&sb->bios.cpm, sb->deadline);
        else if (sb->system == SB_AWAITING_DISK)
            sb->cpu.cycles = sb->deadline;
        else if (sb_idle_run(sb, (uint32_t)(sb->deadline - sb->cpu.cycles)) == Z80_TRAPPED)
            sb_loader_trap(sb);
    }
}

static void run_raster(SuperBrain *sb)
{
    Dp8350 *crtc = &sb->video.crtc;
    for (uint32_t left = FRAME_LINES; left;) {
        uint32_t to_event = dp8350_lines_to_event(crtc), lines = to_event < left ? to_event : left;
        bool has_dma = !dp8350_blanking(crtc) && lines == to_event;
        run_processor(sb, has_dma ? lines - DMA_LINES : lines);
        Dp8350Event event = dp8350_advance(crtc, lines, !(sb->port_a & SB_A_SIXTY_HERTZ));
        if (event != DP8350_NOTHING)
            meet_raster_event(sb, event);
        left -= lines;
    }
}

static void run_frame(void *machine)
{
    SuperBrain *sb = machine;
    sb->bell_rang = false;
    sb->cpu.traps = !sb->disk.runs_rom;
    if (sb->system == SB_BUILT_IN)
        sb_bios_begin_frame(sb);
    else if (sb->system == SB_AWAITING_DISK && sb_loader_judge_disk(sb->world->drives) != SB_BOOT_BLANK)
        sb_loader_boot(sb);

    run_raster(sb);

    if (sb->system == SB_BUILT_IN)
        sb_bios_end_frame(sb);
    sb_disk_processor_run(&sb->disk, sb->cpu.cycles);
    sb_keyboard_end_frame(&sb->keyboard, sb->port_c & SB_C_ALLOW_KEY);
    mm58174_run_frame(&sb->clock);
    bool ringing = sb->bell_rang || sb->port_c & SB_C_BELL;
    mixer_set_voice(sb->world->mixer, 0, WAVE_SQUARE, BELL_HERTZ, ringing ? BELL_VOLUME : 0);
}

/* --- Power --- */

/* What the two RED keys do: memory and the clock are kept. */
static void reset(SuperBrain *sb)
{
    const World *world = sb->world;
    const Disk *first_disk = world->drives->floppies[0];
    bool original = sb_loader_wants_original_system(world);
    /* ROM 4.1 knows only the drives of 35 cylinders. */
    bool runs_rom = original && boot_rom(sb) && !(first_disk && sb_disk_is_super_density(first_disk));

    z80_reset(&sb->cpu);
    i8255_reset(&sb->ppi);
    sb_serial_reset(&sb->serial, world);
    sb_disk_processor_init(&sb->disk, world->drives, boot_rom(sb), runs_rom, sb->cpu.cycles);
    sb_bios_init(sb);
    sb->keyboard = (SbKeyboard){0};
    sb->first_model = false;
    map_memory(sb);
    sb_set_interrupt(sb, false);

    sb->system = original ? SB_ORIGINAL : SB_BUILT_IN;
    if (!original)
        sb_bios_start(sb);
    else if (!runs_rom)
        sb_loader_boot(sb);
    sb_disk_processor_run(&sb->disk, sb->cpu.cycles); /* a state may be saved before the next frame */
}

static void power_on(void *machine, const World *world)
{
    static const Z80Bus bus = {
        .write = write_unmapped, .in = read_port, .out = write_port, .reti = end_of_handler};
    SuperBrain *sb = machine;
    sb->world = world;
    z80_init(&sb->cpu, &bus, sb);
    dp8350_reset(&sb->video.crtc);
    mm58174_set(&sb->clock, calendar_or_default(world->power_on_time));
    reset(sb);
}

/* --- The rest of the table of operations --- */

static bool press_key(void *machine, Key key)
{
    SuperBrain *sb = machine;
    if (sb->system == SB_BUILT_IN && cpm_translate_key(&sb->bios.cpm.cpm, key))
        return true;
    if (!sb_keyboard_is_red_keys(key))
        return sb_keyboard_press(&sb->keyboard, key, sb->port_c & SB_C_ALLOW_KEY);
    reset(sb);
    return true;
}

static void draw(void *machine, Screen *screen, bool afresh)
{
    SuperBrain *sb = machine;
    sb_video_draw(&sb->video, sb->world, screen, afresh);
}

static void machine_state(void *machine, State *state)
{
    /* A call of the built-in system may spend time that later frames have to make up. */
    enum { MAX_OVERRUN = 300 * SB_CLOCK_HERTZ };
    SuperBrain *sb = machine;
    z80_state(&sb->cpu, state_field, state);
    state_bytes(state, sb->ram, sizeof sb->ram);
    i8255_state(&sb->ppi, state);
    sb_video_state(&sb->video, state);
    sb_keyboard_state(&sb->keyboard, state);
    sb_serial_state(&sb->serial, state);
    mm58174_state(&sb->clock, state);
    sb_disk_processor_state(&sb->disk, state, sb->cpu.cycles);
    state_bool(state, &sb->interrupt);
    state_bool(state, &sb->first_model);
    state_u64(state, &sb->deadline);
    state_u16_upto(state, &sb->spare_time, DP8350_LINES_PER_SECOND - 1);
    sb->system = (SbSystem)state_field(state, sb->system, SB_ORIGINAL);
    sb_bios_state(&sb->bios, state);
    if (!state_loaded(state))
        return;
    state_require(state,
                  sb->cpu.cycles <= INT64_MAX && sb->deadline <= sb->cpu.cycles &&
                      sb->cpu.cycles - sb->deadline <= MAX_OVERRUN,
                  "the processor is out of step with the raster");
    state_require(state, !sb->disk.runs_rom || boot_rom(sb),
                  "it needs the SuperBrain's boot ROM, superbrain2_boot.bin");
    map_memory(sb);
}

static uint8_t *ram(void *machine, size_t *size)
{
    *size = SB_RAM_SIZE;
    return ((SuperBrain *)machine)->ram;
}

static bool runs_original_system(const void *machine)
{
    return ((const SuperBrain *)machine)->system != SB_BUILT_IN;
}

const Machine superbrain2_machine = {
    .id = "superbrain2",
    .name = "Intertec SuperBrain II",
    .summary = "1982: two Z80s, screen and keyboard in one box",
    .phosphor = PHOSPHOR_WHITE,
    .text_rows = DP8350_ROWS,
    .floppy_drives = 2,
    .formats = superbrain2_formats,
    .options = superbrain2_options,
    .roms = superbrain2_roms,
    .special_keys = superbrain2_special_keys,
    .size = sizeof(SuperBrain),
    .power_on = power_on,
    .run_frame = run_frame,
    .press_key = press_key,
    .draw = draw,
    .state = machine_state,
    .ram = ram,
    .runs_original_system = runs_original_system,
};
