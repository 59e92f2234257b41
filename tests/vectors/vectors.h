/* Runs published single-instruction test cases, one to a line, with fields parted by "|" and numbers in hex.
 */
#ifndef TESTS_VECTORS_H
#define TESTS_VECTORS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { VECTOR_FIELDS = 7 };
enum { FIELD_NAME, FIELD_REGISTERS_BEFORE, FIELD_MEMORY_BEFORE, FIELD_REGISTERS_AFTER, FIELD_MEMORY_AFTER };

typedef struct Vector {
    const char *fields[VECTOR_FIELDS];
    char failure[96]; /* the first difference; empty while there is none */
} Vector;

void vector_expect(Vector *vector, const char *what, uint32_t actual, uint32_t expected);

/* Reads the next number, passing over any blanks and colons before it. False at the end of the field. */
bool vector_next(const char **text, uint32_t *number);
void vector_numbers(Vector *vector, int field, uint32_t *numbers, size_t count);

/* What the case expects at an address afterwards. False if it does not list the address. */
bool vector_final_byte(const Vector *vector, uint32_t address, uint8_t *value);

/* `size` is a power of two. The check clears what the case names, which leaves memory all zero. */
void vector_load_memory(const Vector *vector, uint8_t *memory, uint32_t size);
void vector_check_memory(Vector *vector, uint8_t *memory, uint32_t size);

void vector_run_z80(Vector *vector);
void vector_run_i8088(Vector *vector);

#endif
