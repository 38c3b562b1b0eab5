#include "harness/studies/assess/scaling.h"

#include <math.h>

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

exponent_range scaling_exponents(const tridiag *a)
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

bool scaling_move_to(tridiag *a, int exponent, const float_format *p)
{
    const int by = exponent - scaling_exponents(a).most;
    bool exact = shift(a->dl, a->n - 1, by, p);
    exact &= shift(a->d, a->n, by, p);
    exact &= shift(a->du, a->n - 1, by, p);
    return exact;
}
