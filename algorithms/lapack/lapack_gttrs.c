/* AX = I by LAPACK's tridiagonal factorisation and solver. */
#include "algorithms/lapack/calls.h"

static tridinv_outcome invert(task *m)
{
    const int n = (int)m->n, ldx = (int)m->ldx;
    real *dl = new_copy(m, m->dl, n - 1), *d = new_copy(m, m->d, n),
         *du = new_copy(m, m->du, n - 1);
    real *du2 = new_vector(m);
    int *pivots = calloc((size_t)n, sizeof *pivots);
    if (!pivots)
        return TRIDINV_METHOD_NO_MEMORY;
    int info = LAPACK_GTTRF(n, dl, d, du, du2, pivots);
    if (info == 0) {
        set_identity(m);
        info = LAPACK(gttrs, 'N', n, n, dl, d, du, du2, pivots, m->x, ldx);
    }
    free(pivots);
    return outcome_of(info);
}

METHOD(lapack_gttrs, "lapack-gttrs", "LAPACK xGTTRF and xGTTRS", TRIDINV_ASSUMES_NOTHING, "7n^2");
