#include "core/cpm/bdos.h"

#include "core/base/bytes.h"
#include "core/cpm/batch.h"
#include "core/cpm/cpm.h"
#include "core/cpm/directory.h"

#include <string.h>

enum { VERSION_2_2 = 0x22, CALL_CYCLES = 150, STRING_CHUNK = 64 };
enum { ASK_USER = 0xFF, DIRECT_INPUT = 0xFF, DIRECT_STATUS = 0xFE };

static uint8_t (*const file_functions[])(Cpm *cpm, uint8_t *fcb) = {
    [BDOS_OPEN] = cpm_open,
    [BDOS_CLOSE] = cpm_close,
    [BDOS_DELETE] = cpm_delete,
    [BDOS_READ_SEQUENTIAL] = cpm_read_sequential,
    [BDOS_WRITE_SEQUENTIAL] = cpm_write_sequential,
    [BDOS_MAKE] = cpm_make,
    [BDOS_RENAME] = cpm_rename,
    [BDOS_SET_ATTRIBUTES] = cpm_set_attributes,
    [BDOS_READ_RANDOM] = cpm_read_random,
    [BDOS_WRITE_RANDOM] = cpm_write_random,
    [BDOS_FILE_SIZE] = cpm_file_size,
    [BDOS_SET_RANDOM_RECORD] = cpm_set_random_record,
    [BDOS_WRITE_RANDOM_ZEROED] = cpm_write_random_zeroed,
};

/* Only the bytes that changed go back: a short FCB is followed by other data, perhaps by the DMA buffer. */
static uint8_t file_function(Cpm *cpm, uint8_t function, CpmAddress address)
{
    uint8_t before[FCB_SIZE], fcb[FCB_SIZE], record[RECORD_SIZE];
    bool searching = function == BDOS_SEARCH_FIRST || function == BDOS_SEARCH_NEXT;
    cpm_copy_from_guest(cpm, before, address, sizeof before);
    memcpy(fcb, before, sizeof fcb);
    cpm->files.search_begun = false;
    uint8_t result = function == BDOS_SEARCH_FIRST  ? cpm_search_first(cpm, fcb, record)
                     : function == BDOS_SEARCH_NEXT ? cpm_search_next(cpm, fcb, record)
                                                    : file_functions[function](cpm, fcb);
    if (cpm_failed(cpm))
        return result;
    if (cpm->files.search_begun)
        cpm->bdos.search_fcb = address;
    if (searching)
        cpm_copy_to_guest(cpm, cpm->files.dma, record, sizeof record);
    for (uint32_t i = 0; i < sizeof fcb; i++)
        if (fcb[i] != before[i])
            *cpm_byte(cpm, address, i) = fcb[i];
    return result;
}

uint16_t cpm_bdos_disk_function(Cpm *cpm, CpmRequest request)
{
    CpmFiles *files = &cpm->files;
    uint16_t word = request.argument.offset;
    uint8_t byte = (uint8_t)word;
    switch (request.function) {
    case BDOS_VERSION: return VERSION_2_2;
    case BDOS_RESET_DISKS:
        cpm_set_dma(cpm, (CpmAddress){files->dma.segment, CPM_DEFAULT_DMA});
        return cpm_reset_disks(cpm, 0);
    case BDOS_SELECT_DISK: return cpm_select(cpm, byte);
    case BDOS_SEARCH_FIRST: return file_function(cpm, request.function, request.argument);
    case BDOS_SEARCH_NEXT: return file_function(cpm, request.function, cpm->bdos.search_fcb);
    case BDOS_LOGIN_VECTOR: return files->logged_in;
    case BDOS_CURRENT_DISK: return files->drive;
    case BDOS_SET_DMA: cpm_set_dma(cpm, (CpmAddress){files->dma.segment, word}); return 0;
    case BDOS_ALLOCATION_VECTOR: return cpm_drive_table(cpm, DPH_ALV);
    case BDOS_PROTECT_DISK: cpm_protect_drive(cpm); return 0;
    case BDOS_READ_ONLY_VECTOR: return files->read_only;
    case BDOS_DISK_PARAMETERS: return cpm_drive_table(cpm, DPH_DPB);
    case BDOS_USER:
        if (byte == ASK_USER)
            return files->user;
        files->user = byte & CPM_USER_BITS;
        return 0;
    case BDOS_RESET_DRIVES:
        files->logged_in &= (uint16_t)~word;
        files->read_only &= (uint16_t)~word;
        return 0;
    default:
        if (request.function < COUNT(file_functions) && file_functions[request.function])
            return file_function(cpm, request.function, request.argument);
        return 0;
    }
}

/* A search that meets a bad sector must be able to start again from where it stood. */
static uint16_t try_disk_function(Cpm *cpm, CpmRequest request)
{
    uint16_t entry = cpm->files.entry;
    uint16_t result = cpm->processor->disk_function ? cpm->processor->disk_function(cpm, request)
                                                    : cpm_bdos_disk_function(cpm, request);
    if (cpm_failed(cpm))
        cpm->files.entry = entry;
    return result;
}

static CpmStep print_string(Cpm *cpm)
{
    CpmBdos *bdos = &cpm->bdos;
    for (uint32_t i = 0; i < STRING_CHUNK && !bdos->finished; i++) {
        uint8_t byte = *cpm_byte(cpm, bdos->request.argument, bdos->printed++);
        bdos->finished = byte == '$';
        if (!bdos->finished)
            cpm_send(cpm, CPM_TO_CONSOLE, byte);
    }
    return CPM_AGAIN;
}

static CpmStep finish_with(Cpm *cpm, CpmOutput output, uint8_t byte)
{
    cpm_send(cpm, output, byte);
    cpm->bdos.finished = true;
    return CPM_AGAIN;
}

static CpmStep begin_console_function(Cpm *cpm)
{
    CpmBdos *bdos = &cpm->bdos;
    uint8_t byte = (uint8_t)bdos->request.argument.offset;
    switch (bdos->request.function) {
    case BDOS_CONSOLE_INPUT: return cpm_ask(cpm, CPM_ASK_ECHOED_KEY);
    case BDOS_CONSOLE_OUTPUT: return finish_with(cpm, CPM_TO_CONSOLE, byte);
    case BDOS_READER_INPUT: return cpm_ask(cpm, CPM_ASK_READER);
    case BDOS_PUNCH_OUTPUT: return finish_with(cpm, CPM_TO_PUNCH, byte);
    case BDOS_LIST_OUTPUT: return finish_with(cpm, CPM_TO_LIST, byte);
    case BDOS_DIRECT_CONSOLE:
        if (byte == DIRECT_INPUT || byte == DIRECT_STATUS)
            return cpm_ask(cpm, byte == DIRECT_INPUT ? CPM_ASK_RAW_POLL : CPM_ASK_RAW_STATUS);
        return finish_with(cpm, CPM_TO_RAW_CONSOLE, byte);
    case BDOS_GET_IOBYTE: bdos->result = *cpm_iobyte(cpm); return CPM_DONE;
    case BDOS_SET_IOBYTE: *cpm_iobyte(cpm) = byte; return CPM_DONE;
    case BDOS_READ_LINE: bdos->finished = true; return cpm_read_line(cpm, bdos->request.argument);
    case BDOS_CONSOLE_STATUS: return cpm_ask(cpm, CPM_ASK_STATUS);
    default: return CPM_REBOOT;
    }
}

/* What a hook has printed is sent before the call returns. */
static CpmStep after_machine_step(Cpm *cpm, CpmStep step)
{
    cpm->bdos.finished = step == CPM_DONE && !cpm_failed(cpm);
    return step == CPM_DONE || step == CPM_NOT_MINE ? CPM_AGAIN : step;
}

CpmStep cpm_bdos_step(Cpm *cpm)
{
    CpmBdos *bdos = &cpm->bdos;
    if (bdos->finished)
        return CPM_DONE;
    if (bdos->for_machine && cpm->machine->bdos)
        return after_machine_step(cpm, cpm->machine->bdos(cpm->owner, false));
    if (bdos->request.function >= BDOS_VERSION) {
        bdos->result = try_disk_function(cpm, bdos->request);
        return CPM_DONE;
    }
    if (bdos->request.function == BDOS_PRINT_STRING)
        return print_string(cpm);
    if (bdos->started) {
        bdos->result = cpm->console.answer;
        return CPM_DONE;
    }
    bdos->started = true;
    return begin_console_function(cpm);
}

static void become_job(Cpm *cpm, CpmRequest request)
{
    cpm->job = CPM_JOB_BDOS;
    cpm->bdos = (CpmBdos){.request = request, .search_fcb = cpm->bdos.search_fcb};
}

static bool standard_call(Cpm *cpm, CpmRequest request)
{
    cpm_spend(cpm, CALL_CYCLES);
    cpm_forget_faults(cpm);
    if (request.function >= BDOS_VERSION) {
        cpm->bdos.result = try_disk_function(cpm, request);
        if (!cpm_failed(cpm))
            return true;
    }
    cpm_console_abandon(cpm);
    become_job(cpm, request);
    return false;
}

bool cpm_bdos_call(Cpm *cpm, CpmRequest request)
{
    if (!cpm->machine->bdos)
        return standard_call(cpm, request);
    CpmRequest outer = cpm->bdos.request;
    uint16_t already_queued = cpm->console.queued;
    cpm_forget_faults(cpm);
    cpm->bdos.request = request;
    cpm->bdos.result = 0;
    CpmStep step = cpm->machine->bdos(cpm->owner, true);
    cpm->bdos.request = outer;
    if (step == CPM_NOT_MINE)
        return standard_call(cpm, request);
    cpm_spend(cpm, CALL_CYCLES);
    if (step == CPM_DONE && cpm->console.queued == already_queued && !cpm_failed(cpm))
        return true;
    uint16_t result = cpm->bdos.result;
    become_job(cpm, request);
    cpm->bdos.for_machine = true;
    cpm->bdos.result = result;
    cpm->console.reboot_when_sent = after_machine_step(cpm, step) == CPM_REBOOT;
    return false;
}

void cpm_set_result(Cpm *cpm, uint16_t result)
{
    cpm->bdos.result = result;
}

CpmSearchPlace cpm_search_place(const Cpm *cpm)
{
    return (CpmSearchPlace){cpm->files.entry, cpm->files.search_length};
}

void cpm_resume_search(Cpm *cpm, CpmSearchPlace place, CpmAddress fcb)
{
    cpm->files.entry = place.entry;
    cpm->files.search_length = place.length;
    cpm->bdos.search_fcb = fcb;
}

uint8_t cpm_called_function(const Cpm *cpm)
{
    return cpm->bdos.request.function;
}

void cpm_bdos_state(CpmBdos *bdos, State *state)
{
    state_u8(state, &bdos->request.function);
    cpm_address_state(&bdos->request.argument, state);
    state_bool(state, &bdos->started);
    state_bool(state, &bdos->for_machine);
    state_bool(state, &bdos->finished);
    state_u16(state, &bdos->printed);
    state_u16(state, &bdos->result);
    cpm_address_state(&bdos->search_fcb, state);
}
