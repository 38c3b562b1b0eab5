/* The scheme (3.7), operation for operation. Conjecture 1 is about this arithmetic, and the error
 * analysis in docs/theory/proof.md counts its roundings. */
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    ratios p;
    tridinv_outcome outcome = lower_ratios(m, &p); /* q, r and x(n,n) */
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    fill_lower(m, &p);
    for (index_t k = 1; k < m->n; k++)
        p.q_hat[k] = A(k, k + 1) / A(k + 1, k) * p.r[k]; /* the bracket of the last line */
    fill_upper(m, &p);
    return TRIDINV_METHOD_OK;
}

METHOD(kw_basic, "kw-basic", "Keller and Wrobel (3.7)", NO_ZERO_IN_LOWER_TRIANGLE, "n^2");
