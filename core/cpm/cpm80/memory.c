#include "core/cpm/cpm80/memory.h"

#include "core/base/bytes.h"
#include "core/cpu/z80_code.h"

#include <string.h>

static void lay_jump(Cpm *cpm, uint16_t address, uint16_t target)
{
    cpm_write_z80_jump(cpm, cpm_system_address(cpm, address), target);
}

static void lay_stub(Cpm *cpm, uint16_t address)
{
    static const uint8_t stub[STUB_SIZE] = {Z80_TRAP_PREFIX, Z80_TRAP_OPCODE, Z80_RET};
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, address), stub, sizeof stub);
}

bool cpm80_jumps_to(const Cpm *cpm, uint16_t address, uint16_t target)
{
    return *cpm_system_byte(cpm, address) == Z80_JP && cpm_system_word(cpm, address + 1u) == target;
}

bool cpm80_bios_is_patched(const Cpm *cpm, BiosEntry entry)
{
    uint16_t stub = cpm80_bios_stub(cpm, entry);
    return !cpm80_jumps_to(cpm, cpm80_bios_jump(cpm, entry), stub) ||
           *cpm_system_byte(cpm, stub) != Z80_TRAP_PREFIX;
}

bool cpm80_bdos_is_hooked(const Cpm *cpm)
{
    return !cpm80_jumps_to(cpm, BDOS_JUMP, cpm80_bdos(cpm, BDOS_ENTRY)) ||
           !cpm80_jumps_to(cpm, cpm80_bdos(cpm, BDOS_ENTRY), cpm80_bdos(cpm, BDOS_CALL));
}

void cpm80_lay_bios_job(Cpm *cpm)
{
    lay_stub(cpm, cpm80_bios(cpm, BIOS_CONTINUE));
    lay_stub(cpm, cpm80_bios(cpm, BIOS_GUEST_RETURNED));
}

void cpm80_lay_bios(Cpm *cpm)
{
    for (BiosEntry entry = 0; entry < BIOS_ENTRIES; entry++) {
        lay_jump(cpm, cpm80_bios_jump(cpm, entry), cpm80_bios_stub(cpm, entry));
        lay_stub(cpm, cpm80_bios_stub(cpm, entry));
    }
}

void cpm80_lay_system(Cpm *cpm)
{
    static const uint16_t ccp_stubs[] = {CCP_RUN_LINE, CCP_PROMPT, CCP_LINE_READ, CCP_PROGRAM_RETURNED};
    memset(cpm->ram + cpm80_ccp(cpm, 0), 0,
           CPM80_CCP_SIZE + (cpm80_of(cpm)->large ? (size_t)BDOS_STACK : (size_t)CPM80_BDOS_SIZE));
    lay_jump(cpm, cpm80_ccp(cpm, 0), cpm80_ccp(cpm, CCP_RUN_LINE));
    lay_jump(cpm, cpm80_ccp(cpm, Z80_JUMP_SIZE), cpm80_ccp(cpm, CCP_PROMPT));
    *cpm_system_byte(cpm, cpm->line_address) = CPM_LINE_SIZE - 1;
    cpm_set_system_word(cpm, cpm80_ccp(cpm, CCP_LINE_POINTER), cpm->line_address + 2u);
    for (size_t i = 0; i < COUNT(ccp_stubs); i++)
        lay_stub(cpm, cpm80_ccp(cpm, ccp_stubs[i]));

    lay_jump(cpm, cpm80_bdos(cpm, BDOS_ENTRY), cpm80_bdos(cpm, BDOS_CALL));
    for (uint32_t i = 0; i < ERROR_VECTORS; i++)
        cpm_set_system_word(cpm, cpm80_bdos(cpm, BDOS_ERROR_VECTORS + 2 * i),
                            cpm80_bdos(cpm, BDOS_ERROR_HANDLER));
    for (uint32_t offset = BDOS_CALL; offset < BDOS_ERROR_HANDLER; offset += STUB_SIZE)
        lay_stub(cpm, cpm80_bdos(cpm, offset));
    lay_jump(cpm, cpm80_bdos(cpm, BDOS_ERROR_HANDLER), WARM_BOOT_JUMP);

    lay_jump(cpm, WARM_BOOT_JUMP, cpm80_bios_jump(cpm, BIOS_WBOOT));
    lay_jump(cpm, BDOS_JUMP, cpm80_bdos(cpm, BDOS_ENTRY));
}

void cpm80_follow_map(Cpm *cpm)
{
    cpm->bios_address = cpm80_map(cpm)->bios;
    cpm->tables = cpm80_map(cpm)->tables;
    cpm->line_address = cpm80_ccp(cpm, CCP_LINE_BUFFER);
}

void cpm80_change_map(Cpm *cpm, bool large)
{
    uint16_t old_bios = cpm->bios_address;
    if (cpm80_of(cpm)->large == large)
        return;
    cpm80_of(cpm)->large = large;
    cpm80_follow_map(cpm);
    if (cpm->machine->lay_bios)
        cpm->machine->lay_bios(cpm->owner, old_bios);
    cpm80_lay_bios(cpm);
    cpm80_lay_system(cpm);
    cpm_forget_tables(cpm);
    cpm_translator_find_bios(cpm, cpm_system_address(cpm, cpm->bios_address));
}
