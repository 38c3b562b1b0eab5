/* Two-way recursion, (2.5): each triangle from its own outer column, towards the diagonal. */
#include "algorithms/kernels.h"
#include "algorithms/recursion/recurrences.h"

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    if (is_reducible(m))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    if (!miller_first_column(m) || !miller_last_column(m))
        return TRIDINV_METHOD_SINGULAR;
    for (index_t k = n; k > 2; k--) /* lines 1 and 2 */
        recur_leftwards(m, k, k - 1);
    if (n > 2) /* line 3 */
        scale(n - 2, -A(1, 1) / A(2, 1), &X(3, 1), &X(3, 2));
    for (index_t k = 2; k < n - 1; k++) { /* line 4 */
        real b = -A(k, k) / A(k + 1, k);
        real c = A(k - 1, k) / A(k + 1, k);
        combine(n - k - 1, b, &X(k + 2, k), c, &X(k + 2, k - 1), &X(k + 2, k + 1));
    }
    return TRIDINV_METHOD_OK;
}

METHOD(two_way, "two-way", "Keller and Wrobel (2.5)", TRIDINV_ASSUMES_IRREDUCIBLE, "3n^2");
