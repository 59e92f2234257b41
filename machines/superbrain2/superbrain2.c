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

enum {
    FRAME_LINES = DP8350_LINES_PER_SECOND / FRAMES_PER_SECOND,
    DMA_LINES = 1,        /* of each row, in which the processor stands still */
    HANDLER_CYCLES = 340, /* what Intertec's interrupt handler takes, on average */
    BELL_HERTZ = 800,
    BELL_VOLUME = MIXER_FULL_VOLUME / 2
};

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
    case SB_PORT_PPI: return sb_read_ppi(sb, port);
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
            sb->builtin.in_service = sb->builtin.drives_screen = false;
        break;
    default: break;
    }
}

/* --- The raster --- */

static void meet_raster_event(SuperBrain *sb, Dp8350Event event)
{
    if (event == DP8350_BLANKING_BEGINS)
        sb->video.fields++;
    else if (!sb->builtin.drives_screen)
        sb_fetch_row(sb, dp8350_row(&sb->video.crtc), sb->port_c & (SB_C_BLANK_ROW | SB_C_RESET_DISK));

    if (sb->system != SB_BUILT_IN || sb_builtin_interrupt(sb))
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
    uint64_t hertz = (uint64_t)SB_CLOCK_HERTZ * sb->world->speed;
    sb->deadline += frame_line_cycles(hertz, lines, DP8350_LINES_PER_SECOND, &sb->spare_time);
    while (sb->cpu.cycles < sb->deadline) {
        if (sb->system == SB_BUILT_IN)
            cpm80_run(&sb->builtin.system, sb->deadline);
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
        sb_builtin_begin_frame(sb);
    else if (sb->system == SB_AWAITING_DISK && sb_loader_judge_disk(sb->world->drives) != SB_BOOT_BLANK)
        sb_loader_boot(sb);

    run_raster(sb);

    if (sb->system == SB_BUILT_IN)
        sb_builtin_end_frame(sb);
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
    bool runs_rom = original && sb_boot_rom(sb) && !(first_disk && sb_disk_is_super_density(first_disk));

    z80_reset(&sb->cpu);
    i8255_reset(&sb->ppi);
    sb_serial_reset(&sb->serial, world);
    sb_disk_processor_init(&sb->disk, world->drives, sb_boot_rom(sb), runs_rom, sb->cpu.cycles);
    sb_builtin_init(sb);
    sb->keyboard = (SbKeyboard){0};
    sb->first_model = false;
    sb_map_memory(sb);
    sb_set_interrupt(sb, false);

    sb->system = original ? SB_ORIGINAL : SB_BUILT_IN;
    if (!original)
        sb_builtin_start(sb);
    else if (!runs_rom)
        sb_loader_boot(sb);
    sb_disk_processor_run(&sb->disk, sb->cpu.cycles); /* a state may be saved before the next frame */
}

static void power_on(void *machine, const World *world)
{
    static const Z80Bus bus = {
        .write = sb_write_unmapped, .in = read_port, .out = write_port, .reti = end_of_handler};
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
    if (sb->system == SB_BUILT_IN && cpm_translate_key(&sb->builtin.system.cpm, key))
        return true;
    if (!sb_keyboard_is_red_keys(key))
        return sb_keyboard_press(&sb->keyboard, key, sb->port_c & SB_C_ALLOW_KEY);
    reset(sb);
    return true;
}

static Grid *foreign_screen(void *machine)
{
    SuperBrain *sb = machine;
    return sb->system == SB_BUILT_IN ? cpm_foreign_screen(&sb->builtin.system.cpm) : NULL;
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
    sb_builtin_state(&sb->builtin, state);
    if (!state_loaded(state))
        return;
    state_require(state,
                  sb->cpu.cycles <= INT64_MAX && sb->deadline <= sb->cpu.cycles &&
                      sb->cpu.cycles - sb->deadline <= MAX_OVERRUN,
                  "the processor is out of step with the raster");
    state_require(state, !sb->disk.runs_rom || sb_boot_rom(sb),
                  "it needs the SuperBrain's boot ROM, superbrain2_boot.bin");
    sb_map_memory(sb);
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
    .formats = sb_formats,
    .options = sb_options,
    .roms = sb_roms,
    .special_keys = sb_special_keys,
    .size = sizeof(SuperBrain),
    .power_on = power_on,
    .run_frame = run_frame,
    .press_key = press_key,
    .draw = draw,
    .foreign_screen = foreign_screen,
    .state = machine_state,
    .ram = ram,
    .runs_original_system = runs_original_system,
};
