/* Matrices whose diagonals repeat. */
#ifndef GENERATORS_PATTERN_H
#define GENERATORS_PATTERN_H

#include "common/tridiag.h"

/* Fills n entries with the `length` values, over and over. */
static inline void pattern_repeat(double *entries, size_t n, const double *values, size_t length)
{
    for (size_t i = 0; i < n; i++)
        entries[i] = values[i % length];
}

static inline void pattern_toeplitz(tridiag *a, double sub, double diagonal, double super)
{
    pattern_repeat(a->dl, a->n, &sub, 1);
    pattern_repeat(a->d, a->n, &diagonal, 1);
    pattern_repeat(a->du, a->n, &super, 1);
}

#endif
