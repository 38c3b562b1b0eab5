/* AX = I by Gaussian elimination with partial pivoting. It rounds as LAPACK's dgtsv does. */
#include "algorithms/elimination/factors.h"

/* Step k exchanges rows k and k+1 if swapped[k] is 1, then takes l[k] times row k from row k+1.
 * False at a zero pivot. */
static bool factor(const task *m, const upper_factor *f, real *l, real *swapped)
{
    real *u0 = f->u0, *u1 = f->u1, *u2 = f->u2;
    for (index_t k = 1; k < m->n; k++) {
        if (magnitude(A(k + 1, k)) > magnitude(u0[k])) {
            real right = u1[k];
            swapped[k] = 1;
            l[k] = u0[k] / A(k + 1, k);
            u0[k] = A(k + 1, k);
            u1[k] = u0[k + 1];
            u2[k] = u1[k + 1];
            u0[k + 1] = right - l[k] * u1[k];
            u1[k + 1] = -l[k] * u2[k];
        } else if (u0[k] != 0) {
            l[k] = A(k + 1, k) / u0[k];
            u0[k + 1] -= l[k] * u1[k];
        } else {
            return false;
        }
    }
    return u0[m->n] != 0;
}

/* Applies the steps to I_j. One of the two entries that a step meets is a zero of I. */
static void eliminate_column(const task *m, const real *l, const real *swapped, index_t j)
{
    X(j, j) = 1;
    if (j > 1) {
        X(j - 1, j) = swapped[j - 1];
        if (swapped[j - 1] != 0)
            X(j, j) = -l[j - 1];
    }
    for (index_t k = j; k < m->n; k++) {
        if (swapped[k] != 0) {
            X(k + 1, j) = X(k, j);
            X(k, j) = 0;
        } else {
            X(k + 1, j) = -l[k] * X(k, j);
        }
    }
}

static tridinv_outcome invert(task *m)
{
    upper_factor f = new_upper_factor(m);
    real *l = new_vector(m), *swapped = new_vector(m);
    if (!factor(m, &f, l, swapped))
        return TRIDINV_METHOD_SINGULAR;
    for (index_t j = 1; j <= m->n; j++) {
        eliminate_column(m, l, swapped, j);
        substitute_column(m, &f, j);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(gepp, "gepp", "Gaussian elimination with partial pivoting", TRIDINV_ASSUMES_NOTHING, "5n^2");
