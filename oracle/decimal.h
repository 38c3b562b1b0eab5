/* The entries of the exact inverse Y in decimal, correctly rounded to any number of digits. */
#ifndef ORACLE_DECIMAL_H
#define ORACLE_DECIMAL_H

#include "oracle/factors.h"

typedef struct {
    const tridiag *a;
    size_t digits;
    factors y;           /* y.singular says whether A is singular */
    char *below, *above; /* room for the digits of the two ends of an entry's enclosure */
} decimal_inverse;

/* A must be finite, and is not copied. False without memory; decimal_free is safe either way. */
bool decimal_init(decimal_inverse *x, const tridiag *a, size_t digits);
void decimal_free(decimal_inverse *x);

/* Writes Y(i,j) of a non-singular A as "-1.250e-03", rounded to nearest with ties to even. An entry
 * is written as "0" only if it is exactly zero. */
void decimal_put_entry(decimal_inverse *x, size_t i, size_t j, FILE *out);

#endif
