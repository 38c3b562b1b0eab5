/* The digits of a double, for files of millions of numbers: trying 15, 16 and 17 of them with
 * printf and strtod takes six times as long as number_format does with this. It works to about 115
 * bits, and declines where that leaves a rounding in doubt or the double is not normal. The caller
 * then asks the C library. */
#ifndef COMMON_NUMBER_DECIMAL_H
#define COMMON_NUMBER_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t digits;
    int exponent; /* the value is digits * 10^exponent */
} decimal;

/* Rounds a positive value to the first of 15, 16 and 17 significant digits that reads back to it;
 * *count is that number of digits. */
bool decimal_from_double(double value, decimal *d, int *count);

#endif
