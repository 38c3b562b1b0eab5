/* AX = I by Gaussian elimination without pivoting, a column at a time. */
#include "algorithms/elimination/factors.h"

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *l = new_vector(m), *u = new_vector(m);
    tridinv_outcome outcome = factor_lu(m, l, u);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    for (index_t j = 1; j <= n; j++) {
        X(j, j) = 1; /* Ly = I_j */
        for (index_t k = j; k < n; k++)
            X(k + 1, j) = -l[k] * X(k, j);
        X(n, j) /= u[n]; /* Ux = y */
        for (index_t k = n - 1; k >= j; k--)
            X(k, j) = (X(k, j) - A(k, k + 1) * X(k + 1, j)) / u[k];
        substitute_above_diagonal(m, u, j);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(ge, "ge", "Gaussian elimination without pivoting", TRIDINV_ASSUMES_NOTHING, "3n^2");
