/* A = LU without pivoting, then UXL = I from the last row and column inwards. The paper only
 * mentions the method, in section 1. */
#include "algorithms/elimination/factors.h"
#include "algorithms/kernels.h"

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *l = new_vector(m), *u = new_vector(m);
    tridinv_outcome outcome = factor_lu(m, l, u);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    for (index_t k = n; k >= 1; k--) {
        X(k, k) = 1 / u[k];
        if (k < n) { /* XL = U^-1, on and below the diagonal */
            X(k, k) -= X(k, k + 1) * l[k];
            scale(n - k, -l[k], &X(k + 1, k + 1), &X(k + 1, k));
        }
        substitute_above_diagonal(m, u, k); /* UX = L^-1 */
    }
    return TRIDINV_METHOD_OK;
}

METHOD(du_croz_higham, "du-croz-higham", "reconstruction, for Du Croz and Higham (1992)",
       TRIDINV_ASSUMES_NOTHING, "1.5n^2");
