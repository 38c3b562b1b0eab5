#include "algorithms/elimination/factors.h"

tridinv_outcome factor_lu(const task *m, real *l, real *u)
{
    u[1] = A(1, 1);
    for (index_t k = 1; k < m->n; k++) {
        if (u[k] == 0)
            return TRIDINV_METHOD_BREAKDOWN;
        l[k] = A(k + 1, k) / u[k];
        u[k + 1] = A(k + 1, k + 1) - l[k] * A(k, k + 1);
    }
    return u[m->n] == 0 ? TRIDINV_METHOD_SINGULAR : TRIDINV_METHOD_OK;
}

void substitute_above_diagonal(const task *m, const real *u, index_t j)
{
    for (index_t k = j - 1; k >= 1; k--)
        X(k, j) = -(A(k, k + 1) * X(k + 1, j)) / u[k];
}

upper_factor new_upper_factor(task *m)
{
    upper_factor f;
    f.u0 = new_vector(m);
    f.u1 = new_vector(m);
    f.u2 = new_vector(m);
    for (index_t k = 1; k <= m->n; k++) {
        f.u0[k] = A(k, k);
        f.u1[k] = A(k, k + 1);
    }
    return f;
}

void substitute_column(const task *m, const upper_factor *f, index_t j)
{
    real x1 = 0, x2 = 0; /* x(k+1,j) and x(k+2,j) */
    for (index_t k = m->n; k >= 1; k--) {
        real nearest = f->u1[k] * x1;
        X(k, j) = ((k >= j - 1 ? X(k, j) - nearest : -nearest) - f->u2[k] * x2) / f->u0[k];
        x2 = x1;
        x1 = X(k, j);
    }
}
