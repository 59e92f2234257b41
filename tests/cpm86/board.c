#include "tests/cpm86/board.h"

#include "core/base/bytes.h"
#include "core/cpm/cpm86/time_of_day.h"
#include "core/disk/common_formats.h"

/* A program that polls this often with no output is taken to be waiting. */
enum { POLLS_TO_WAIT = 3000, FRAME = 85000, MAX_FRAMES = 20000, CHARACTER_CYCLES = 200 };

static void record(Transcript *transcript, uint8_t byte)
{
    if (byte != '\r' && byte != 0 && transcript->length + 1 < sizeof transcript->text)
        transcript->text[transcript->length++] = (char)byte;
    transcript->text[transcript->length] = '\0';
}

static int32_t character_io(void *machine, BiosEntry entry, uint8_t value)
{
    Board *board = machine;
    cpm_spend(&board->system.cpm, CHARACTER_CYCLES);
    switch (entry) {
    case BIOS_CONST:
        if (board->fruitless_polls < POLLS_TO_WAIT) {
            board->fruitless_polls++;
            return 0;
        }
        board->waiting = !*board->keys;
        return *board->keys ? 0xFF : 0;
    case BIOS_CONIN:
        board->waiting = !*board->keys;
        board->fruitless_polls = 0;
        return *board->keys ? (uint8_t)*board->keys++ : CPM_WAIT;
    case BIOS_CONOUT:
        board->fruitless_polls = 0;
        record(&board->console, value);
        return 0;
    case BIOS_READER: return 'r';
    case BIOS_LISTST: return 0xFF;
    default: record(&board->printer, value); return 0;
    }
}

static void wire(Board *board)
{
    static const CpmCommand commands[] = {{"TOD", "", "", cpm86_tod_step}, {0}};
    static const CpmMachine machine = {
        .name = "test board", .iobyte = 0x95, .character_io = character_io, .commands = commands};
    i8088_init(&board->cpu, NULL, NULL);
    for (uint32_t address = 0; address < I8088_MEMORY_SIZE; address += BOARD_RAM)
        i8088_map(&board->cpu, address, BOARD_RAM, board->ram, board->ram);
    memset(&board->system, 0, sizeof board->system);
    cpm86_init(
        &board->system, &machine, board, &board->world,
        &(Cpm86Board){&board->cpu, board->ram, BOARD_RAM, BOARD_SYSTEM, {BOARD_FREE, BOARD_FREE_LENGTH}});
}

Board *board_start(const TestFile *files)
{
    Board *board = test_alloc(sizeof *board);
    board->world.drives = &board->drives;
    board->world.power_on_time = (DateTime){1983, 12, 31, 6, 23, 59, 58};
    insert_volume(&board->drives, 0, make_volume(&format_kaypro_4, files));
    insert_volume(&board->drives, 1, make_volume(&format_kaypro_4, NULL));
    wire(board);
    cpm86_start(&board->system);
    board_expect(board, "", "A>");
    return board;
}

void board_run(Board *board, uint32_t cycles)
{
    I8088 *cpu = &board->cpu;
    uint64_t deadline = cpu->cycles + cycles;
    while (cpu->cycles < deadline)
        if (i8088_run(cpu, (uint32_t)(deadline - cpu->cycles)) == I8088_TRAPPED &&
            !cpm86_trap(&board->system, deadline))
            break;
}

const char *board_type(Board *board, const char *keys)
{
    board->keys = keys;
    board->console.length = 0;
    board->console.text[0] = '\0';
    board->waiting = false;
    for (int frame = 0; !board->waiting; frame++) {
        if (frame == MAX_FRAMES)
            FAIL("never waited for a key:\n%s", board->console.text);
        board_run(board, FRAME);
    }
    return board->console.text;
}

void board_expect(Board *board, const char *keys, const char *wanted)
{
    if (!strstr(board_type(board, keys), wanted))
        FAIL("\"%s\" is not in:\n%s", wanted, board->console.text);
}

static void board_state(Board *board, State *state)
{
    i8088_state(&board->cpu, state_field, state);
    cpm86_state(&board->system, state);
    CHECK(!state->error);
}

void board_reload(Board *board)
{
    static uint8_t bytes[0x40000];
    State saver = state_saver(bytes, sizeof bytes), loader = state_loader(bytes, sizeof bytes);
    board_state(board, &saver);
    wire(board);
    board_state(board, &loader);
}

const char board_macros[] =
    "cpu 8086\n"
    "%macro bdos 1-2 0\n mov dx,%2\n mov cl,%1\n int 224\n%endmacro\n"
    "%macro show 1\n push ax\n mov ax,%1\n call hex\n pop ax\n%endmacro\n"
    "%macro show_routine 0\n"
    "hex: pushf\n push es\n push bx\n push cx\n push dx\n push si\n mov si,4\n"
    ".digit: mov cl,4\n rol ax,cl\n push ax\n and al,15\n cmp al,10\n sbb al,69h\n das\n"
    " bdos 6,ax\n pop ax\n dec si\n jnz .digit\n bdos 6,' '\n"
    " pop si\n pop dx\n pop cx\n pop bx\n pop es\n popf\n ret\n"
    "%endmacro\n";

TestFile board_program(const char *name, const char *source)
{
    Blob file = read_file(assemble_8086(
        "program.cmd",
        test_format("%ssection header\n db 1\n dw (image_end-image)/16,0,100h,0\n align 128,db 0\n"
                    "section code vstart=0\nimage: times 256 db 0\n%s\n retf\n show_routine\n"
                    " align 16\nimage_end:\n",
                    board_macros, source)));
    return (TestFile){name, file.bytes, file.size, 0};
}

void board_check_program(const char *source, const char *wanted)
{
    Board *board =
        board_start((TestFile[]){board_program("T.CMD", source), {"NOTE.TXT", "hello", 0, 0}, {0}});
    CHECK_TEXT(board_type(board, "t\r"), test_format("t\n%s\nA>", wanted));
}
