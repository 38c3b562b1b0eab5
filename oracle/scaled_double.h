/* A double with an exponent that cannot overflow. */
#ifndef ORACLE_SCALED_DOUBLE_H
#define ORACLE_SCALED_DOUBLE_H

#include <math.h>

#include "oracle/oracle.h"

typedef struct {
    double mantissa; /* zero, or of magnitude in [1/2, 1) */
    int64_t exponent;
} scaled_double;

/* value * 2^exponent */
static inline scaled_double scaled_of(double value, int64_t exponent)
{
    int own;
    double mantissa = frexp(value, &own);
    return (scaled_double){mantissa, value == 0 ? 0 : exponent + own};
}

static inline scaled_double scaled_of_mpfr(mpfr_srcptr value)
{
    long exponent;
    double mantissa = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return (scaled_double){mantissa, exponent};
}

/* value * 2^exponent as a double, for any exponent. */
static inline double scale_by(double value, int64_t exponent)
{
    return ldexp(value, exponent < -4000 ? -4000 : exponent > 4000 ? 4000 : (int)exponent);
}

static inline double scaled_value(scaled_double a)
{
    return scale_by(a.mantissa, a.exponent);
}

static inline scaled_double scaled_times(scaled_double a, scaled_double b)
{
    return scaled_of(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

static inline scaled_double scaled_over(scaled_double a, scaled_double b)
{
    return scaled_of(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

/* The larger magnitude. */
static inline scaled_double scaled_max(scaled_double a, scaled_double b)
{
    a.mantissa = fabs(a.mantissa);
    b.mantissa = fabs(b.mantissa);
    if (a.mantissa == 0 || b.mantissa == 0 || a.exponent == b.exponent)
        return a.mantissa > b.mantissa ? a : b;
    return a.exponent > b.exponent ? a : b;
}

/* The magnitude, correctly rounded to six digits. */
figure figure_of_scaled(scaled_double value);

#endif
