/* Constant diagonals. */
#include "generators/generator.h"
#include "generators/pattern.h"

static bool make(const spec *s, tridiag *a)
{
    pattern_toeplitz(a, spec_real(s, "sub"), spec_real(s, "diag"), spec_real(s, "super"));
    return true;
}

const generator generator_toeplitz = {
    .name = "toeplitz",
    .summary = "constant diagonals; by default the Laplacian",
    .parameters =
        {
            PARAMETER_N,
            {"sub", PARAMETER_REAL, "-1", "a(i+1,i)", -DBL_MAX, DBL_MAX, NULL},
            {"diag", PARAMETER_REAL, "2", "a(i,i)", -DBL_MAX, DBL_MAX, NULL},
            {"super", PARAMETER_REAL, "-1", "a(i,i+1)", -DBL_MAX, DBL_MAX, NULL},
        },
    .make = make,
};
