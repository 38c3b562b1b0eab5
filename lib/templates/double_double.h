/* Powers of two, and double-double arithmetic lane by lane. The caller keeps the high parts in
 * range. u is 2^-53; docs/theory/error-analysis.md derives the bounds. */
#ifndef LIB_TEMPLATES_DOUBLE_DOUBLE_H
#define LIB_TEMPLATES_DOUBLE_DOUBLE_H

#include "lib/arrays.h"
#include "lib/templates/lanes.h"

#if LANES == 1
typedef scaled scaled_lanes;
#else
typedef struct {
    lanes hi, lo;
    lane_ints exponent;
} scaled_lanes;
#endif

/* 2^k for -1022 <= k <= 1023. */
INLINE lanes power_of_two(lane_ints k)
{
    return from_bits((lane_bits)(k + 1023) << 52);
}

/* floor(log2 |x|) for a normal x; -1023 for a smaller one. */
INLINE lane_ints exponent_of(lanes x)
{
    return (lane_ints)(bits_of(x) >> 52 & 0x7ff) - 1023;
}

/* 2^k for |k| <= 2044, as two factors on the same side of 1. A k beyond that is cut to it. */
typedef struct {
    lanes first, second;
} split_power;

INLINE split_power split_power_of_two(lane_ints k)
{
    lane_bits biased = (lane_bits)(clamp(k, 2044) + 2046), half = biased >> 1;
    return (split_power){from_bits(half << 52), from_bits((biased - half) << 52)};
}

/* Exact if the result is a normal number. */
INLINE lanes times_power(lanes x, split_power power)
{
    return x * power.first * power.second;
}

/* ---- Error-free transformations ---- */

INLINE scaled_lanes two_sum(lanes a, lanes b, lane_ints exponent)
{
    lanes sum = a + b, b_part = sum - a;
    return (scaled_lanes){sum, (a - (sum - b_part)) + (b - b_part), exponent};
}

/* For |a| >= |b|. */
INLINE scaled_lanes ordered_sum(lanes a, lanes b, lane_ints exponent)
{
    lanes sum = a + b;
    return (scaled_lanes){sum, b - (sum - a), exponent};
}

INLINE scaled_lanes two_product(lanes a, lanes b, lane_ints exponent)
{
    lanes product = a * b;
    return (scaled_lanes){product, lanes_fma(a, b, -product), exponent};
}

/* ---- Raw operations ---- */

/* A *raw* result is not renormalised: its low part may be a few u times the high one, which is then
 * not the sum rounded. */
INLINE scaled_lanes lanewise_product(scaled_lanes a, scaled_lanes b)
{
    scaled_lanes p = two_product(a.hi, b.hi, a.exponent + b.exponent);
    p.lo = lanes_fma(a.lo, b.hi, lanes_fma(a.hi, b.lo, p.lo));
    return p;
}

/* The same, by a number without a low part. */
INLINE scaled_lanes lanewise_product_by(scaled_lanes a, lanes b)
{
    scaled_lanes p = two_product(a.hi, b, a.exponent);
    p.lo = lanes_fma(a.lo, b, p.lo);
    return p;
}

INLINE scaled_lanes lanewise_quotient(scaled_lanes a, scaled_lanes b)
{
    lanes inverse = 1 / b.hi, quotient = a.hi * inverse;
    lanes remainder = lanes_fma(-quotient, b.lo, lanes_fma(-quotient, b.hi, a.hi) + a.lo);
    return (scaled_lanes){quotient, remainder * inverse, a.exponent - b.exponent};
}

/* For two numbers with one exponent. */
INLINE scaled_lanes raw_sum(scaled_lanes a, scaled_lanes b)
{
    scaled_lanes sum = two_sum(a.hi, b.hi, a.exponent);
    sum.lo += a.lo + b.lo;
    return sum;
}

/* The same number, with its high part the sum rounded. */
INLINE scaled_lanes renormalise(scaled_lanes x)
{
    return two_sum(x.hi, x.lo, x.exponent);
}

#endif
