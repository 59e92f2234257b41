#include "tests/cpm/tools/random_input.h"

#include "core/base/bytes.h"
#include "core/cpu/i8080_mnemonics.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct Writer {
    Random *random;
    char text[16384];
    size_t length;
} Writer;

__attribute__((format(printf, 2, 3))) static void add(Writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    writer->length += (size_t)vsnprintf(writer->text + writer->length, sizeof writer->text - writer->length,
                                        format, arguments);
    va_end(arguments);
    CHECK(writer->length < sizeof writer->text);
}

static uint32_t below(Writer *writer, uint32_t bound)
{
    return random_below(writer->random, bound);
}

/* The choices are parted by bars. */
static void add_one_of(Writer *writer, const char *choices)
{
    uint32_t count = 1;
    for (const char *c = choices; *c; c++)
        count += *c == '|';
    for (uint32_t skipped = below(writer, count); skipped; skipped--)
        choices = strchr(choices, '|') + 1;
    add(writer, "%.*s", (int)strcspn(choices, "|"), choices);
}

static const char *finish(const Writer *writer)
{
    return test_format("%s", writer->text);
}

static const I8080Mnemonic *random_mnemonic(Writer *writer)
{
    const I8080Mnemonic *mnemonic = NULL;
    while (!mnemonic)
        mnemonic = i8080_mnemonic_of((uint8_t)below(writer, 256));
    return mnemonic;
}

/* --- ASM --- */

static void add_expression(Writer *writer, uint32_t depth)
{
    if (below(writer, 8) == 0)
        add_one_of(writer, "-|not |+");
    if (depth && below(writer, 8) == 0) {
        add(writer, "(");
        add_expression(writer, depth - 1);
        add(writer, ")");
    } else {
        add_one_of(
            writer,
            "w|x|Y|z|long$name|LONGNAME|0|1|2|7|8|255|256|0ffh|0A5C3H|17q|1$01b|9d|$|'a'|'ab'|b|psw|mov");
    }
    if (depth && below(writer, 3) == 0) {
        add_one_of(writer, "+|-|*|/| mod | shl | shr | and | or | xor ");
        add_expression(writer, depth - 1);
    }
}

static void add_instruction(Writer *writer)
{
    const I8080Mnemonic *mnemonic = random_mnemonic(writer);
    uint8_t bits = i8080_operand_bits(mnemonic->form);
    add(writer, "%s ", mnemonic->name);
    if (bits)
        add_one_of(writer, bits & 0x09 ? "a|b|c|d|e|h|l|m|3|9" : "b|d|h|sp|psw|b|d|c");
    if (mnemonic->form == I8080_TARGET_AND_SOURCE)
        add_one_of(writer, ",a|,b|,h|,m");
    if (mnemonic->form == I8080_TARGET_AND_BYTE || mnemonic->form == I8080_PAIR_AND_WORD)
        add(writer, ",");
    if (mnemonic->form == I8080_TARGET_AND_BYTE || mnemonic->form == I8080_PAIR_AND_WORD ||
        mnemonic->form == I8080_BYTE || mnemonic->form == I8080_WORD)
        add_expression(writer, 3);
}

const char *random_source(Random *random)
{
    Writer writer = {.random = random};
    for (uint32_t lines = 1 + below(&writer, 25); lines; lines--) {
        uint32_t kind = below(&writer, 10);
        add_one_of(&writer, kind == 0 ? "w |x |y |z " : "|||||||||||10 |w:|x |y:|z: |long$name:");
        add(&writer, "\t");
        if (kind < 4) {
            add_one_of(&writer, kind == 0 ? "equ |set " : "db |db 'Text',|dw |dw 1,|ds |org |if ");
            add_expression(&writer, 3);
        } else if (kind == 4) {
            add_one_of(&writer, "endif|endif|title 'x'|* note|");
        } else {
            add_instruction(&writer);
        }
        if (below(&writer, 12) == 0)
            add_one_of(&writer, " 5|,|)| (| 12a| 'open| #| nop| and|:|\r");
        add_one_of(&writer, "\n|\n|\n|\n|\n|\t; Remark\n|!");
    }
    add_one_of(&writer, "\n\n\n|\n\n end\n\n|\n\n end x\n\n");
    return finish(&writer);
}

/* --- LOAD --- */

/* The first 256 bytes have no gap, since Digital Research's LOAD fills one there with whatever was in memory.
 */
const char *random_hex_file(Random *random)
{
    Writer writer = {.random = random};
    uint32_t address = 0x100;
    for (uint32_t records = below(&writer, 40); records; records--) {
        uint32_t count = 1 + below(&writer, 60), sum = count + (address >> 8) + address;
        add_one_of(&writer, "|||| |junk\n");
        add(&writer, ":%02X%04X00", (unsigned)count, (unsigned)address);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t byte = below(&writer, 256);
            add(&writer, "%02X", (unsigned)byte);
            sum += byte;
        }
        add(&writer, "%02X\n", (uint8_t)(0 - sum));
        address += count;
        if (address >= 0x200 && below(&writer, 4) == 0)
            address += below(&writer, 600);
    }
    add_one_of(&writer, ":0000000000\n|:00010001FE\n");
    return finish(&writer);
}

/* --- ED --- */

static void add_string(Writer *writer)
{
    for (uint32_t count = below(writer, 3); count; count--)
        add_one_of(writer, "e|o|n|e| |\f|\t|T|ve|on|\1|X");
    add(writer, "\32");
}

/* Each key that takes something back follows one that it can take. */
static void add_typed_lines(Writer *writer)
{
    add_one_of(writer, "\ri\r|\rI\r");
    for (uint32_t count = below(writer, 9); count; count--)
        add_one_of(writer, "a|b|C|\t|\r|\r|\n|\b|a\177|\f|\1|\22|\25|\30");
    add(writer, "\32");
}

static void add_edit(Writer *writer)
{
    static const char forward[] = "||||2|3|0|#|9|3:|:5";
    switch (below(writer, 12)) {
    case 0: add_typed_lines(writer); break;
    case 1:
        add_one_of(writer, "i|I|f|F|n|2f|#n|2mi");
        add_string(writer);
        add(writer, "\r");
        break;
    case 2:
        add_one_of(writer, "s|S|3s|#s");
        add_string(writer);
        add_string(writer);
        break;
    case 3:
        add(writer, "j");
        add_string(writer);
        add_string(writer);
        add_string(writer);
        break;
    case 4:
        add_one_of(writer, forward);
        add_one_of(writer, "a|w|x|A");
        break;
    case 5: add_one_of(writer, "c|3c|9d|d|#d|-#c|i1234\32-3c|i1234\32-2d"); break;
    case 6: add_one_of(writer, "r\32|rl\32|Rl\r|0v|\rh\r|\ro\ry|\rq\rn|?|3mtl\r"); break;
    default:
        add_one_of(writer, below(writer, 2) ? forward : "-|-2|-#|-0|:2|-3:");
        add_one_of(writer, "b|k|l|l|t|t|T|p|u|v|\r");
    }
    add_one_of(writer, "|\r");
}

const char *random_edit(Random *random)
{
    Writer writer = {.random = random};
    add_one_of(&writer, "#a\r|#a\r|0a\r|");
    for (uint32_t count = 1 + below(&writer, 14); count; count--)
        add_edit(&writer);
    add(&writer, "\r-u\re\r");
    return finish(&writer);
}

/* --- DDT --- */

static bool changes_only_registers(uint8_t opcode)
{
    uint8_t source = opcode & 7;
    if (opcode >= 0x40)
        return opcode < 0xC0 && source != 6 && opcode >> 3 != 0x70 >> 3;
    return (source == 3 || source == 4 || source == 5 || source == 7) && opcode >> 4 != 3;
}

Blob random_program(Random *random)
{
    enum { SIZE = 0x800, RUNNABLE = 0x100, RESTARTS = 16 };
    Blob program = {test_alloc(SIZE), SIZE};
    for (size_t i = 0; i < SIZE; i++) {
        do
            program.bytes[i] = (uint8_t)random_below(random, 256);
        while (i < RUNNABLE ? !changes_only_registers(program.bytes[i])
                            : !i8080_mnemonic_of(program.bytes[i]));
    }
    memset(program.bytes + RUNNABLE, 0xFF, RESTARTS);
    return program;
}

const char *random_debugging(Random *random)
{
    Writer writer = {.random = random};
    for (uint32_t count = 1 + below(&writer, 10); count; count--) {
        unsigned from = 0x210 + below(&writer, 0x200), to = from - 1 + below(&writer, 40);
        unsigned code = 0x100 + below(&writer, 0x100), other = 0x100 + below(&writer, 0x100);
        switch (below(&writer, 12)) {
        case 0: add(&writer, "d%x\rd\rd%x,%x\r", from, from, to); break;
        case 1: add(&writer, "l%x\rl\rl%x %x\r", from, from, to); break;
        case 2: add(&writer, "f%x,%x,41\rd%x\r", from, to, from - 4); break;
        case 3: add(&writer, "m%x,%x,%x\rd%x\r", from, to, from + code % 32, from); break;
        case 4:
            add_one_of(&writer, "xc|xz|xm|xe|xi|xa|xb|xd|xh");
            add_one_of(&writer, "\r\r|\r0\r|\r1\r|\rfe\r|\r234\r");
            break;
        case 5: add(&writer, "t%x\rx\r", code % 20); break;
        case 6: add(&writer, "u%x\rx\rl\r", code - 0x100); break;
        case 7: add(&writer, "g%x,%x\rx\r", code, other); break;
        case 8: add(&writer, "g,%x,%x\rx\r", code, other); break;
        case 9: add(&writer, "s%x\r4\r\r.\rd%x\rh%x,%x\r", from, from, code, from); break;
        case 10:
            add(&writer, "a%x\r", from);
            add_one_of(
                &writer,
                "mov m,a|mvi b,1|lxi sp,100|inr m|add a|push psw|inx d|rst 3|jmp 1441|cpi 41|stax d|foo");
            add(&writer, "\r\rl%x\r", from);
            break;
        default: add_one_of(&writer, "t\r|g\r|z\r|d1,2,3\r|f1\r|xq\r|h1,\r|\r");
        }
    }
    return finish(&writer);
}
