/* The first scheme of section 2.3: the upper triangle by recursion, the lower one from it. */
#include "algorithms/kernels.h"
#include "algorithms/recursion/recurrences.h"

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    if (has_zero(m, m->du))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    if (!miller_last_column(m))
        return TRIDINV_METHOD_SINGULAR;
    const real *z_hat = new_z_hat(m);
    for (index_t k = 1; k < n; k++) /* (2.12) */
        scale(k, z_hat[k], &X(1, n), &X(1, k));

    real *skew = new_vector(m);
    for (index_t i = 1; i < n; i++)
        skew[i] = A(i + 1, i) / A(i, i + 1);
    for (index_t k = 1; k < n; k++) { /* (2.13) */
        real product = 1;
        for (index_t j = 1; j <= n - k; j++) {
            product *= skew[k + j - 1];
            X(k + j, k) = product * X(k, k + j);
        }
    }
    return TRIDINV_METHOD_OK;
}

METHOD(lewis_symmetry, "lewis-symmetry", "Keller and Wrobel (2.12) and (2.13)",
       TRIDINV_ASSUMES_SUPERDIAGONAL, "1.5n^2");
