/* Arithmetic on scaled numbers, in lanes. u is 2^-53; docs/theory/error-analysis.md derives the
 * bounds. */
#ifndef LIB_TEMPLATES_SCALED_H
#define LIB_TEMPLATES_SCALED_H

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

/* A number is *tight* if 1 <= |hi| < 2, or if it is zero and has this exponent, which is below all
 * others and safe to add. */
#define EXPONENT_OF_ZERO (INT64_MIN / 8)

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

/* ---- Operations that leave it to the caller to keep the high parts in range ---- */

/* A *loose* result has a low part of a few u times the high one, which is thus not quite the sum
 * rounded. That saves time, and does for an operand. */
INLINE scaled_lanes loose_product(scaled_lanes a, scaled_lanes b)
{
    scaled_lanes p = two_product(a.hi, b.hi, a.exponent + b.exponent);
    p.lo = lanes_fma(a.lo, b.hi, lanes_fma(a.hi, b.lo, p.lo));
    return p;
}

INLINE scaled_lanes loose_quotient(scaled_lanes a, scaled_lanes b)
{
    lanes inverse = 1 / b.hi, quotient = a.hi * inverse;
    lanes remainder = lanes_fma(-quotient, b.lo, lanes_fma(-quotient, b.hi, a.hi) + a.lo);
    return (scaled_lanes){quotient, remainder * inverse, a.exponent - b.exponent};
}

INLINE scaled_lanes reciprocal(scaled_lanes x)
{
    return loose_quotient((scaled_lanes){.hi = every_lane(1)}, x);
}

INLINE scaled_lanes multiply(scaled_lanes a, scaled_lanes b)
{
    scaled_lanes p = loose_product(a, b);
    return ordered_sum(p.hi, p.lo, p.exponent);
}

/* The same, by a double. */
INLINE scaled_lanes multiply_by(scaled_lanes a, lanes b)
{
    scaled_lanes p = two_product(a.hi, b, a.exponent);
    return ordered_sum(p.hi, lanes_fma(a.lo, b, p.lo), p.exponent);
}

INLINE scaled_lanes scaled_choose(lane_mask mask, scaled_lanes a, scaled_lanes b)
{
    return (scaled_lanes){choose(mask, a.hi, b.hi), choose(mask, a.lo, b.lo),
                          choose_int(mask, a.exponent, b.exponent)};
}

INLINE scaled_lanes scaled_abs(scaled_lanes x)
{
    return (scaled_lanes){magnitude(x.hi), choose(x.hi < 0, -x.lo, x.lo), x.exponent};
}

/* ---- Operations on tight numbers, which have no range to leave ---- */

/* The same number, tight, for 2^-1022 <= |x.hi| < 2^1023 or zero. */
INLINE scaled_lanes tight(scaled_lanes x)
{
    lane_ints shift = exponent_of(x.hi);
    lanes scale = power_of_two(-shift);
    lane_ints exponent = choose_int(x.hi == 0, every_int(EXPONENT_OF_ZERO), x.exponent + shift);
    return (scaled_lanes){x.hi * scale, x.lo * scale, exponent};
}

/* Any finite double, tight. */
INLINE scaled_lanes scaled_of(lanes x)
{
    lane_ints shift = choose_int(magnitude(x) < 1, every_int(-64), every_int(64));
    scaled_lanes number = tight((scaled_lanes){.hi = x * power_of_two(-shift), .exponent = shift});
    number.lo = every_lane(0);
    return number;
}

INLINE scaled_lanes scaled_multiply(scaled_lanes a, scaled_lanes b)
{
    return tight(multiply(a, b));
}

/* A term this many binary places below another is replaced by a stand-in that lies just so far
 * below it. That is negligible, and cannot underflow. */
enum { NEGLIGIBLE_GAP = 400 };

/* 2^gap for gap <= 0, or what makes a stand-in. */
INLINE lanes lowering(lane_ints gap)
{
    return power_of_two(larger_int(gap, every_int(-NEGLIGIBLE_GAP)));
}

/* The error is below 4 u^2 (|a| + |b|). The operands may be a few places from tight. */
INLINE scaled_lanes scaled_add(scaled_lanes a, scaled_lanes b)
{
    lane_ints exponent = larger_int(a.exponent, b.exponent);
    lanes a_scale = lowering(a.exponent - exponent), b_scale = lowering(b.exponent - exponent);
    scaled_lanes sum = two_sum(a.hi * a_scale, b.hi * b_scale, exponent);
    return tight(two_sum(sum.hi, sum.lo + (a.lo * a_scale + b.lo * b_scale), exponent));
}

/* For a, b >= 0. */
INLINE lane_mask scaled_less(scaled_lanes a, scaled_lanes b)
{
    lane_mask by_digits = (a.hi < b.hi) | ((a.hi == b.hi) & (a.lo < b.lo));
    return (a.exponent < b.exponent) | ((a.exponent == b.exponent) & by_digits);
}

INLINE scaled_lanes scaled_max(scaled_lanes a, scaled_lanes b)
{
    return scaled_choose(scaled_less(a, b), b, a);
}

#if LANES > 1

/* ---- To and from single numbers ---- */

INLINE scaled_lanes in_every_lane(scaled x)
{
    return (scaled_lanes){every_lane(x.hi), every_lane(x.lo), every_int(x.exponent)};
}

INLINE scaled lane_of(scaled_lanes x, int lane)
{
    return (scaled){x.hi[lane], x.lo[lane], x.exponent[lane]};
}

/* The numbers from place k on. */
INLINE scaled_lanes sequence_load(const sequence *s, size_t k)
{
    scaled_lanes x = {.hi = load_lanes(s->hi + k, false), .lo = load_lanes(s->lo + k, false)};
    if (s->exponent) {
        memcpy(&x.exponent, s->exponent + k, sizeof x.exponent);
    } else {
        int32_t __attribute__((vector_size(4 * LANES))) exponents;
        memcpy(&exponents, s->short_exponent + k, sizeof exponents);
        x.exponent = __builtin_convertvector(exponents, lane_ints);
    }
    return x;
}

/* For a sequence with long exponents. */
INLINE void sequence_store(const sequence *s, size_t k, scaled_lanes x)
{
    store_lanes(s->hi + k, x.hi, false);
    store_lanes(s->lo + k, x.lo, false);
    memcpy(s->exponent + k, &x.exponent, sizeof x.exponent);
}

#endif

#endif
