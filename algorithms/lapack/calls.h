/* What the LAPACK methods share. */
#ifndef ALGORITHMS_LAPACK_CALLS_H
#define ALGORITHMS_LAPACK_CALLS_H

#include <stdlib.h>
#include <string.h>

#include "algorithms/kernels.h"
#include "common/lapack.h"

/* Calls the routine in the working precision, and gives its `info`. */
#ifdef REAL_IS_BINARY32
#define LAPACK(routine, ...) LAPACKE_s##routine##_work(LAPACK_COL_MAJOR, __VA_ARGS__)
#define LAPACK_GTTRF LAPACKE_sgttrf_work /* it has no layout */
#else
#define LAPACK(routine, ...) LAPACKE_d##routine##_work(LAPACK_COL_MAJOR, __VA_ARGS__)
#define LAPACK_GTTRF LAPACKE_dgttrf_work
#endif

/* A copy of one of A's diagonals, for LAPACK to overwrite. */
static inline real *new_copy(task *m, const real *diagonal, index_t count)
{
    real *copy = new_vector(m);
    if (count > 0)
        memcpy(copy, diagonal, (size_t)count * sizeof *copy);
    return copy;
}

static inline void set_identity(const task *m)
{
    for (index_t j = 1; j <= m->n; j++) {
        clear(m->n, &X(1, j));
        X(j, j) = 1;
    }
}

/* A positive info is a pivot that was exactly zero. */
static inline tridinv_outcome outcome_of(int info)
{
    if (info == 0)
        return TRIDINV_METHOD_OK;
    return info > 0 ? TRIDINV_METHOD_SINGULAR : TRIDINV_METHOD_BREAKDOWN;
}

#endif
