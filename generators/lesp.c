/* A matrix with real eigenvalues that are very sensitive. */
#include "generators/generator.h"

static bool make(const spec *s, tridiag *a)
{
    (void)s;
    for (size_t i = 1; i <= a->n; i++) {
        a->dl[i - 1] = 1 / (double)(i + 1);
        a->d[i - 1] = -(double)(2 * i + 3);
        a->du[i - 1] = (double)(i + 1);
    }
    return true;
}

const generator generator_lesp = {
    .name = "lesp",
    .summary = "a(i,i) = -(2i+3), a(i+1,i) = 1/(i+1), a(i,i+1) = i+1",
    .parameters = {PARAMETER_N},
    .make = make,
};
