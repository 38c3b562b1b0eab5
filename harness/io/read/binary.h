/* Numbers as binary files store them. */
#ifndef HARNESS_IO_READ_BINARY_H
#define HARNESS_IO_READ_BINARY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MACHINE_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

typedef struct {
    size_t size; /* in bytes: 1, 2, 4 or 8 */
    char kind;   /* as NumPy writes it: f, i, u or b */
    bool big_endian;
} binary_type;

/* An array in memory. Its steps count entries. */
typedef struct {
    const unsigned char *bytes;
    binary_type type;
    size_t rows, columns, row_step, column_step;
} binary_array;

double binary_entry(const binary_array *a, size_t i, size_t j);
uint64_t binary_unsigned(const unsigned char *bytes, size_t size, bool big_endian);
double binary_decode(binary_type type, const unsigned char *bytes);

/* x + y as SciPy forms it: booleans by `or`, and float32 rounded. Integers do not wrap. */
double binary_add(binary_type type, double x, double y);

/* The bits of the significand; 0 for an integer. */
int binary_digits(binary_type type);

#endif
