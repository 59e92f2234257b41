/* ASM's symbols: a hash table in the Z80's memory. A step that has met a disk fault changes nothing there,
 * and all that it did before comes out the same when it is taken again. */
#ifndef CORE_CPM_ASM_SYMBOLS_H
#define CORE_CPM_ASM_SYMBOLS_H

#include "core/cpm/asm/scanner.h"

/* An entry's address, or 0 for none. */
typedef uint16_t AsmSymbol;

typedef enum AsmSymbolKind { ASM_NO_VALUE, ASM_FIXED, ASM_VARIABLE } AsmSymbolKind;

void asm_clear_symbols(Cpm *cpm);
AsmSymbol asm_find_symbol(Cpm *cpm, const AsmToken *name);

/* Adds the name, with no value, if it is not there; in the second pass that is a phase error. It sets
 * `table_is_full` if there is no room. */
AsmSymbol asm_enter_symbol(Cpm *cpm, const AsmToken *name);

AsmSymbolKind asm_symbol_kind(Cpm *cpm, AsmSymbol symbol);
uint16_t asm_symbol_value(Cpm *cpm, AsmSymbol symbol);
void asm_define_symbol(Cpm *cpm, AsmSymbol symbol, AsmSymbolKind kind, uint16_t value);

/* How much of the table is in use, from 0 to about FFh. */
uint32_t asm_use_factor(Cpm *cpm);

#endif
