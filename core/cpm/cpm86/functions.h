/* The BDOS functions that CP/M-86 adds to CP/M 2.2 or changes, other than those that transfer control. */
#ifndef CORE_CPM_CPM86_FUNCTIONS_H
#define CORE_CPM_CPM86_FUNCTIONS_H

#include "core/cpm/cpm86/cpm86.h"

enum {
    BDOS86_CHAIN = 47,
    BDOS86_FLUSH,
    BDOS86_SYSTEM_DATA,
    BDOS86_CALL_BIOS,
    BDOS86_SET_DMA_SEGMENT,
    BDOS86_GET_DMA,
    BDOS86_MAX_MEMORY,
    BDOS86_MAX_MEMORY_AT,
    BDOS86_ALLOCATE,
    BDOS86_ALLOCATE_AT,
    BDOS86_FREE,
    BDOS86_FREE_ALL,
    BDOS86_LOAD
};

/* As cpm_open, but other users also find user 0's system files. The FCB is marked then. */
uint8_t cpm86_open(Cpm *cpm, uint8_t *fcb);

/* The user under whom an open file is to be read. */
uint8_t cpm86_owner(const Cpm *cpm, const uint8_t *fcb);

/* CpmProcessor.disk_function */
uint16_t cpm86_function(Cpm *cpm, CpmRequest request);

#endif
