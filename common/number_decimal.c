#include "common/number_decimal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef unsigned __int128 uint128;

/* significand * 2^exponent, with the top bit of the significand set. */
typedef struct {
    uint128 significand;
    int exponent;
} long_float;

static long_float long_float_of(uint64_t whole)
{
    int shift = 64 + __builtin_clzll(whole);
    return (long_float){(uint128)whole << shift, -shift};
}

/* The product, too small by a relative 2^-124 at most. */
static long_float times(long_float a, long_float b)
{
    uint64_t a1 = (uint64_t)(a.significand >> 64), a0 = (uint64_t)a.significand;
    uint64_t b1 = (uint64_t)(b.significand >> 64), b0 = (uint64_t)b.significand;
    long_float p = {(uint128)a1 * b1 + ((uint128)a1 * b0 >> 64) + ((uint128)a0 * b1 >> 64),
                    a.exponent + b.exponent + 128};
    int shift = __builtin_clzll((uint64_t)(p.significand >> 64));
    return (long_float){p.significand << shift, p.exponent - shift};
}

/* x * 10^power by repeated squaring: too small by less than 2 |power| * 2^-124 < 2^-114. */
static long_float scaled(long_float x, int power)
{
    long_float base = power < 0 ? (long_float){~(uint128)0 / 5 * 4, -131}
                                : long_float_of(10); /* 1/10 = (4/5)/8 */
    for (int left = abs(power); left > 0; left /= 2) {
        if (left % 2)
            x = times(x, base);
        base = times(base, base);
    }
    return x;
}

bool decimal_from_double(double value, decimal *d, int *count)
{
    if (!isnormal(value))
        return false;
    int binade;
    double fraction = frexp(value, &binade);
    uint64_t m = (uint64_t)(fraction * 0x1p53);

    /* t = value * 10^power = whole + part lies in [1e16, 1e18). */
    int power = 16 - (int)floor((binade - 1) * log10(2));
    long_float t = scaled(long_float_of(m), power);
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
