#include "generators/draw.h"

#include <float.h>

#include <mpfr.h>

double draw_between(rng *r, double least, double most)
{
    return least + (most - least) * rng_uniform(r);
}

double draw_sign(rng *r, double magnitude)
{
    return rng_next(r) >> 63 ? -magnitude : magnitude;
}

/* Kinderman and Monahan's ratio of uniforms: v/u is normal given that u <= exp(-(v/u)^2 / 4).
 * The bounds 1 - t <= exp(-t) <= 1/(1 + t) spare most exponentials. */
double draw_normal(rng *r)
{
    for (;;) {
        double u = 1 - rng_uniform(r);
        double x = draw_between(r, -0.86, 0.86) / u, t = x * x / 4; /* 0.86 > sqrt(2/e) */
        if (u <= 1 - t || (u * (1 + t) <= 1 && u <= portable_exp(-t)))
            return x;
    }
}

/* Both functions round to 128 bits first, and once more to double. That is reproducible, and
 * differs from rounding once with a chance of 2^-75. */
enum { BITS = 128 };

double portable_pow(double base, double exponent)
{
    MPFR_DECL_INIT(x, BITS);
    MPFR_DECL_INIT(y, DBL_MANT_DIG);
    mpfr_set_d(x, base, MPFR_RNDN);
    mpfr_set_d(y, exponent, MPFR_RNDN);
    mpfr_pow(x, x, y, MPFR_RNDN);
    return mpfr_get_d(x, MPFR_RNDN);
}

double portable_exp(double x)
{
    MPFR_DECL_INIT(y, BITS);
    mpfr_set_d(y, x, MPFR_RNDN);
    mpfr_exp(y, y, MPFR_RNDN);
    return mpfr_get_d(y, MPFR_RNDN);
}
