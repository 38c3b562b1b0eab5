#include "common/tridiag.h"

#include <math.h>
#include <stdlib.h>

bool tridiag_init(tridiag *a, size_t n)
{
    double *block = calloc(n, 3 * sizeof *block);
    *a = block ? (tridiag){n, block, block + n, block + 2 * n} : (tridiag){0};
    return block != NULL;
}

void tridiag_free(tridiag *a)
{
    free(a->dl);
    *a = (tridiag){0};
}

static void round_into(double *to, const double *from, size_t count, const float_format *p)
{
    for (size_t i = 0; i < count; i++)
        to[i] = format_round(p, from[i]);
}

bool tridiag_copy(tridiag *copy, const tridiag *a, const float_format *p)
{
    if (!tridiag_init(copy, a->n))
        return false;
    round_into(copy->dl, a->dl, a->n - 1, p);
    round_into(copy->d, a->d, a->n, p);
    round_into(copy->du, a->du, a->n - 1, p);
    return true;
}

bool tridiag_is_finite(const tridiag *a)
{
    for (size_t i = 0; i + 1 < a->n; i++)
        if (!isfinite(a->dl[i]) || !isfinite(a->d[i]) || !isfinite(a->du[i]))
            return false;
    return isfinite(a->d[a->n - 1]);
}

double tridiag_entry(const tridiag *a, size_t i, size_t j)
{
    if (i == j)
        return a->d[i];
    if (i == j + 1)
        return a->dl[j];
    return j == i + 1 ? a->du[i] : 0;
}
