#include "harness/studies/bench/gtsv.h"

#include <string.h>

#include "common/lapack.h"

static void solve_in_place(const tridiag *a, double *scratch, size_t sides, double *x, size_t ldx)
{
    const size_t n = a->n;
    double *dl = memcpy(scratch, a->dl, (n - 1) * sizeof *dl);
    double *d = memcpy(scratch + n, a->d, n * sizeof *d);
    double *du = memcpy(scratch + 2 * n, a->du, (n - 1) * sizeof *du);
    LAPACKE_dgtsv_work(LAPACK_COL_MAJOR, (lapack_int)n, (lapack_int)sides, dl, d, du, x,
                       (lapack_int)ldx);
}

void gtsv_invert(const tridiag *a, double *scratch, double *x, size_t ldx)
{
    memset(x, 0, a->n * ldx * sizeof *x);
    for (size_t i = 0; i < a->n; i++)
        x[i + i * ldx] = 1;
    solve_in_place(a, scratch, a->n, x, ldx);
}

void gtsv_solve(const tridiag *a, double *scratch, const double *b, double *x)
{
    memcpy(x, b, a->n * sizeof *x);
    solve_in_place(a, scratch, 1, x, a->n);
}
