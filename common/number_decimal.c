#include "common/number_decimal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef unsigned __int128 uint128;

/* significand * 2^exponent, with the top bit of the significand set. */
typedef struct {
    uint128 significand;
    int exponent;
} wide;

enum { LARGEST_POWER = 350, SPARE_BITS = 128 - DBL_MANT_DIG };

static wide wide_of(uint64_t whole)
{
    int shift = 64 + __builtin_clzll(whole);
    return (wide){(uint128)whole << shift, -shift};
}

/* The product, too small by a relative 2^-124 at most. */
static wide times(wide a, wide b)
{
    uint64_t a1 = (uint64_t)(a.significand >> 64), a0 = (uint64_t)a.significand;
    uint64_t b1 = (uint64_t)(b.significand >> 64), b0 = (uint64_t)b.significand;
    wide p = {(uint128)a1 * b1 + ((uint128)a1 * b0 >> 64) + ((uint128)a0 * b1 >> 64),
              a.exponent + b.exponent + 128};
    int shift = __builtin_clzll((uint64_t)(p.significand >> 64));
    return (wide){p.significand << shift, p.exponent - shift};
}

/* x * 10^power by repeated squaring: too small by less than 2 |power| * 2^-124 < 2^-114. */
static wide scaled(wide x, int power)
{
    wide base = power < 0 ? (wide){~(uint128)0 / 5 * 4, -131} : wide_of(10); /* 1/10 = (4/5)/8 */
    for (int left = abs(power); left > 0; left /= 2) {
        if (left % 2)
            x = times(x, base);
        base = times(base, base);
    }
    return x;
}

bool decimal_to_double(decimal d, double *value)
{
    *value = 0;
    if (d.digits == 0 || abs(d.exponent) > LARGEST_POWER)
        return d.digits == 0;
    wide x = scaled(wide_of(d.digits), d.exponent);
    const uint128 half = (uint128)1 << (SPARE_BITS - 1), doubt = (uint128)1 << 20;
    uint128 rest = x.significand & (2 * half - 1);
    if (rest + doubt > half && rest <= half)
        return false;
    if (x.exponent + 128 < DBL_MIN_EXP || x.exponent + 128 >= DBL_MAX_EXP)
        return false;
    uint64_t rounded = (uint64_t)(x.significand >> SPARE_BITS) + (rest > half);
    *value = ldexp((double)rounded, x.exponent + SPARE_BITS);
    return true;
}

bool decimal_from_double(double value, decimal *d, int *count)
{
    if (!isnormal(value))
        return false;
    int binade;
    double fraction = frexp(value, &binade);
    uint64_t m = (uint64_t)(fraction * 0x1p53);

    /* t = value * 10^power = whole + part lies in [1e16, 1e18). */
    int power = 16 - (int)floor((binade - 1) * (M_LN2 / M_LN10));
    wide t = scaled(wide_of(m), power);
    uint128 fixed = t.significand >> -(t.exponent + binade - DBL_MANT_DIG + 64);
    uint64_t whole = (uint64_t)(fixed >> 64);
    double part = (double)(uint64_t)fixed * 0x1p-64;

    /* What lies within half a gap of t reads back to it. Below a power of two the gap halves. */
    const double doubt = 1e-9, above = (double)whole / (double)(2 * m);
    const double below = fraction == 0.5 && value > DBL_MIN ? above / 2 : above;
    int dropped = whole < UINT64_C(100000000000000000) ? 2 : 3;
    uint64_t unit = dropped == 2 ? 100 : 1000;
    for (*count = 15; *count <= 17; ++*count, unit /= 10, dropped--) {
        double down = (double)(whole % unit) + part, up = (double)unit - down;
        double room = up < down ? above - up : below - down;
        if (fabs(up - down) < doubt || fabs(room) < doubt)
            return false;
        *d = (decimal){whole / unit + (up < down), dropped - power};
        if (room > 0)
            return true;
    }
    return false;
}
