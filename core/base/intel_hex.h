/* Intel's HEX format, a record at a time. A record is a colon and pairs of digits: its count of data bytes,
 * their address, its type, the data and a checksum. */
#ifndef CORE_BASE_INTEL_HEX_H
#define CORE_BASE_INTEL_HEX_H

#include <stdbool.h>
#include <stdint.h>

enum { HEX_RECORD_MARK = ':', HEX_MAX_DATA = 255 };

/* The most characters that follow a colon. */
enum { HEX_MAX_DIGITS = 2 * (4 + HEX_MAX_DATA + 1) };

typedef struct HexRecord {
    uint8_t count, type;
    uint16_t address;
    uint8_t data[HEX_MAX_DATA];
    bool is_empty;     /* the count was read, and is 0: CP/M ends a file so, whatever follows */
    uint8_t data_read; /* less than `count` after a bad digit */
} HexRecord;

typedef enum HexResult { HEX_VALID, HEX_BAD_DIGIT, HEX_BAD_CHECKSUM } HexResult;

/* Gives the next character, or anything but a digit where there is none. */
typedef int32_t (*HexSource)(void *context);

/* Reads what follows a colon, and no character past the record or past a bad digit. Fields that were not
 * reached are 0. */
HexResult hex_read_record(HexSource source, void *context, HexRecord *record);

/* 0 to 15 for a digit in either case, and otherwise -1. */
int32_t hex_digit(int32_t character);

#endif
