#include "machines/hp125/extended.h"

#include "core/cpu/z80_code.h"
#include "machines/hp125/cpu.h"

#include "core/base/bytes.h"

enum { EXTENDED_CALL = 255, HP_OEM_NUMBER = 209, HP_REVISION = 1, FAILED = 0, SUCCEEDED = 1 };

enum {
    IDENTIFY = 0,
    READER_STATUS = 112,
    READ_MEMORY_FILE,
    PASS_7_BITS,
    PASS_8_BITS,
    DEFAULT_DATACOMM,
    HPIB_OUTPUT = 118,
    WRITE_MEMORY_FILE,
    REGION_BOUND,
    CHAIN = 122,
    MESSAGE,
    KEYCODES_OFF,
    KEYCODES_ON,
    JUMP_VECTOR,
    REVISION
};

static uint8_t *buffer_byte(HpCpu *cpu, uint32_t index)
{
    return &cpu->ram[(uint16_t)(cpu->z80.de + index)];
}

static int32_t succeeded_unless_waiting(int32_t answer)
{
    return answer == CPM_WAIT ? CPM_WAIT : SUCCEEDED;
}

static int32_t set_datacomm(HpCpu *cpu, DatacommMode mode)
{
    return succeeded_unless_waiting(hp_link_send(&cpu->link, REQUEST_DATACOMM, (uint8_t)mode));
}

static int32_t set_keycodes(HpCpu *cpu, bool on)
{
    cpu->keycodes_on = on;
    return succeeded_unless_waiting(hp_link_send(&cpu->link, REQUEST_KEYCODES, on));
}

/* Only the printer listens. Here 0 is success. */
static int32_t output_to_hpib(HpCpu *cpu)
{
    enum { NO_LISTENER = 1 };
    const World *world = cpm_world(&cpu->system.cpm);
    if (cpu->z80.de >> 8 != HP_PRINTER_ADDRESS)
        return NO_LISTENER;
    world->print(world->context, (uint8_t)cpu->z80.de);
    return 0;
}

static int32_t region_bound(const HpCpu *cpu, uint8_t code)
{
    int32_t bdos = cpm80_map(&cpu->system.cpm)->bdos, bios = cpm_bios_address(&cpu->system.cpm);
    const int32_t bounds[] = {bdos - CPM80_CCP_SIZE, bdos - 1,        bdos,      bios - 1, bios,
                              HP_RESERVED_RAM - 1,   HP_RESERVED_RAM, UINT16_MAX};
    return code < COUNT(bounds) ? bounds[code] : FAILED;
}

/* The manual says that the length counts the flag, but its example counts only the text. Taking the longer
 * reading, the shorter costs at worst one stray character, and the TPU drops that unless it is printable. */
static int32_t show_message(HpCpu *cpu)
{
    enum { AT_LENGTH, AT_FLAG, AT_TEXT };
    uint8_t text[MAIL_MAX_TEXT];
    size_t length = *buffer_byte(cpu, AT_LENGTH) < sizeof text ? *buffer_byte(cpu, AT_LENGTH) : sizeof text;
    for (uint32_t i = 0; i < length; i++)
        text[i] = *buffer_byte(cpu, AT_TEXT + i);
    if (length && text[length - 1] > '~')
        length--;
    MailRequest request = *buffer_byte(cpu, AT_FLAG) ? REQUEST_WARNING : REQUEST_ERROR;
    return succeeded_unless_waiting(hp_link_send_text(&cpu->link, request, text, length));
}

/* Reads an entry of the BIOS table into the buffer, or exchanges the two. */
static int32_t jump_vector(HpCpu *cpu)
{
    enum { AT_NUMBER, AT_FLAG, AT_JUMP };
    uint8_t number = *buffer_byte(cpu, AT_NUMBER);
    bool writes = *buffer_byte(cpu, AT_FLAG);
    if (number >= BIOS_ENTRIES)
        return FAILED;
    uint8_t *entry = &cpu->ram[cpm_bios_address(&cpu->system.cpm) + number * Z80_JUMP_SIZE];
    for (uint32_t i = 0; i < Z80_JUMP_SIZE; i++) {
        uint8_t old = entry[i];
        if (writes)
            entry[i] = *buffer_byte(cpu, AT_JUMP + i);
        *buffer_byte(cpu, AT_JUMP + i) = old;
    }
    return SUCCEEDED;
}

/* HL, or CPM_WAIT. */
static int32_t serve(HpCpu *cpu, uint8_t sub_function)
{
    enum { NO_MEMORY_FILE = 1 };
    switch (sub_function) {
    case IDENTIFY: return HP_OEM_NUMBER;
    case REVISION: return HP_REVISION;
    case READER_STATUS: return hp_link_ask(&cpu->link, REQUEST_READER_STATUS);
    case PASS_7_BITS: return set_datacomm(cpu, DATACOMM_PASS_7_BITS);
    case PASS_8_BITS: return set_datacomm(cpu, DATACOMM_PASS_8_BITS);
    case DEFAULT_DATACOMM: return set_datacomm(cpu, DATACOMM_DEFAULT);
    case HPIB_OUTPUT: return output_to_hpib(cpu);
    case REGION_BOUND: return region_bound(cpu, (uint8_t)cpu->z80.de);
    case MESSAGE: return show_message(cpu);
    case KEYCODES_OFF: return set_keycodes(cpu, false);
    case KEYCODES_ON: return set_keycodes(cpu, true);
    case JUMP_VECTOR: return jump_vector(cpu);
    case READ_MEMORY_FILE: return cpu->memory_file ? cpu->memory_file : NO_MEMORY_FILE;
    case WRITE_MEMORY_FILE:
        cpu->memory_file = cpu->z80.de;
        cpu->memory_file_aged = false;
        return SUCCEEDED;
    case CHAIN:
        cpu->chain = cpu->z80.de ? CHAIN_COMMAND : CHAIN_WELCOME;
        cpu->chain_buffer = cpu->z80.de;
        return SUCCEEDED;
    default: return FAILED; /* 117 and 121, which HP kept to itself, among them */
    }
}

CpmStep hp_extended_call(void *owner, bool first)
{
    (void)first; /* the link keeps the place of a call that waits */
    HpCpu *cpu = owner;
    Cpm *cpm = &cpu->system.cpm;
    if (cpm_called_function(cpm) != EXTENDED_CALL)
        return CPM_NOT_MINE;
    int32_t result = serve(cpu, (uint8_t)(cpu->z80.bc >> 8));
    if (result == CPM_WAIT)
        return CPM_IDLE;
    cpm_set_result(cpm, (uint16_t)result);
    return CPM_DONE;
}
