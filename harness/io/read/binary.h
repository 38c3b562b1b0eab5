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

uint64_t binary_unsigned(const unsigned char *bytes, size_t size, bool big_endian);
double binary_decode(binary_type type, const unsigned char *bytes);

/* The bits of the significand; 0 for an integer. */
int binary_digits(binary_type type);

#endif
