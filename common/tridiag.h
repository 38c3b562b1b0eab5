/* A tridiagonal matrix in LAPACK's three arrays. Indices count from 0. */
#ifndef COMMON_TRIDIAG_H
#define COMMON_TRIDIAG_H

#include <stdbool.h>
#include <stddef.h>

#include "common/float_format.h"

/* The largest order that a file or a generator may ask for. */
#define TRIDIAG_MAX_ORDER ((size_t)100000000)

typedef struct {
    size_t n;
    double *dl; /* dl[i] = A(i+1,i) */
    double *d;  /* d[i]  = A(i,i) */
    double *du; /* du[i] = A(i,i+1) */
} tridiag;

/* The zero matrix of order n >= 1; false without memory. Each array has n elements, so dl[n-1]
 * and du[n-1] exist; they are no part of the matrix. */
bool tridiag_init(tridiag *a, size_t n);

/* Also takes a zeroed struct, or one already freed. */
void tridiag_free(tridiag *a);

/* Initialises `copy` as A with each entry rounded to p; an entry may overflow to infinity. */
bool tridiag_copy(tridiag *copy, const tridiag *a, const float_format *p);

bool tridiag_is_finite(const tridiag *a);

/* A(i,j), which is zero outside the band. */
double tridiag_entry(const tridiag *a, size_t i, size_t j);

/* The binary exponents of the smallest and the largest entry, zeros apart. */
typedef struct {
    int least, most;
} exponent_range;

exponent_range tridiag_exponents(const tridiag *a);

/* Multiplies A by the power of two that gives its largest entry this exponent, and rounds it to p.
 * Returns whether that was exact. */
bool tridiag_rescale(tridiag *a, int exponent, const float_format *p);

#endif
