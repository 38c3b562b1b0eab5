/* A double with an exponent that cannot overflow. */
#ifndef ORACLE_WIDE_H
#define ORACLE_WIDE_H

#include <math.h>

#include "oracle/oracle.h"

typedef struct {
    double mantissa; /* zero, or of magnitude in [1/2, 1) */
    int64_t exponent;
} wide;

/* value * 2^exponent */
static inline wide wide_scaled(double value, int64_t exponent)
{
    int own;
    double mantissa = frexp(value, &own);
    return (wide){mantissa, value == 0 ? 0 : exponent + own};
}

static inline wide wide_of_mpfr(mpfr_srcptr value)
{
    long exponent;
    double mantissa = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return (wide){mantissa, exponent};
}

/* value * 2^exponent as a double, for any exponent. */
static inline double scale_by(double value, int64_t exponent)
{
    return ldexp(value, exponent < -4000 ? -4000 : exponent > 4000 ? 4000 : (int)exponent);
}

static inline double wide_value(wide a)
{
    return scale_by(a.mantissa, a.exponent);
}

static inline wide wide_times(wide a, wide b)
{
    return wide_scaled(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

static inline wide wide_over(wide a, wide b)
{
    return wide_scaled(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

/* The larger magnitude. */
static inline wide wide_max(wide a, wide b)
{
    a.mantissa = fabs(a.mantissa);
    b.mantissa = fabs(b.mantissa);
    if (a.mantissa == 0 || b.mantissa == 0 || a.exponent == b.exponent)
        return a.mantissa > b.mantissa ? a : b;
    return a.exponent > b.exponent ? a : b;
}

/* The magnitude, correctly rounded to six digits. */
figure figure_of_wide(wide value);

#endif
