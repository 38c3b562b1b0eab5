#include "tests/support/straining.h"

#include <math.h>

#include "tests/support/testing.h"

static void scale_row(tridiag *a, size_t i, double factor)
{
    a->d[i] *= factor;
    a->du[i] *= factor;
    if (i > 0)
        a->dl[i - 1] *= factor;
}

static void scale_column(tridiag *a, size_t j, double factor)
{
    a->d[j] *= factor;
    a->dl[j] *= factor;
    if (j > 0)
        a->du[j - 1] *= factor;
}

/* Small integers with each row times a full significand: the zero minors stay exact. */
static tridiag exactly_cancelling(rng *r, size_t n, const float_format *p)
{
    tridiag a = sample_matrix(r, SAMPLE_INTEGERS, n);
    bool irreducible = rng_below(r, 2);
    for (size_t i = 0; irreducible && i + 1 < n; i++) {
        a.dl[i] = a.dl[i] != 0 ? a.dl[i] : 1;
        a.du[i] = a.du[i] != 0 ? a.du[i] : 1;
    }
    for (size_t i = 0; i < n; i++)
        scale_row(&a, i, p == BINARY64 ? 1 + rng_uniform(r) : (float)(1 + rng_uniform(r)));
    return a;
}

/* Some pivots are nothing but the rounding error of their diagonal entry. */
static tridiag nearly_cancelling(rng *r, size_t n)
{
    tridiag a = sample_matrix(r, SAMPLE_UNIFORM, n);
    long double pivot = a.d[0];
    for (size_t i = 1; i < n && pivot != 0; i++) {
        long double taken = (long double)a.dl[i - 1] * a.du[i - 1] / pivot;
        if (rng_below(r, 2))
            a.d[i] = (double)taken;
        pivot = a.d[i] - taken;
    }
    return a;
}

/* Zeros become tiny, so that a minor which was zero hangs on them alone. */
static void perturb_zeros(rng *r, tridiag *a, int range)
{
    for (size_t i = 0; i < a->n; i++) {
        double *entries[] = {&a->dl[i], &a->d[i], &a->du[i]};
        for (size_t k = 0; k < 3; k++)
            if (*entries[k] == 0)
                *entries[k] = ldexp(rng_uniform(r), -(int)rng_below(r, 2 * (uint64_t)range));
    }
}

static double nearest_finite(double x, const float_format *p)
{
    return p == BINARY64 ? fmax(-DBL_MAX, fmin(x, DBL_MAX))
                         : (float)fmax(-FLT_MAX, fmin(x, FLT_MAX));
}

tridiag straining_matrix(rng *r, size_t n, const float_format *p)
{
    const int range = p == BINARY64 ? 540 : 70;
    uint64_t kind = rng_below(r, SAMPLE_KINDS + 5);
    if (p == BINARY32 && (kind == SAMPLE_WIDE || kind == SAMPLE_EDGE))
        kind = SAMPLE_UNIFORM;
    tridiag a = kind < SAMPLE_KINDS       ? sample_matrix(r, (sample_kind)kind, n)
                : kind < SAMPLE_KINDS + 3 ? exactly_cancelling(r, n, p)
                                          : nearly_cancelling(r, n);
    if (rng_below(r, 4) == 0)
        perturb_zeros(r, &a, range);
    for (size_t i = rng_below(r, 3) ? n : 0; i < n; i++) {
        scale_row(&a, i, ldexp(1, (int)rng_below(r, 2 * (uint64_t)range) - range));
        scale_column(&a, i, ldexp(1, (int)rng_below(r, 2 * (uint64_t)range) - range));
    }
    for (size_t i = 0; i < n; i++) {
        a.dl[i] = nearest_finite(a.dl[i], p);
        a.d[i] = nearest_finite(a.d[i], p);
        a.du[i] = nearest_finite(a.du[i], p);
    }
    return a;
}

/* Reversing the order of rows and columns gives -A. */
tridiag mirrored_matrix(size_t n)
{
    rng r = rng_seeded(n, 0);
    tridiag a = sample_matrix(&r, SAMPLE_UNIFORM, n);
    for (size_t i = 0; i < n / 2; i++)
        a.d[n - 1 - i] = -a.d[i];
    for (size_t i = 0; i + 1 < n; i++)
        a.dl[i] = -a.du[n - 2 - i];
    a.d[n / 2] = 0;
    return a;
}
