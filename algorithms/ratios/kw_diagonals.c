/* Algorithm 1 by diagonals, from the main one outwards. */
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    ratios p;
    tridinv_outcome outcome = algorithm1_start(m, &p);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    const index_t n = m->n;
    for (index_t k = n; k > 1; k--) { /* a staircase: the diagonal and the subdiagonal */
        step_left(m, &p, k, k);
        step_up(m, &p, k, k - 1);
    }
    for (index_t offset = 1; offset < n; offset++) {
        for (index_t k = 1; k + offset <= n; k++) /* x(k,k+offset) */
            step_right(m, &p, k, k + offset - 1);
        for (index_t k = 1; k + offset < n; k++) /* x(k+offset+1,k) */
            step_down(m, &p, k + offset, k);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(kw_diagonals, "kw-diagonals",
       "reconstruction, for Keller and Wrobel, Algorithm 1, by diagonals", NO_ZERO_IN_INVERSE,
       "n^2");
