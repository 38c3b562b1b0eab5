/* Two-way recursion with each recurrence run once, and the outer columns scaled by its result. */
#include "algorithms/kernels.h"
#include "algorithms/recursion/recurrences.h"

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    if (is_reducible(m))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    if (!miller_first_column(m) || !miller_last_column(m))
        return TRIDINV_METHOD_SINGULAR;
    const real *z_hat = new_z_hat(m), *z = new_z(m);
    for (index_t k = 2; k < n; k++) {
        scale(k, z_hat[k], &X(1, n), &X(1, k));         /* (2.12) */
        scale(n - k, z[k], &X(k + 1, 1), &X(k + 1, k)); /* its mirror image */
    }
    return TRIDINV_METHOD_OK;
}

METHOD(two_way_fast, "two-way-fast", "Keller and Wrobel (2.12)", TRIDINV_ASSUMES_IRREDUCIBLE,
       "n^2");
