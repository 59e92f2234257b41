#include "core/cpm/asm/symbols.h"

#include "core/base/bytes.h"
#include "core/cpm/asm/output.h"
#include "core/cpm/z80_side.h"

/* The table: where its free space begins, its use, the first entry of each chain, and then the entries. */
enum { CHAINS = 512, FREE = CPM_Z80_TPA, USE = FREE + 2, HEADS = FREE + 4, ENTRIES = HEADS + 2 * CHAINS };

/* An entry. One byte holds its kind and the length of its name, less one. */
enum { NEXT = 0, VALUE = 2, SHAPE = 4, NAME = 5, KIND_SHIFT = 6, LENGTH_BITS = (1 << KIND_SHIFT) - 1 };

/* The use factor is measured against the room that Digital Research's ASM has, whose entries are as large but
 * for long names. */
enum { ORIGINAL_SIZE_IN_PAGES = 0x21, ORIGINAL_LONGEST_NAME = 16 };

enum { COMPARISON_CYCLES = 30 };

typedef struct Table {
    Cpm *cpm;
    CpmZ80 z80;
} Table;

static Table table_of(Cpm *cpm)
{
    return (Table){cpm, cpm_z80(cpm)};
}

static uint8_t *byte_at(const Table *table, uint32_t address)
{
    return cpm_byte(table->cpm, (CpmAddress){table->z80.segment, 0}, address);
}

static uint16_t word_at(const Table *table, uint32_t address)
{
    return (uint16_t)(*byte_at(table, address) | *byte_at(table, address + 1) << 8);
}

static void set_word(const Table *table, uint32_t address, uint32_t value)
{
    *byte_at(table, address) = (uint8_t)value;
    *byte_at(table, address + 1) = (uint8_t)(value >> 8);
}

static uint32_t head_of(const AsmToken *name)
{
    uint32_t hash = 0;
    for (uint32_t i = 0; i < name->length; i++)
        hash = hash * 31 + (uint8_t)name->text[i];
    return HEADS + 2 * (hash % CHAINS);
}

static bool has_name(const Table *table, AsmSymbol symbol, const AsmToken *name)
{
    cpm_spend(table->cpm, COMPARISON_CYCLES);
    if ((*byte_at(table, symbol + SHAPE) & LENGTH_BITS) + 1 != name->length)
        return false;
    for (uint32_t i = 0; i < name->length; i++)
        if (*byte_at(table, symbol + NAME + i) != (uint8_t)name->text[i])
            return false;
    return true;
}

void asm_clear_symbols(Cpm *cpm)
{
    Table table = table_of(cpm);
    set_word(&table, FREE, ENTRIES);
    set_word(&table, USE, 0);
    for (uint32_t head = HEADS; head < ENTRIES; head += 2)
        set_word(&table, head, 0);
}

/* A chain leads to ever lower addresses, so even one from a damaged state ends. */
AsmSymbol asm_find_symbol(Cpm *cpm, const AsmToken *name)
{
    Table table = table_of(cpm);
    AsmSymbol above = UINT16_MAX;
    for (AsmSymbol symbol = word_at(&table, head_of(name)); symbol >= ENTRIES && symbol < above;
         above = symbol, symbol = word_at(&table, symbol + NEXT))
        if (has_name(&table, symbol, name))
            return symbol;
    return 0;
}

AsmSymbol asm_enter_symbol(Cpm *cpm, const AsmToken *name)
{
    AsmSymbol symbol = asm_find_symbol(cpm, name);
    if (symbol || cpm_failed(cpm))
        return symbol;
    if (assembly_of(cpm)->second_pass)
        asm_flag(cpm, ASM_PHASE);
    Table table = table_of(cpm);
    symbol = word_at(&table, FREE);
    if (symbol + NAME + name->length > table.z80.end) {
        assembly_of(cpm)->table_is_full = true;
        return 0;
    }
    set_word(&table, FREE, symbol + NAME + (uint32_t)name->length);
    set_word(&table, USE,
             word_at(&table, USE) + NAME + (uint32_t)clamp(name->length, 0, ORIGINAL_LONGEST_NAME));
    set_word(&table, symbol + NEXT, word_at(&table, head_of(name)));
    set_word(&table, head_of(name), symbol);
    set_word(&table, symbol + VALUE, 0);
    *byte_at(&table, symbol + SHAPE) = (uint8_t)(name->length - 1);
    for (uint32_t i = 0; i < name->length; i++)
        *byte_at(&table, symbol + NAME + i) = (uint8_t)name->text[i];
    return symbol;
}

AsmSymbolKind asm_symbol_kind(Cpm *cpm, AsmSymbol symbol)
{
    Table table = table_of(cpm);
    return symbol ? (AsmSymbolKind)(*byte_at(&table, symbol + SHAPE) >> KIND_SHIFT) : ASM_NO_VALUE;
}

uint16_t asm_symbol_value(Cpm *cpm, AsmSymbol symbol)
{
    Table table = table_of(cpm);
    return symbol ? word_at(&table, symbol + VALUE) : 0;
}

void asm_define_symbol(Cpm *cpm, AsmSymbol symbol, AsmSymbolKind kind, uint16_t value)
{
    if (!symbol || cpm_failed(cpm))
        return;
    Table table = table_of(cpm);
    uint8_t *shape = byte_at(&table, symbol + SHAPE);
    *shape = (uint8_t)((uint32_t)kind << KIND_SHIFT | (*shape & LENGTH_BITS));
    set_word(&table, symbol + VALUE, value);
}

uint32_t asm_use_factor(Cpm *cpm)
{
    Table table = table_of(cpm);
    uint32_t pages = table.z80.ceiling >> 8, used = word_at(&table, USE);
    return used / (pages > ORIGINAL_SIZE_IN_PAGES ? pages - ORIGINAL_SIZE_IN_PAGES : 1);
}
