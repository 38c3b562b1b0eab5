/* AX = I by LAPACK's tridiagonal driver. */
#include "algorithms/lapack/calls.h"

static tridinv_outcome invert(task *m)
{
    const int n = (int)m->n, ldx = (int)m->ldx;
    real *dl = new_copy(m, m->dl, n - 1), *d = new_copy(m, m->d, n),
         *du = new_copy(m, m->du, n - 1);
    set_identity(m);
    return outcome_of(LAPACK(gtsv, n, n, dl, d, du, m->x, ldx));
}

METHOD(lapack_gtsv, "lapack-gtsv", "LAPACK xGTSV", TRIDINV_ASSUMES_NOTHING, "7n^2");
