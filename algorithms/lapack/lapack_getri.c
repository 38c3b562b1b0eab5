/* LAPACK's dense inverse, which makes no use of the band. */
#include "algorithms/lapack/calls.h"

/* Overwrites the factors in X with the inverse, in as much workspace as LAPACK asks for. */
static tridinv_outcome invert_factors(const task *m, const int *pivots)
{
    const int n = (int)m->n, ldx = (int)m->ldx;
    real wanted = 0;
    const int query = -1;
    LAPACK(getri, n, m->x, ldx, pivots, &wanted, query);
    int size = (int)wanted > n ? (int)wanted : n;
    real *work = calloc((size_t)size, sizeof *work);
    if (!work)
        return TRIDINV_METHOD_NO_MEMORY;
    const int info = LAPACK(getri, n, m->x, ldx, pivots, work, size);
    free(work);
    return outcome_of(info);
}

static tridinv_outcome invert(task *m)
{
    const int n = (int)m->n, ldx = (int)m->ldx;
    int *pivots = calloc((size_t)n, sizeof *pivots);
    if (!pivots || !lapack_enter()) {
        free(pivots);
        return TRIDINV_METHOD_NO_MEMORY;
    }
    for (index_t j = 1; j <= n; j++)
        for (index_t i = 1; i <= n; i++)
            X(i, j) = A(i, j);
    tridinv_outcome outcome = outcome_of(LAPACK(getrf, n, n, m->x, ldx, pivots));
    if (outcome == TRIDINV_METHOD_OK)
        outcome = invert_factors(m, pivots);
    lapack_leave();
    free(pivots);
    return outcome;
}

METHOD(lapack_getri, "lapack-getri", "LAPACK xGETRF and xGETRI", TRIDINV_ASSUMES_NOTHING, "2n^3");
