/* Theorem 6 with the leading ratios q and q^, one from each triangle, which Remark 4 finds worse.
 */
#include "algorithms/ratios/theorem6.h"

static tridinv_outcome invert(task *m)
{
    bool used[FORMULA_COUNT];
    return theorem6_invert(m, LEADING_Q_HAT, used);
}

METHOD(kw_mixed, "kw-mixed", "Keller and Wrobel, Theorem 6 and Remark 4", TRIDINV_ASSUMES_NOTHING,
       "n^2");
