/* What the DD-CBIOS adds to the built-in system: its tables in RAM, its boot and its disk errors. */
#ifndef MACHINES_ELZET80_BUILTIN_H
#define MACHINES_ELZET80_BUILTIN_H

#include "machines/elzet80/board.h"

/* From the BIOS's base: where its tables begin and end. */
enum { ELZET_COLD_IOBYTE = 0xA1, ELZET_BIOS_TABLES_END = 0x200 };

static inline uint16_t elzet_bios(const Elzet80 *elzet, uint32_t offset)
{
    return (uint16_t)(cpm_bios_address(&elzet->system.cpm) + offset);
}

/* The control strings, which programs may patch: each is a count and that many bytes. */
typedef enum ElzetString {
    ELZET_CLRS,
    ELZET_IVON,
    ELZET_IVOF,
    ELZET_STON,
    ELZET_STOF,
    ELZET_INIC,
    ELZET_INIL,
    ELZET_STRINGS
} ElzetString;

extern const CpmMachine elzet_builtin_system;

/* Loads the tables, as from the system tracks. A later boot leaves patches alone. */
void elzet_builtin_load(Elzet80 *elzet);

/* The bytes of a string as it stands in RAM, cut off at the end of its room. */
const uint8_t *elzet_string(const Elzet80 *elzet, ElzetString string, size_t *count);
bool elzet_string_patched(const Elzet80 *elzet, ElzetString string);

/* Sends a string as part of the built-in system's output. */
void elzet_queue_string(Elzet80 *elzet, ElzetString string, CpmOutput output);

void elzet_builtin_state(ElzetBuiltin *builtin, State *state);

#endif
