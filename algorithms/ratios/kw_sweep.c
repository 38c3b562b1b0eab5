/* Algorithm 1 in the order of (2.1): the last column, then each column from the one on its right.
 * The first row descends from x(1,n), and is lost if that underflows. */
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    ratios p;
    tridinv_outcome outcome = algorithm1_start(m, &p);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    const index_t n = m->n;
    for (index_t i = n; i > 1; i--)
        step_up(m, &p, i, n);
    for (index_t k = n; k > 1; k--)
        for (index_t i = 1; i <= n; i++)
            step_left(m, &p, i, k);
    return TRIDINV_METHOD_OK;
}

METHOD(kw_sweep, "kw-sweep", "reconstruction, for Keller and Wrobel, Algorithm 1, leftwards",
       NO_ZERO_IN_INVERSE, "n^2");
