#include "core/base/bytes.h"
#include "core/cpm/machine.h"
#include "tests/hardening/setups.h"
#include "tests/hardening/wild.h"

/* A program's memory. The block serves as the parameters of any call that takes some. */
enum { FCB = 0x1000, BLOCK = 0x1080, TEXT = 0x1100, TEXT_SIZE = 0x400, STACK = STUB_MEMORY };
enum { FCB_BYTES = 36, BLOCK_BYTES = 16, MAX_STEPS = 40, TABLE_BYTES = 17, USUAL_PORTS = 0x70 };
enum { OPEN = 15, MAKE = 22, GET_DPB = 31, DIRECT_BIOS = 50 };

typedef struct Code {
    uint8_t *at;
    Dice *dice;
} Code;

static void emit(Code *code, const char *opcodes)
{
    memcpy(code->at, opcodes, strlen(opcodes));
    code->at += strlen(opcodes);
}

static void emit_byte(Code *code, const char *opcodes, uint32_t operand)
{
    emit(code, opcodes);
    *code->at++ = (uint8_t)operand;
}

static void emit_word(Code *code, const char *opcodes, uint32_t operand)
{
    emit_byte(code, opcodes, operand);
    *code->at++ = (uint8_t)(operand >> 8);
}

static uint16_t argument(Dice *dice)
{
    static const uint16_t places[] = {FCB, FCB, FCB, FCB, BLOCK, TEXT, 0, 1};
    return dice_one_in(dice, 3) ? dice_edgy_word(dice) : DICE_PICK(dice, places);
}

static uint8_t function(Dice *dice)
{
    static const uint8_t transfers[] = {16, 17, 18, 20, 21, 21, 26, 33, 34, 35, 36, 40};
    if (dice_one_in(dice, 2))
        return DICE_PICK(dice, transfers);
    return dice_one_in(dice, 4) ? (uint8_t)~dice_below(dice, 48) : (uint8_t)(1 + dice_below(dice, 60));
}

static uint8_t bios_entry(Dice *dice)
{
    return (uint8_t)(dice_one_in(dice, 2) ? BIOS_SELDSK + dice_below(dice, 6)
                                          : BIOS_CONST + dice_below(dice, 22));
}

static uint8_t port(Dice *dice)
{
    return dice_one_in(dice, 4) ? dice_edgy_byte(dice) : (uint8_t)dice_below(dice, USUAL_PORTS);
}

static uint16_t target(Dice *dice)
{
    switch (dice_below(dice, 4)) {
    case 0: return (uint16_t)(FCB + 12 + dice_below(dice, FCB_BYTES - 12));
    case 1: return (uint16_t)(FCB + dice_below(dice, FCB_BYTES));
    case 2: return (uint16_t)dice_below(dice, 0x60);
    default: return dice_word(dice) | 0xC000;
    }
}

static void raw_bytes(Code *code)
{
    for (uint32_t count = dice_below(code->dice, 12); count; count--)
        emit_byte(code, "", dice_byte(code->dice));
}

/* --- Z80 --- */

static void z80_bdos(Code *code, uint16_t number, uint16_t value)
{
    emit_word(code, "\x01", number); /* ld bc */
    emit_word(code, "\x11", value);  /* ld de */
    emit_word(code, "\xCD", 5);
}

/* Returns to the end of this code, which therefore must know its own address. */
static void z80_bios(Code *code, const uint8_t *memory, uint8_t entry)
{
    enum { SIZE = 12 };
    emit_word(code, "\x21", (uint32_t)(code->at - memory) + SIZE);
    emit_word(code, "\xE5\x2A", 1);                 /* push hl / ld hl,(1) */
    emit_byte(code, "\x7D\xC6", 3u * (entry - 1u)); /* ld a,l / add a,n */
    emit(code, "\x6F\xE9");                         /* ld l,a / jp (hl) */
}

static void z80_patch_table(Code *code, const uint8_t *memory)
{
    if (dice_one_in(code->dice, 2)) {
        emit_word(code, "\x01", 0);
        z80_bios(code, memory, BIOS_SELDSK);
    } else {
        z80_bdos(code, GET_DPB, 0);
    }
    emit_word(code, "\x11", dice_below(code->dice, TABLE_BYTES));
    emit_byte(code, "\x19\x36", dice_edgy_byte(code->dice)); /* add hl,de / ld (hl),n */
}

static void z80_ports(Code *code)
{
    uint8_t first = port(code->dice);
    for (uint32_t count = 1 + dice_below(code->dice, 10); count; count--) {
        emit_byte(code, "\x3E", dice_edgy_byte(code->dice));
        emit_byte(code, dice_one_in(code->dice, 5) ? "\xDB" : "\xD3",
                  first ^ (dice_one_in(code->dice, 3) ? count & 3 : 0));
    }
}

static void z80_step(Code *code, const uint8_t *memory)
{
    /* ei, di, im 1, im 2, ld i,a, otir, inir */
    static const char *const oddities[] = {"\xFB",     "\xF3",     "\xED\x56", "\xED\x5E",
                                           "\xED\x47", "\xED\xB3", "\xED\xB2"};
    Dice *dice = code->dice;
    uint32_t kind = dice_below(dice, 16);
    if (kind < 6) {
        emit_word(code, "\x21", argument(dice));
        uint16_t number = (uint16_t)(dice_edgy_byte(dice) << 8);
        number |= function(dice);
        if (dice_one_in(dice, 8)) /* HP's calls are function 255, with 112 to 127 in B */
            number = (uint16_t)((112 + dice_below(dice, 16)) << 8 | UINT8_MAX);
        z80_bdos(code, number, argument(dice));
    } else if (kind < 9) {
        emit_word(code, "\x01", dice_one_in(dice, 2) ? dice_below(dice, 4) : dice_edgy_word(dice));
        emit_word(code, "\x11", argument(dice));
        z80_bios(code, memory, bios_entry(dice));
    } else if (kind < 11) {
        emit_byte(code, "\x3E", dice_edgy_byte(dice));
        emit_word(code, "\x32", target(dice));
    } else if (kind == 11) {
        z80_patch_table(code, memory);
    } else if (kind < 14) {
        z80_ports(code);
    } else if (kind == 14) {
        emit_byte(code, "\x0E", port(dice));
        emit_word(code, "\x21", TEXT);
        emit(code, DICE_PICK(dice, oddities));
    } else {
        raw_bytes(code);
    }
}

/* --- 8088 --- */

static void i8088_bdos(Code *code, uint16_t number, uint16_t value)
{
    emit_word(code, "\xB9", number); /* mov cx */
    emit_word(code, "\xBA", value);  /* mov dx */
    emit(code, "\xCD\xE0");
}

static void i8088_poke(Code *code, uint16_t address, uint8_t value)
{
    emit_word(code, "\xC6\x06", address);
    emit_byte(code, "", value);
}

static void i8088_step(Code *code)
{
    /* sti, cli, hlt, std, rep stosw, rep movsw, mov ds,ax, mov es,ax */
    static const char *const oddities[] = {"\xFB",     "\xFA",     "\xF4",     "\xFD",
                                           "\xF3\xAB", "\xF3\xA5", "\x8E\xD8", "\x8E\xC0"};
    Dice *dice = code->dice;
    uint32_t kind = dice_below(dice, 16);
    if (kind < 6) {
        uint8_t number = dice_one_in(dice, 3) ? (uint8_t)(47 + dice_below(dice, 13)) : function(dice);
        i8088_bdos(code, number, argument(dice));
    } else if (kind < 9) {
        i8088_poke(code, BLOCK, bios_entry(dice));
        for (uint16_t i = 1; i < 5; i++)
            i8088_poke(code, BLOCK + i, dice_one_in(dice, 2) ? dice_edgy_byte(dice) : 0);
        i8088_bdos(code, DIRECT_BIOS, BLOCK);
    } else if (kind == 9) {
        uint16_t address = target(dice);
        i8088_poke(code, address, dice_edgy_byte(dice));
    } else if (kind < 12) { /* the DPB, or anything else in the system's segment */
        i8088_bdos(code, GET_DPB, 0);
        emit_word(code, "\x26\xC6\x87",
                  kind == 10 ? dice_below(dice, TABLE_BYTES) : dice_below(dice, 0x4000) - 0x2000);
        emit_byte(code, "", dice_edgy_byte(dice));
    } else if (kind < 14) {
        uint8_t first = port(dice) & 0x1F;
        for (uint32_t count = 1 + dice_below(dice, 6); count; count--) {
            emit_byte(code, "\xB0", dice_edgy_byte(dice));
            emit_byte(code, dice_one_in(dice, 5) ? "\xE4" : "\xE6", first ^ (count & 1));
        }
    } else if (kind == 14) {
        emit_word(code, "\xB8", dice_edgy_word(dice));
        emit(code, DICE_PICK(dice, oddities));
    } else {
        raw_bytes(code);
    }
}

/* --- Whole programs --- */

static void lay_data(uint8_t *memory, Dice *dice)
{
    static const char *const names[] = {"NOTE    TXT", "NEW     DAT", "???????????", "STUB    CMD"};
    memset(memory + FCB, 0, FCB_BYTES);
    memory[FCB] = (uint8_t)dice_below(dice, 3);
    memcpy(memory + FCB + 1, DICE_PICK(dice, names), strlen(names[0]));
    for (size_t i = 0; i < BLOCK_BYTES; i++)
        memory[BLOCK + i] = dice_edgy_byte(dice);
    wild_terminal_text(memory + TEXT, 32, dice);
    memory[TEXT + 32] = '$';
}

void wild_program(uint8_t *memory, bool on_8088, Dice *dice)
{
    Code code = {memory + STUB_ENTRY, dice};
    if (dice_one_in(dice, 8)) {
        while (code.at < memory + STUB_MEMORY)
            *code.at++ = dice_byte(dice);
        return;
    }
    lay_data(memory, dice);
    if (!on_8088)
        emit_word(&code, "\x31", STACK);
    (on_8088 ? i8088_bdos : z80_bdos)(&code, memory[FCB + 2] == 'E' ? MAKE : OPEN, FCB);
    for (uint32_t steps = 0; steps < MAX_STEPS && dice->left; steps++) {
        if (on_8088)
            i8088_step(&code);
        else
            z80_step(&code, memory);
    }
    if (on_8088)
        emit_word(&code, "\xE9", (uint32_t)(memory + STUB_ENTRY - code.at - 3));
    else
        emit_word(&code, "\xC3", STUB_ENTRY);
}

void wild_printing_program(uint8_t *memory, bool on_8088, Dice *dice)
{
    enum { PRINT = 2 };
    Code code = {memory + STUB_ENTRY, dice};
    wild_terminal_text(memory + TEXT, TEXT_SIZE, dice);
    if (on_8088) {
        emit_word(&code, "\xBE", TEXT);
        emit_byte(&code, "\xAC\x56\x88\xC2\xB1", PRINT);            /* lodsb / push si / mov dl,al / mov cl */
        emit_word(&code, "\xCD\xE0\x5E\x81\xFE", TEXT + TEXT_SIZE); /* int 224 / pop si / cmp si */
        emit(&code, "\x72\xF1\xEB\xEC");                            /* jb to the lodsb / jmp to the start */
        return;
    }
    emit_word(&code, "\x31", STACK);
    emit_word(&code, "\x21", TEXT);
    uint32_t next = (uint32_t)(code.at - memory);
    emit(&code, "\x4E\x23\xE5"); /* ld c,(hl) / inc hl / push hl */
    z80_bios(&code, memory, BIOS_CONOUT);
    emit_byte(&code, "\xE1\x7C\xFE", (TEXT + TEXT_SIZE) >> 8); /* pop hl / ld a,h / cp */
    emit_word(&code, "\xC2", next);
    emit_word(&code, "\xC3", STUB_ENTRY);
}

void wild_cmd_header(uint8_t *header, Dice *dice)
{
    enum { GROUPS = 8, DESCRIPTOR_SIZE = 9, GROUP_TYPES = 10, FIXUP_RECORD = 0x7D, FLAGS = 0x7F };
    for (uint32_t count = 1 + dice_below(dice, 4); count; count--) {
        uint8_t *group = header + DESCRIPTOR_SIZE * dice_below(dice, GROUPS);
        if (group != header)
            group[0] = (uint8_t)dice_below(dice, GROUP_TYPES);
        uint8_t *size = group + 1 + 2 * dice_below(dice, 4);
        put_le16(size, dice_one_in(dice, 2) ? dice_edgy_word(dice) : dice_edgy_byte(dice));
    }
    if (dice_one_in(dice, 2)) {
        header[FIXUP_RECORD] = (uint8_t)dice_below(dice, 6);
        header[FLAGS] = 0x80;
    }
}
