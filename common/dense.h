/* A square matrix in any format, column-major. Indices count from 0. */
#ifndef COMMON_DENSE_H
#define COMMON_DENSE_H

#include "common/float_format.h"
#include "common/problem.h"

typedef struct {
    size_t n, ld; /* X(i,j) is element i + j*ld of data */
    const float_format *precision;
    void *data; /* doubles or floats, as the format is stored */
} dense;

/* The shape that dense_init gives, without data. Columns of a large matrix start on cache lines,
 * an odd number of lines apart: a power of two makes dgtsv three times slower. */
dense dense_shape(size_t n, const float_format *p);

size_t dense_bytes(const dense *x);

/* Refuses an order whose matrix would not fit in this machine's memory; the message gives the
 * size and the commands that need only O(n). */
bool dense_check_fits(size_t n, const float_format *p, problem *why);

/* Checks that the matrix fits and allocates it. The entries are not set. */
bool dense_init(dense *x, size_t n, const float_format *p, problem *why);

/* Also takes a zeroed struct. */
void dense_free(dense *x);

/* Column j as n doubles. */
void dense_column(const dense *x, size_t j, double *column);

static inline double dense_entry(const dense *x, size_t i, size_t j)
{
    size_t at = i + j * x->ld;
    if (x->precision->storage == STORED_AS_FLOAT)
        return ((const float *)x->data)[at];
    return ((const double *)x->data)[at];
}

/* The value must be a number of the format. */
static inline void dense_set(dense *x, size_t i, size_t j, double value)
{
    if (x->precision->storage == STORED_AS_DOUBLE)
        ((double *)x->data)[i + j * x->ld] = value;
    else
        ((float *)x->data)[i + j * x->ld] = (float)value;
}

#endif
