/* The factored form. Each triangle of X is an outer product: X(i,j) = row_i column_j where i and j
 * lie in one *segment*, and zero elsewhere. A zero off-diagonal entry starts a new segment. The
 * diagonal belongs to the upper triangle. */
#ifndef LIB_FACTORS_H
#define LIB_FACTORS_H

#include "lib/arrays.h"

/* Neighbouring rows share an exponent, so that a piece of a column is a vector times a number. */
enum { RUN_WINDOW = 384 };
typedef struct {
    int64_t exponent;
    int16_t lowest, highest; /* bound the exponents of the high parts; within +-RUN_WINDOW */
    int32_t peak; /* the largest `highest` of this run and of those in its segment that lie further
                     from the diagonal, relative to this run's exponent; cut to INT32_MAX */
    uint32_t first;   /* row */
    uint32_t segment; /* counted from the top */
} run;

typedef struct {
    double *row_hi, *row_lo; /* in units of 2^exponent of the row's run */
    int64_t *run_of_row;     /* an index into `runs` */
    sequence columns;        /* normalised */
    run *runs;               /* after the last comes one that starts at row n */
} triangle;

struct tridinv_factors {
    size_t n;
    triangle upper, lower;
    int64_t ceiling;         /* no entry of X is much above 2^ceiling */
    scaled determinant;      /* of a real A */
    scaled norm_1, norm_inf; /* of A; set by tridinv_factor only */
    const struct kernel *kernel;
    tridinv_stores stores;
    int threads;
};

INLINE const run *run_at(const triangle *t, size_t i)
{
    return &t->runs[t->run_of_row[i]];
}

/* The product of two normalised numbers has no part as large as 2^product_places. */
INLINE int64_t product_places(size_t parts)
{
    return parts == 1 ? 2 : 3;
}

/* These two are for a real A. */
INLINE scaled row_factor(const triangle *t, size_t i)
{
    return (scaled){t->row_hi[i], t->row_lo[i], run_at(t, i)->exponent};
}

INLINE scaled column_factor(const triangle *t, size_t j)
{
    return (scaled){t->columns.hi[j], t->columns.lo[j], t->columns.exponent[j]};
}

#endif
