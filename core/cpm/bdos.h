/* BDOS functions 0 to 40 as CP/M 2.2 has them, apart from any processor's registers. */
#ifndef CORE_CPM_BDOS_H
#define CORE_CPM_BDOS_H

#include "core/cpm/address.h"
#include "core/cpm/machine.h"

typedef enum BdosFunction {
    BDOS_SYSTEM_RESET,
    BDOS_CONSOLE_INPUT,
    BDOS_CONSOLE_OUTPUT,
    BDOS_READER_INPUT,
    BDOS_PUNCH_OUTPUT,
    BDOS_LIST_OUTPUT,
    BDOS_DIRECT_CONSOLE,
    BDOS_GET_IOBYTE,
    BDOS_SET_IOBYTE,
    BDOS_PRINT_STRING,
    BDOS_READ_LINE,
    BDOS_CONSOLE_STATUS,
    BDOS_VERSION,
    BDOS_RESET_DISKS,
    BDOS_SELECT_DISK,
    BDOS_OPEN,
    BDOS_CLOSE,
    BDOS_SEARCH_FIRST,
    BDOS_SEARCH_NEXT,
    BDOS_DELETE,
    BDOS_READ_SEQUENTIAL,
    BDOS_WRITE_SEQUENTIAL,
    BDOS_MAKE,
    BDOS_RENAME,
    BDOS_LOGIN_VECTOR,
    BDOS_CURRENT_DISK,
    BDOS_SET_DMA,
    BDOS_ALLOCATION_VECTOR,
    BDOS_PROTECT_DISK,
    BDOS_READ_ONLY_VECTOR,
    BDOS_SET_ATTRIBUTES,
    BDOS_DISK_PARAMETERS,
    BDOS_USER,
    BDOS_READ_RANDOM,
    BDOS_WRITE_RANDOM,
    BDOS_FILE_SIZE,
    BDOS_SET_RANDOM_RECORD,
    BDOS_RESET_DRIVES,
    BDOS_WRITE_RANDOM_ZEROED = 40
} BdosFunction;

typedef struct CpmRequest {
    uint8_t function;
    CpmAddress argument; /* DE, with the segment that it points into */
} CpmRequest;

typedef struct CpmBdos {
    CpmRequest request;
    bool started, for_machine, finished;
    uint16_t printed; /* of function 9's string */
    uint16_t result;
    CpmAddress search_fcb;
} CpmBdos;

/* Where a directory search stands. */
typedef struct CpmSearchPlace {
    uint16_t entry;
    uint8_t length; /* how many bytes of the FCB it compares */
} CpmSearchPlace;

/* Offers the call to the machine's hook, then serves it. True if it is over, with its result in bdos.result:
 * the current job is then untouched, so a patched BIOS routine may use files. Otherwise it is now the job. */
bool cpm_bdos_call(Cpm *cpm, CpmRequest request);

/* Functions from BDOS_VERSION on, which never wait. A fault is left to the caller: see cpm_failed.
 * Function 13 also sets the DMA offset to 80h; function 26 keeps the DMA segment. */
uint16_t cpm_bdos_disk_function(Cpm *cpm, CpmRequest request);

/* For a BDOS whose searches outlast other calls: function 18 goes on from a place that is given back. */
CpmSearchPlace cpm_search_place(const Cpm *cpm);
void cpm_resume_search(Cpm *cpm, CpmSearchPlace place, CpmAddress fcb);

/* For the machine's hook: the call's function, and its result. */
uint8_t cpm_called_function(const Cpm *cpm);
void cpm_set_result(Cpm *cpm, uint16_t result);

CpmStep cpm_bdos_step(Cpm *cpm);
void cpm_bdos_state(CpmBdos *bdos, State *state);

#endif
