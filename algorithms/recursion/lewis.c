/* Lewis's algorithm, Theorem 3: each triangle of X is part of an outer product. */
#include "algorithms/recursion/recurrences.h"

static tridinv_outcome invert(task *m)
{
    if (is_reducible(m))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    return lewis_invert(m) ? TRIDINV_METHOD_OK : TRIDINV_METHOD_SINGULAR;
}

METHOD(lewis, "lewis", "Lewis (1982); Keller and Wrobel (2.15), (2.16)",
       TRIDINV_ASSUMES_IRREDUCIBLE, "n^2");
