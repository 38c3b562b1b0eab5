/* Wilkinson's matrix, whose large eigenvalues come in close pairs. */
#include "generators/generator.h"

static bool make(const spec *s, tridiag *a)
{
    (void)s;
    for (size_t i = 1; i <= a->n; i++) {
        a->d[i - 1] = fabs((double)i - (double)(a->n + 1) / 2);
        a->dl[i - 1] = a->du[i - 1] = 1;
    }
    return true;
}

const generator generator_wilkinson = {
    .name = "wilkinson",
    .summary = "a(i,i) = |i - (n+1)/2|, and ones beside it",
    .parameters = {PARAMETER_N},
    .make = make,
};
