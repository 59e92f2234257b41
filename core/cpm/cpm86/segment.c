#include "core/cpm/cpm86/segment.h"

#include "core/base/bytes.h"

enum { OPCODE_RET = 0xC3, OPCODE_IRET = 0xCF, OPCODE_JMP = 0xE9, OPCODE_NOP = 0x90 };
enum { VECTORS = 256, VECTOR_SIZE = 4, CONSOLE_WIDTH = 80, BLOCK_SIZE = 2048 };

_Static_assert(TABLES_FIRST + 2 * BLOCK_SIZE <= TABLES_LIMIT && (int)CPM_MIN_TABLES_SIZE <= BLOCK_SIZE,
               "the tables fit, however aligned");
_Static_assert(BIOS_IOBYTE + 1 <= CPM86_SYSTEM_SIZE, "the BIOS fits");

/* The first offset for tables that lies so far into a block. */
static uint16_t place_in_block(uint16_t system_segment, uint32_t place)
{
    uint32_t first = (uint32_t)system_segment * CPM86_PARAGRAPH + TABLES_FIRST;
    return (uint16_t)(TABLES_FIRST + (place - first) % BLOCK_SIZE);
}

CpmRange cpm86_tables(uint16_t system_segment)
{
    uint16_t start = place_in_block(system_segment, 0);
    return (CpmRange){start, (uint16_t)(start + BLOCK_SIZE)};
}

uint16_t cpm86_version_1_tables(uint16_t system_segment)
{
    enum { PLACE = 288 };
    return place_in_block(system_segment, PLACE);
}

static void lay_stub(Cpm *cpm, uint32_t offset, uint8_t next_opcode)
{
    const uint8_t stub[STUB_SIZE] = {I8088_TRAP_PREFIX, I8088_TRAP_OPCODE, next_opcode};
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, offset), stub, sizeof stub);
}

static void set_vector(Cpm *cpm, uint32_t vector, uint16_t offset)
{
    put_le16(cpm->ram + vector * VECTOR_SIZE, offset);
    put_le16(cpm->ram + vector * VECTOR_SIZE + 2, cpm->system_segment);
}

static uint16_t jump_distance(unsigned entry)
{
    return (uint16_t)(cpm86_bios_stub(entry) - cpm86_bios_jump(entry + 1));
}

void cpm86_lay_bios(Cpm86 *system)
{
    Cpm *cpm = &system->cpm;
    for (uint32_t offset = 0; offset < CPM86_SYSTEM_SIZE; offset++)
        *cpm_system_byte(cpm, offset) = 0;
    for (uint32_t vector = 0; vector < VECTORS; vector++)
        set_vector(cpm, vector, UNUSED_INTERRUPT);
    for (unsigned entry = 0; entry < BIOS86_ENTRIES; entry++) {
        *cpm_system_byte(cpm, cpm86_bios_jump(entry)) = OPCODE_JMP;
        cpm_set_system_word(cpm, cpm86_bios_jump(entry) + 1U, jump_distance(entry));
        lay_stub(cpm, cpm86_bios_stub(entry), OPCODE_RET);
    }
    *cpm_system_byte(cpm, BIOS_REGION_TABLE) = 1;
    cpm_set_system_word(cpm, BIOS_REGION_TABLE + 1, system->memory.region.base);
    cpm_set_system_word(cpm, BIOS_REGION_TABLE + 3, system->memory.region.length);
    *cpm_system_byte(cpm, DATA_CONSOLE_WIDTH) = CONSOLE_WIDTH;
}

void cpm86_lay_system(Cpm *cpm)
{
    static const uint16_t traps[] = {CCP_COLD,
                                     CCP_PROMPT,
                                     CCP_WARM,
                                     BDOS_CONTINUE,
                                     BDOS_GUEST_RETURNED,
                                     BDOS_BIOS_RETURNED,
                                     BDOS_DISK_ENTRY_RETURNED};
    for (size_t n = 0; n < COUNT(traps); n++)
        lay_stub(cpm, traps[n], OPCODE_NOP);
    lay_stub(cpm, BDOS_CALL, OPCODE_IRET);
    *cpm_system_byte(cpm, UNUSED_INTERRUPT) = OPCODE_IRET;
    set_vector(cpm, CPM86_BDOS_VECTOR, BDOS_CALL);
}

bool cpm86_bios_is_patched(Cpm *cpm, BiosEntry entry, uint16_t *address)
{
    *address = cpm86_bios_jump(entry);
    return *cpm_system_byte(cpm, *address) != OPCODE_JMP ||
           cpm_system_word(cpm, *address + 1U) != jump_distance(entry) ||
           *cpm_system_byte(cpm, cpm86_bios_stub(entry)) != I8088_TRAP_PREFIX;
}

void cpm86_publish(Cpm *cpm)
{
    cpm_set_system_word(cpm, DATA_DMA_OFFSET, cpm->files.dma.offset);
    cpm_set_system_word(cpm, DATA_DMA_SEGMENT, cpm->files.dma.segment);
    *cpm_system_byte(cpm, DATA_DRIVE) = cpm->files.drive;
    *cpm_system_byte(cpm, DATA_USER) = cpm->files.user;
    *cpm_system_byte(cpm, DATA_PRINTER_COPY) = cpm->console.copy_to_printer;
}
