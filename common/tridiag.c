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

static void widen(exponent_range *range, const double *entries, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        if (entries[k] == 0)
            continue;
        const int exponent = ilogb(entries[k]);
        if (exponent < range->least)
            range->least = exponent;
        if (exponent > range->most)
            range->most = exponent;
    }
}

exponent_range tridiag_exponents(const tridiag *a)
{
    exponent_range range = {.least = DBL_MAX_EXP, .most = DBL_MIN_EXP - DBL_MANT_DIG};
    widen(&range, a->dl, a->n - 1);
    widen(&range, a->d, a->n);
    widen(&range, a->du, a->n - 1);
    return range;
}

static bool shift(double *entries, size_t count, int by, const float_format *p)
{
    bool exact = true;
    for (size_t k = 0; k < count; k++) {
        const double shifted = format_round(p, ldexp(entries[k], by));
        exact &= ldexp(shifted, -by) == entries[k];
        entries[k] = shifted;
    }
    return exact;
}

bool tridiag_rescale(tridiag *a, int exponent, const float_format *p)
{
    const int by = exponent - tridiag_exponents(a).most;
    bool exact = shift(a->dl, a->n - 1, by, p);
    exact &= shift(a->d, a->n, by, p);
    exact &= shift(a->du, a->n - 1, by, p);
    return exact;
}
