/* Algorithm 1 in the order of (3.7) transposed, which suits a matrix stored by rows. */
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    ratios p;
    tridinv_outcome outcome = algorithm1_start(m, &p);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    const index_t n = m->n;
    for (index_t k = n; k > 1; k--) { /* upper triangle and diagonal, last row first */
        for (index_t j = k; j <= n; j++)
            step_up(m, &p, k, j);
        step_left(m, &p, k - 1, k);
    }
    for (index_t k = 1; k < n; k++) /* lower triangle, first row first */
        for (index_t j = 1; j <= k; j++)
            step_down(m, &p, k, j);
    return TRIDINV_METHOD_OK;
}

METHOD(kw_rows, "kw-rows", "Keller and Wrobel, Algorithm 1, by rows", NO_ZERO_IN_INVERSE, "n^2");
