/* LAPACK's dense inverse, which makes no use of the band. */
#include "algorithms/lapack/calls.h"

/* Overwrites the factors in X with the inverse, in as much workspace as LAPACK asks for. */
static tridinv_outcome invert_factors(const task *m, const lapack_int *pivots)
{
    const lapack_int n = (lapack_int)m->n, ldx = (lapack_int)m->ldx;
    real wanted = 0;
    LAPACK(getri, n, m->x, ldx, pivots, &wanted, -1);
    lapack_int size = (lapack_int)wanted > n ? (lapack_int)wanted : n;
    real *work = calloc((size_t)size, sizeof *work);
    if (!work)
        return TRIDINV_METHOD_NO_MEMORY;
    lapack_int info = LAPACK(getri, n, m->x, ldx, pivots, work, size);
    free(work);
    return outcome_of(info);
}

static tridinv_outcome invert(task *m)
{
    const lapack_int n = (lapack_int)m->n, ldx = (lapack_int)m->ldx;
    lapack_int *pivots = calloc((size_t)n, sizeof *pivots);
    if (!pivots)
        return TRIDINV_METHOD_NO_MEMORY;
    for (index_t j = 1; j <= n; j++)
        for (index_t i = 1; i <= n; i++)
            X(i, j) = A(i, j);
    tridinv_outcome outcome = outcome_of(LAPACK(getrf, n, n, m->x, ldx, pivots));
    if (outcome == TRIDINV_METHOD_OK)
        outcome = invert_factors(m, pivots);
    free(pivots);
    return outcome;
}

METHOD(lapack_getri, "lapack-getri", "LAPACK xGETRF and xGETRI", "none", "2n^3");
