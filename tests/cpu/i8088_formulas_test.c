/* The 8088's arithmetic against the formulas of Intel's manual, worked out on plain numbers, and the
 * instructions that later processors lack or changed. */
#include "core/base/bytes.h"
#include "i8088/i8088.h"
#include "tests/cpu/operands.h"

enum { CF = I8088_CF, PF = I8088_PF, AF = I8088_AF, ZF = I8088_ZF, SF = I8088_SF, OF = I8088_OF };
enum { ARITHMETIC = CF | PF | AF | ZF | SF | OF };
enum { CODE = 0x100, DIVIDE_HANDLER = 0x200, STACK = 0x400, WORD_CASES = 20000 };

static uint8_t ram[I8088_PAGE_SIZE];
static I8088 cpu;

typedef struct Operands {
    uint16_t ax, bx, cx, dx, flags;
} Operands;

static Operands given;

/* Runs one instruction. */
static void run(Operands operands, unsigned first, unsigned second, unsigned third)
{
    static const I8088Bus bus = {0};
    if (!cpu.bus) {
        i8088_init(&cpu, &bus, NULL);
        i8088_map(&cpu, 0, sizeof ram, ram, ram);
        put_le16(ram, DIVIDE_HANDLER);
    }
    given = operands;
    memcpy(ram + CODE, (uint8_t[]){(uint8_t)first, (uint8_t)second, (uint8_t)third}, 3);
    i8088_jump(&cpu, 0, CODE);
    cpu.ax = given.ax, cpu.bx = given.bx, cpu.cx = given.cx, cpu.dx = given.dx, cpu.sp = STACK;
    cpu.flags = given.flags | I8088_FIXED_FLAGS;
    i8088_run(&cpu, 1);
}

static void expect(const char *what, int64_t found, int64_t wanted)
{
    if (found != wanted)
        FAIL("%02X %02X with AX=%04X BX=%04X CX=%04X DX=%04X flags=%04X: %s is %llX, not %llX", ram[CODE],
             ram[CODE + 1], given.ax, given.bx, given.cx, given.dx, given.flags, what, (long long)found,
             (long long)wanted);
}

static void expect_flags(unsigned defined, unsigned wanted)
{
    expect("the flags", cpu.flags & defined, wanted & defined);
}

static int64_t cut(int64_t value, unsigned bits)
{
    return (int64_t)((uint64_t)value & ((UINT64_C(1) << bits) - 1));
}

static int64_t with_sign(int64_t value, unsigned bits)
{
    value = cut(value, bits);
    return value >> (bits - 1) ? value - (INT64_C(1) << bits) : value;
}

static unsigned result_flags(int64_t result, unsigned bits)
{
    unsigned ones = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        ones += (unsigned)cut(result, 8) >> bit & 1;
    return (ones % 2 ? 0 : PF) | (cut(result, bits) ? 0 : ZF) | (with_sign(result, bits) < 0 ? SF : 0);
}

/* Every pair of bytes in AL and BL, then a sample of words. */
static void for_all_operands(void (*check)(Operands operands, unsigned bits))
{
    Random random = {1};
    for (unsigned n = 0; n < 0x10000 + WORD_CASES; n++) {
        Operands operands;
        operands.ax = edgy_word(&random);
        operands.bx = edgy_word(&random);
        operands.cx = edgy_word(&random);
        operands.dx = edgy_word(&random);
        operands.flags = (uint16_t)(random_below(&random, 0x1000) & ARITHMETIC);
        if (n < 0x10000) {
            operands.ax = (uint16_t)((operands.ax & 0xFF00) | n >> 8);
            operands.bx = (uint16_t)((operands.bx & 0xFF00) | (n & 0xFF));
        }
        check(operands, n < 0x10000 ? 8 : 16);
    }
}

static void check_sums(Operands in, unsigned bits)
{
    static const struct {
        uint8_t opcode;
        int sign;
        bool takes_carry, keeps_result;
    } sums[] = {{0x00, 1, false, true},
                {0x10, 1, true, true},
                {0x18, -1, true, true},
                {0x28, -1, false, true},
                {0x38, -1, false, false}};
    for (size_t n = 0; n < COUNT(sums); n++) {
        run(in, sums[n].opcode + bits / 16, 0xD8, 0);
        int64_t sign = sums[n].sign, carry = sums[n].takes_carry && in.flags & CF;
        int64_t sum = cut(in.ax, bits) + sign * (cut(in.bx, bits) + carry);
        int64_t signed_sum = with_sign(in.ax, bits) + sign * (with_sign(in.bx, bits) + carry);
        int64_t digit = in.ax % 16 + sign * (in.bx % 16 + carry);
        expect("the result", cut(cpu.ax, bits), cut(sums[n].keeps_result ? sum : in.ax, bits));
        expect_flags(ARITHMETIC, result_flags(sum, bits) | (sum != cut(sum, bits) ? CF : 0) |
                                     (digit != cut(digit, 4) ? AF : 0) |
                                     (signed_sum != with_sign(sum, bits) ? OF : 0));
    }
}

TEST(i8088_sums_and_differences_follow_the_manual)
{
    for_all_operands(check_sums);
}

/* The count is not cut to five bits. */
static void check_shift(Operands in, unsigned bits)
{
    enum { ROL, ROR, RCL, RCR, SHL, SHR, SETMO, SAR };
    unsigned kind = in.bx % 8, top = 1U << (bits - 1), value = (unsigned)cut(in.ax, bits);
    bool by_cl = in.bx & 8, carry = in.flags & CF;
    in.cx = in.bx & 16 ? in.cx : in.cx % 20;
    unsigned count = by_cl ? in.cx & 0xFF : 1;
    run(in, 0xD0 + 2U * by_cl + bits / 16, 0xC0 + 8 * kind, 0);
    for (unsigned n = 0; n < count; n++) {
        bool low = value & 1, high = value & top;
        switch (kind) {
        case ROL: value = value * 2 + high, carry = high; break;
        case ROR: value = value / 2 + low * top, carry = low; break;
        case RCL: value = value * 2 + carry, carry = high; break;
        case RCR: value = value / 2 + carry * top, carry = low; break;
        case SHL: value = value * 2, carry = high; break;
        case SHR: value = value / 2, carry = low; break;
        case SAR: value = value / 2 + high * top, carry = low; break;
        default: value = UINT16_MAX; break;
        }
        value = (unsigned)cut(value, bits);
    }
    expect("the result", cut(cpu.ax, bits), value);
    if (count == 0)
        expect_flags(ARITHMETIC, in.flags);
    if (count == 0 || kind == SETMO)
        return;
    expect_flags(count == 1 ? CF | OF : CF, (carry ? CF : 0) | ((value ^ in.ax) & top ? OF : 0));
    if (kind < SHL)
        expect_flags(SF | ZF | AF | PF, in.flags);
    else
        expect_flags(SF | ZF | PF, result_flags(value, bits));
}

TEST(i8088_shifts_and_rotates_follow_the_manual)
{
    for_all_operands(check_shift);
}

static int64_t double_width(uint16_t dx, uint16_t ax, unsigned bits)
{
    return bits == 8 ? ax : (int64_t)dx << 16 | ax;
}

static void expect_divide_error(bool wanted)
{
    expect("IP", cpu.ip, wanted ? DIVIDE_HANDLER : CODE + 2);
    if (wanted)
        expect("the address pushed", get_le16(ram + cpu.sp), CODE + 2);
}

static void check_product_and_quotient(Operands in, unsigned bits)
{
    for (unsigned is_signed = 0; is_signed < 2; is_signed++) {
        int64_t (*number)(int64_t, unsigned) = is_signed ? with_sign : cut;
        int64_t by = number(in.bx, bits), product = number(in.ax, bits) * by;
        run(in, 0xF6 + bits / 16, 0xE3 + 8 * is_signed, 0);
        expect("the product", double_width(cpu.dx, cpu.ax, bits), cut(product, 2 * bits));
        expect_flags(CF | OF, product == number(product, bits) ? 0 : CF | OF);

        int64_t dividend = number(double_width(in.dx, in.ax, bits), 2 * bits);
        int64_t limit = (INT64_C(1) << (bits - is_signed)) - 1;
        bool fits = by != 0 && dividend / by <= limit && dividend / by >= -limit;
        run(in, 0xF6 + bits / 16, 0xF3 + 8 * is_signed, 0);
        expect_divide_error(!fits);
        expect("the remainder and quotient", double_width(cpu.dx, cpu.ax, bits),
               fits ? cut(dividend % by, bits) << bits | cut(dividend / by, bits) : cut(dividend, 2 * bits));
    }
}

TEST(i8088_products_and_quotients_follow_the_manual)
{
    for_all_operands(check_product_and_quotient);
}

static void check_decimal_adjustments(Operands in, unsigned bits)
{
    (void)bits;
    int al = in.ax & 0xFF, ah = in.ax >> 8, base = in.bx & 0xFF;
    bool low = al % 16 > 9 || in.flags & AF;
    bool high = al > (in.flags & AF ? 0x9F : 0x99) || in.flags & CF; /* the limit is the real chip's */
    for (int sign = 1; sign >= -1; sign -= 2) {
        int64_t packed = cut(al + sign * (6 * low + 0x60 * high), 8);
        run(in, sign > 0 ? 0x27 : 0x2F, 0, 0); /* DAA, DAS */
        expect("AX", cpu.ax, ah << 8 | packed);
        expect_flags(ARITHMETIC & ~OF, result_flags(packed, 8) | (low ? AF : 0) | (high ? CF : 0));
        run(in, sign > 0 ? 0x37 : 0x3F, 0, 0); /* AAA, AAS */
        expect("AX", cpu.ax, cut(ah + sign * low, 8) << 8 | cut(al + sign * 6 * low, 4));
        expect_flags(AF | CF, low ? AF | CF : 0);
    }
    run(in, 0xD5, (unsigned)base, 0); /* AAD */
    expect("AX", cpu.ax, cut(ah * base + al, 8));
    expect_flags(SF | ZF | PF, result_flags(cpu.ax, 8));
    run(in, 0xD4, (unsigned)base, 0); /* AAM */
    expect_divide_error(base == 0);
    expect("AX", cpu.ax, base ? al / base << 8 | al % base : in.ax);
    expect_flags(base ? SF | ZF | PF : 0, result_flags(cpu.ax, 8));
}

TEST(i8088_decimal_adjustments_follow_the_manual)
{
    for_all_operands(check_decimal_adjustments);
}

TEST(i8088_rare_forms_behave_as_on_the_chip)
{
    const Operands in = {.ax = 0x1234, .bx = 2, .flags = CF};
    run(in, 0xD6, 0, 0); /* SALC */
    CHECK_EQ(cpu.ax, 0x12FF);
    run((Operands){.ax = 0x1234}, 0xD6, 0, 0);
    CHECK_EQ(cpu.ax, 0x1200);
    run(in, 0x54, 0, 0); /* PUSH SP, in three forms, pushes the new value */
    CHECK_EQ(get_le16(ram + cpu.sp), STACK - 2);
    for (unsigned form = 0xF4; form <= 0xFC; form += 8) {
        put_le16(ram + STACK - 2, 0);
        run(in, 0xFF, form, 0);
        CHECK_EQ(get_le16(ram + cpu.sp), STACK - 2);
    }
    run(in, 0xFF, 0xD4, 0); /* CALL SP goes to the old value */
    CHECK_EQ(cpu.ip, STACK);
    run(in, 0xF6, 0xC8, 0x0B); /* F6 /1 is TEST */
    CHECK(cpu.ip == CODE + 3 && (cpu.flags & (ZF | CF)) == ZF);
    run(in, 0xC6, 0xF8, 0x56); /* C6 ignores the middle field */
    CHECK_EQ(cpu.ax, 0x1256);
    run(in, 0x8E, 0xE0, 0); /* a segment register's number has two bits */
    CHECK_EQ(cpu.es, 0x1234);
    run((Operands){0}, 0x8C, 0xE0, 0);
    CHECK_EQ(cpu.ax, 0x1234);
    run((Operands){.ax = 7, .bx = 2}, 0xF3, 0xF6, 0xFB); /* REP negates IDIV's quotient */
    CHECK_EQ(cpu.ax, 0x01FD);
    for (unsigned escape = 0xD8; escape <= 0xDF; escape++) { /* ESC only steps over its operand */
        run(in, escape, 0x47, 0x10);
        CHECK(cpu.ip == CODE + 3 && cpu.ax == in.ax && cpu.flags == (in.flags | I8088_FIXED_FLAGS));
    }
}
