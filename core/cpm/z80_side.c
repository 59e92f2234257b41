#include "core/cpm/z80_side.h"

#include "core/cpm/cpm.h"

const CpmZ80Side *cpm_z80_side(const Cpm *cpm)
{
    return cpm->machine->z80_side ? cpm->machine->z80_side : cpm->processor->z80_side;
}

CpmZ80 cpm_z80(Cpm *cpm)
{
    const CpmZ80Side *side = cpm_z80_side(cpm);
    return side ? side->describe(cpm) : (CpmZ80){0};
}
