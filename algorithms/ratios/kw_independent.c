/* (3.7), but with the upper ratios from a recurrence of their own instead of (3.5). Nothing then
 * ties the rounding errors of the two triangles together, which section 3.1 warns against. */
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    ratios p;
    tridinv_outcome outcome = lower_ratios(m, &p);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    fill_lower(m, &p);
    for (index_t k = m->n; k > 1; k--) /* column k of XA = I, above the diagonal */
        p.q_hat[k - 1] = -A(k - 1, k) / (A(k, k) + A(k + 1, k) * p.q_hat[k]);
    fill_upper(m, &p);
    return TRIDINV_METHOD_OK;
}

METHOD(kw_independent, "kw-independent", "Keller and Wrobel, section 3.1, without Lemma 2",
       NO_ZERO_IN_LOWER_TRIANGLE, "n^2");
