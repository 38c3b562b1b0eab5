/* Random matrices with cond near 1, on which the growth of errors with n is not hidden by cond. */
#include "generators/draw.h"
#include "generators/generator.h"

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    double least = spec_real(s, "diag");
    for (size_t i = 0; i < a->n; i++) {
        a->d[i] = draw_between(&r, least, 1.5 * least);
        a->dl[i] = draw_between(&r, 1, 2);
        a->du[i] = draw_between(&r, 1, 2);
    }
    return true;
}

const generator generator_dominant = {
    .name = "dominant",
    .summary = "random and well conditioned: a large diagonal, and entries from 1 to 2 beside it",
    .parameters =
        {
            PARAMETER_N,
            PARAMETER_SEED,
            {"diag", PARAMETER_REAL, "20", "the diagonal lies from this to 1.5 times this", 4,
             1e300, NULL},
        },
    .make = make,
};
