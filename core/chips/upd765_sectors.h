/* Private to the uPD765: its commands that work on a track, and the names that both halves use. */
#ifndef CORE_CHIPS_UPD765_SECTORS_H
#define CORE_CHIPS_UPD765_SECTORS_H

#include "core/chips/upd765.h"

typedef enum Upd765Operation {
    FDC_READ_TRACK = 0x02,
    FDC_SPECIFY = 0x03,
    FDC_SENSE_DRIVE = 0x04,
    FDC_WRITE = 0x05,
    FDC_READ = 0x06,
    FDC_RECALIBRATE = 0x07,
    FDC_SENSE_INTERRUPT = 0x08,
    FDC_WRITE_DELETED = 0x09,
    FDC_READ_ID = 0x0A,
    FDC_READ_DELETED = 0x0C,
    FDC_FORMAT = 0x0D,
    FDC_SEEK = 0x0F,
    FDC_SCAN_EQUAL = 0x11,
    FDC_SCAN_LOW = 0x19,
    FDC_SCAN_HIGH = 0x1D,
    FDC_OPERATION_BITS = 0x1F
} Upd765Operation;

/* The second byte of a command. */
enum { FDC_SELECT = 1, FDC_UNIT_BITS = 0x03, FDC_HEAD_BIT = 0x04 };

enum {
    ST0_EQUIPMENT = 0x10,
    ST0_SEEK_END = 0x20,
    ST0_ABNORMAL = 0x40,
    ST0_INVALID = 0x80,
    ST0_READY_CHANGED = 0xC0
};

static inline Upd765Operation upd765_operation(const Upd765 *fdc)
{
    return (Upd765Operation)(fdc->command[0] & FDC_OPERATION_BITS);
}

static inline uint32_t upd765_unit(const Upd765 *fdc)
{
    return fdc->command[FDC_SELECT] & FDC_UNIT_BITS;
}

/* The time that any mechanical wait takes when the timing is not real. */
static inline uint32_t upd765_moment(const Upd765 *fdc)
{
    return fdc->cycles_per_ms / 10;
}

bool upd765_reads_to_cpu(const Upd765 *fdc);
void upd765_start_execution(Upd765 *fdc, uint64_t now);

/* In the phase UPD765_TRANSFER: as upd765_acknowledge. */
uint8_t upd765_transfer_byte(Upd765 *fdc, uint8_t bus, uint64_t now);

/* Acts on the terminal count, in any phase. */
void upd765_end_transfer(Upd765 *fdc, uint64_t now);

/* For when a phase from UPD765_NO_DISK on has reached `due`. */
void upd765_continue_execution(Upd765 *fdc, uint64_t now);

#endif
