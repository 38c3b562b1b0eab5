/* The naive recursion (2.1), with the last column from A = LU without pivoting. */
#include "algorithms/elimination/factors.h"
#include "algorithms/recursion/recurrences.h"

static tridinv_outcome invert(task *m)
{
    if (has_zero(m, m->du))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    real *l = new_vector(m), *u = new_vector(m);
    tridinv_outcome outcome = factor_lu(m, l, u);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    X(m->n, m->n) = 1 / u[m->n]; /* the last column of L^-1 is that of I */
    substitute_above_diagonal(m, u, m->n);
    naive_recursion(m);
    return TRIDINV_METHOD_OK;
}

METHOD(naive_lu, "naive-lu", "Keller and Wrobel (2.1), with LU", TRIDINV_ASSUMES_SUPERDIAGONAL,
       "3n^2");
