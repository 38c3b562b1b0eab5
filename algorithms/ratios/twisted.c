/* Ratios off the diagonal, but each diagonal entry on its own, from the pivot where elimination
 * from the top meets elimination from the bottom. It stands for Jain's method, which a footnote of
 * section 3.1 calls unstable without giving its formulae. */
#include "algorithms/kernels.h"
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    ratios p;
    if (!lemma4_ratios(m, LEADING_R, &p))
        return TRIDINV_METHOD_SINGULAR;
    p.t[1] = A(1, 1) + A(1, 2) * p.r[1];
    for (index_t k = 1; k <= n; k++) {
        real pivot = p.s[k] + p.t[k] - A(k, k);
        if (pivot == 0)
            return TRIDINV_METHOD_SINGULAR;
        X(k, k) = 1 / pivot;
    }
    for (index_t k = n; k > 1; k--)
        scale(n - k + 1, p.q[k], &X(k, k), &X(k, k - 1));
    fill_upper(m, &p);
    return TRIDINV_METHOD_OK;
}

METHOD(twisted, "twisted", "reconstruction, for Jain (2007)", TRIDINV_ASSUMES_NOTHING, "n^2");
