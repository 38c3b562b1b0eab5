/* The paper's final method: Theorem 6, with both leading ratios from the lower triangle. */
#include "algorithms/ratios/theorem6.h"

static tridinv_outcome invert(task *m)
{
    bool used[FORMULA_COUNT];
    return theorem6_invert(m, LEADING_R, used);
}

METHOD(kw_extended, "kw-extended", "Keller and Wrobel, Theorem 6", TRIDINV_ASSUMES_NOTHING, "n^2");
