/* Clement's matrix, whose eigenvalues are n-1, n-3, ..., 1-n. */
#include "generators/generator.h"

static bool make(const spec *s, tridiag *a)
{
    (void)s;
    for (size_t i = 1; i < a->n; i++) {
        a->dl[i - 1] = (double)(a->n - i);
        a->du[i - 1] = (double)i;
    }
    return true;
}

const generator generator_clement = {
    .name = "clement",
    .summary = "zero diagonal, a(i+1,i) = n-i, a(i,i+1) = i; singular for odd n",
    .parameters = {PARAMETER_N},
    .make = make,
};
