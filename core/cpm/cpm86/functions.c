#include "core/cpm/cpm86/functions.h"

#include "core/base/bytes.h"
#include "core/cpm/command.h"
#include "core/cpm/cpm86/loader.h"
#include "core/cpm/cpm86/segment.h"
#include "core/cpm/directory.h"

#include <string.h>

enum { FAILED = 0xFF, NO_SUCH_FUNCTION = 0xFFFF, NOT_LOADED = 0xFFFF };
enum { FCB_OF_USER_0 = 8, SEQUENTIAL_FCB_SIZE = FCB_RANDOM }; /* the first is in the top bit */

/* --- Files --- */

uint8_t cpm86_open(Cpm *cpm, uint8_t *fcb)
{
    uint8_t user = cpm->files.user, shared[FCB_SIZE];
    fcb[FCB_OF_USER_0] &= (uint8_t)~CPM_ATTRIBUTE;
    uint8_t result = cpm_open(cpm, fcb);
    if (result != CPM_NOT_FOUND || user == 0 || cpm_failed(cpm))
        return result;
    memcpy(shared, fcb, sizeof shared);
    cpm->files.user = 0;
    result = cpm_open(cpm, shared);
    cpm->files.user = user;
    if (result == CPM_NOT_FOUND || !(shared[FCB_SYSTEM] & CPM_ATTRIBUTE))
        return CPM_NOT_FOUND;
    shared[FCB_OF_USER_0] |= CPM_ATTRIBUTE;
    memcpy(fcb, shared, sizeof shared);
    return result;
}

uint8_t cpm86_owner(const Cpm *cpm, const uint8_t *fcb)
{
    return fcb[FCB_OF_USER_0] & CPM_ATTRIBUTE && fcb[FCB_SYSTEM] & CPM_ATTRIBUTE ? 0 : cpm->files.user;
}

static uint16_t open_file(Cpm *cpm, CpmAddress address)
{
    uint8_t fcb[FCB_SIZE];
    cpm_copy_from_guest(cpm, fcb, address, sizeof fcb);
    uint8_t result = cpm86_open(cpm, fcb);
    if (!cpm_failed(cpm))
        cpm_copy_to_guest(cpm, address, fcb, SEQUENTIAL_FCB_SIZE);
    return result;
}

static uint16_t load_program(Cpm *cpm, CpmAddress address)
{
    uint8_t fcb[FCB_SIZE];
    uint16_t base_page = 0;
    cpm_copy_from_guest(cpm, fcb, address, sizeof fcb);
    if (cpm86_load(cpm86_of(cpm), fcb, CPM86_REQUESTED, &base_page) != CPM86_LOADED)
        return NOT_LOADED;
    cpm_copy_to_guest(cpm, address, fcb, SEQUENTIAL_FCB_SIZE);
    return base_page;
}

/* A file borrowed from user 0 can only be read. Its mark is put back, as each new extent wipes it. */
static uint16_t use_open_file(Cpm *cpm, CpmRequest request, bool writes)
{
    uint8_t fcb[FCB_SIZE], user = cpm->files.user;
    cpm_copy_from_guest(cpm, fcb, request.argument, sizeof fcb);
    uint8_t owner = cpm86_owner(cpm, fcb);
    if (writes && owner != user) {
        cpm_fail(cpm, CPM_FAULT_FILE_READ_ONLY, cpm_drive_of(cpm, fcb));
        return FAILED;
    }
    cpm->files.user = owner;
    uint16_t result = request.function == BDOS86_LOAD ? load_program(cpm, request.argument)
                                                      : cpm_bdos_disk_function(cpm, request);
    cpm->files.user = user;
    if (owner != user)
        *cpm_byte(cpm, request.argument, FCB_OF_USER_0) |= CPM_ATTRIBUTE;
    return result;
}

/* --- Memory --- */

static bool serve_memory_request(Cpm86Memory *memory, uint8_t function, Cpm86Range *range)
{
    if (function == BDOS86_ALLOCATE)
        return cpm86_allocate(memory, range, CPM86_REQUESTED);
    if (function == BDOS86_ALLOCATE_AT)
        return cpm86_allocate_at(memory, *range, CPM86_REQUESTED);
    if (function == BDOS86_MAX_MEMORY)
        range->base = cpm86_largest_free(memory).base;
    uint16_t room = cpm86_free_at(memory, range->base);
    range->length = room < range->length ? room : range->length;
    return range->length != 0;
}

/* The argument is a control block: base, length, and a byte that says "all" to function 57 and comes back
 * from the others as "there is more". */
static uint16_t memory_function(Cpm *cpm, CpmRequest request)
{
    enum { BASE = 0, LENGTH = 2, EXTRA = 4, BLOCK_SIZE = 5, ALL = 0xFF };
    Cpm86Memory *memory = &cpm86_of(cpm)->memory;
    uint8_t block[BLOCK_SIZE];
    cpm_copy_from_guest(cpm, block, request.argument, sizeof block);
    Cpm86Range range = {get_le16(block + BASE), get_le16(block + LENGTH)};
    if (request.function == BDOS86_FREE) {
        if (block[EXTRA] != ALL)
            return cpm86_release(memory, range) ? 0 : FAILED;
        cpm86_release_up_to(memory, CPM86_REQUESTED);
        return 0;
    }
    if (!serve_memory_request(memory, request.function, &range))
        return FAILED;
    Cpm86Memory rest = *memory;
    cpm86_allocate_at(&rest, range, CPM86_REQUESTED);
    put_le16(block + BASE, range.base);
    put_le16(block + LENGTH, range.length);
    block[EXTRA] = cpm86_largest_free(&rest).length != 0;
    cpm_copy_to_guest(cpm, request.argument, block, sizeof block);
    return 0;
}

uint16_t cpm86_function(Cpm *cpm, CpmRequest request)
{
    switch (request.function) {
    case BDOS_RESET_DISKS:
        return cpm_reset_disks(cpm, *cpm_system_byte(cpm, DATA_RESET_DRIVE) % CPM_MAX_DRIVES);
    case BDOS_OPEN: return open_file(cpm, request.argument);
    case BDOS_CLOSE:
    case BDOS_READ_SEQUENTIAL:
    case BDOS_READ_RANDOM:
    case BDOS_FILE_SIZE:
    case BDOS86_LOAD: return use_open_file(cpm, request, false);
    case BDOS_WRITE_SEQUENTIAL:
    case BDOS_WRITE_RANDOM:
    case BDOS_WRITE_RANDOM_ZEROED: return use_open_file(cpm, request, true);
    case BDOS86_FLUSH: return 0;
    case BDOS86_SYSTEM_DATA: return SYSTEM_DATA;
    case BDOS86_SET_DMA_SEGMENT:
        cpm_set_dma(cpm, (CpmAddress){request.argument.offset, cpm->files.dma.offset});
        return 0;
    case BDOS86_GET_DMA: return cpm->files.dma.offset;
    case BDOS86_MAX_MEMORY:
    case BDOS86_MAX_MEMORY_AT:
    case BDOS86_ALLOCATE:
    case BDOS86_ALLOCATE_AT:
    case BDOS86_FREE: return memory_function(cpm, request);
    case BDOS86_FREE_ALL: cpm86_release_up_to(&cpm86_of(cpm)->memory, CPM86_RESIDENT); return 0;
    default:
        return request.function <= BDOS_WRITE_RANDOM_ZEROED ? cpm_bdos_disk_function(cpm, request)
                                                            : NO_SUCH_FUNCTION;
    }
}
