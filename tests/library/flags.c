/* Succeeds if the library leaves the exception flags as it found them, both set and clear. */
#include <fenv.h>
#include <stdbool.h>

#include "tridinv.h"

static bool flags_are_kept(int flags)
{
    const double off[] = {0.1, 0.7}, d[] = {0.3, 1.1, 0.9};
    double x[9], cond;
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(flags);
    const int before = fetestexcept(FE_ALL_EXCEPT);

    tridinv_factors *f;
    bool succeeded = tridinv_factor(3, off, d, off, NULL, &f) == TRIDINV_OK;
    succeeded &= tridinv_entry(f, 0, 2, x) == TRIDINV_OK;
    succeeded &= tridinv_cond(f, TRIDINV_NORM_1, &cond, NULL) == TRIDINV_OK;
    succeeded &= tridinv_invert(3, off, d, off, x, 3) == TRIDINV_OK;
    succeeded &= tridinv_solve_batch(1, 3, 1, off, d, off, d, x, NULL, NULL) == TRIDINV_OK;
    tridinv_free(f);
    return succeeded && fetestexcept(FE_ALL_EXCEPT) == before;
}

int main(void)
{
    const bool kept =
        flags_are_kept(0) && flags_are_kept(FE_INEXACT) && flags_are_kept(FE_ALL_EXCEPT);
    return kept ? 0 : 1;
}
