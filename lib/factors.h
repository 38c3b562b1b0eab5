/* The factored form. Each triangle of X is an outer product: X(i,j) = row_i column_j where i and j
 * lie in one *segment*, and zero elsewhere. A zero off-diagonal entry starts a new segment. The
 * diagonal belongs to the upper triangle. */
#ifndef LIB_FACTORS_H
#define LIB_FACTORS_H

#include "lib/chain.h"
#include "tridinv.h"

/* Neighbouring rows share an exponent, so that a piece of a column is a vector times a number.
 * Their stored values are zero or lie in [2^-824, 2^-56), so that a multiplier too small to be
 * normal gives nothing but zeros. */
enum { ROW_CENTRE = -440 };
typedef struct {
    int64_t exponent;
    int64_t peak;     /* the largest exponent from here away from the diagonal, in the segment */
    uint32_t first;   /* row */
    uint32_t segment; /* counted from the top */
} run;

typedef struct {
    double *rows, *tails; /* row_i = (rows[i] + tails[i]) 2^runs[run_of[i]].exponent */
    uint32_t *run_of;
    run *runs;     /* after the last comes one that starts at row n */
    wide *columns; /* tight */
} triangle;

struct tridinv_factors {
    size_t n;
    triangle upper, lower;
    int64_t ceiling; /* every entry of X is below 2^ceiling */
    wide determinant;
    wide norm_1, norm_inf; /* of A; set by tridinv_factor only */
    const struct kernel *kernel;
    tridinv_stores stores;
    int threads;
};

INLINE const run *run_at(const triangle *t, size_t i)
{
    return &t->runs[t->run_of[i]];
}

/* row_i, tight. */
INLINE wide row_factor(const triangle *t, size_t i)
{
    return wide_tight((wide){t->rows[i], t->tails[i], run_at(t, i)->exponent});
}

/* A part of X, and where it goes: X(i,j) is element (i - top) + (j - left) ld of x. */
typedef struct {
    size_t top, left, rows, columns;
    void *x;
    size_t ld;
    bool single; /* x holds floats */
} block;

/* These work in the default floating-point environment, on arguments that have been checked. */

/* Allocates *factors as one block of memory, if the status is TRIDINV_OK. The options have their
 * defaults filled in. */
tridinv_status tridinv_factors_create(const bands *a, const tridinv_options *options,
                                      tridinv_factors **factors);

/* The status of these two is TRIDINV_OK or TRIDINV_OVERFLOW. */
tridinv_status tridinv_write_block(const tridinv_factors *f, const block *b);
tridinv_status tridinv_write_diagonal(const tridinv_factors *f, void *x, bool single);

tridinv_status tridinv_write_solutions(const tridinv_factors *f, const void *b, size_t ldb,
                                       const block *x);

void tridinv_set_norms(tridinv_factors *f, const bands *a);
tridinv_status tridinv_compute_cond(const tridinv_factors *f, tridinv_norm norm, double *cond,
                                    double *log_cond);

/* log |x| */
double tridinv_wide_log(const wide *x);

#endif
