/* The norms of an n x n matrix that arrives a column at a time. Sums are taken in a fixed order,
 * so they have the same bits with every compiler and vector width. */
#ifndef ORACLE_TALLY_H
#define ORACLE_TALLY_H

#include "oracle/scaled_double.h"

typedef struct {
    size_t n, columns;
    norm_set norms;
    int64_t scale; /* the doubles below are in units of 2^scale */
    double largest_column, squares;
    double *column;   /* the caller fills this, then calls tally_add */
    double *row_sums; /* for the infinity norm */
    double *entries;  /* for the 2-norm */
} tally;

/* False without memory; tally_free is safe either way. */
bool tally_init(tally *t, size_t n, norm_set norms, int64_t scale);
void tally_free(tally *t);

/* Adds t->column, whose entries must be below 2^490. In the Frobenius norm, those below 2^-511
 * may count as zero. */
void tally_add(tally *t);

/* Adds a column of any range. The scale follows the largest entry so far. */
void tally_add_scaled(tally *t, const scaled_double *column);

/* Sets result[p] for each norm of the tally, once, after all n columns. False without memory. */
bool tally_finish(tally *t, scaled_double result[NORM_COUNT]);

/* Bounds how far apart, relatively, rounding can put two tallies of nearly the same matrix. */
static inline double tally_rounding(size_t n)
{
    return (double)(n + 16) * 0x1p-51;
}

#endif
