/* Arithmetic on scaled numbers, real or complex, with their exponents. u is 2^-53;
 * docs/theory/error-analysis.md derives the bounds. */
#ifndef LIB_TEMPLATES_SCALED_H
#define LIB_TEMPLATES_SCALED_H

#if PARTS == 1
#include "lib/templates/real.h"
#else
#include "lib/templates/complex.h"
#endif

/* A number is *normalised* if the largest part of hi has a magnitude in [1, 2), or if it is zero
 * and has this exponent, which is below all others and safe to add. */
#define EXPONENT_OF_ZERO (INT64_MIN / 8)

INLINE lane_mask is_zero(lanes x)
{
    return largest_part(x) == 0;
}

INLINE lane_mask is_nonzero(lanes x)
{
    return largest_part(x) != 0;
}

/* Where x is not within 2^+-window, which includes zero and NaN. One signed comparison does it,
 * once the bottom of the window has been moved to the least integer. */
INLINE lane_mask outside_window(lanes x, int64_t window)
{
    const uint64_t bottom = (uint64_t)(1023 - window) << 52, width = (uint64_t)(2 * window) << 52;
    const lane_bits moved = bits_of(magnitude(largest_part(x))) + ((uint64_t)INT64_MIN - bottom);
    return (lane_ints)moved > INT64_MIN + (int64_t)width - 1;
}

INLINE scaled_lanes scaled_choose(lane_mask mask, scaled_lanes a, scaled_lanes b)
{
    return (scaled_lanes){choose(mask, a.hi, b.hi), choose(mask, a.lo, b.lo),
                          choose_int(mask, a.exponent, b.exponent)};
}

/* For a real x. */
INLINE scaled_lanes scaled_abs(scaled_lanes x)
{
    return (scaled_lanes){magnitude(x.hi), choose(x.hi < 0, -x.lo, x.lo), x.exponent};
}

/* ---- Operations on normalised numbers, which have no range to leave ---- */

/* The same number, normalised, for 2^-1022 <= |x.hi| < 2^1023 or zero. */
INLINE scaled_lanes normalise(scaled_lanes x)
{
    lane_ints shift = exponent_of(largest_part(x.hi));
    lanes scale = power_of_two(-shift);
    lane_ints exponent = choose_int(is_zero(x.hi), every_int(EXPONENT_OF_ZERO), x.exponent + shift);
    return (scaled_lanes){x.hi * scale, x.lo * scale, exponent};
}

/* Any finite number, normalised. */
INLINE scaled_lanes scaled_of(lanes x)
{
    lane_ints shift = choose_int(magnitude(largest_part(x)) < 1, every_int(-64), every_int(64));
    scaled_lanes number =
        normalise((scaled_lanes){.hi = x * power_of_two(-shift), .exponent = shift});
    number.lo = every_lane(0);
    return number;
}

INLINE scaled_lanes scaled_multiply(scaled_lanes a, scaled_lanes b)
{
    return normalise(multiply(a, b));
}

/* A term this many binary places below another is replaced by a stand-in that lies just so far
 * below it. That is negligible, and cannot underflow. */
enum { NEGLIGIBLE_GAP = 400 };

/* 2^gap for gap <= 0, or what makes a stand-in. */
INLINE lanes lowering(lane_ints gap)
{
    return power_of_two(larger_int(gap, every_int(-NEGLIGIBLE_GAP)));
}

/* The sum, with the larger of the two exponents. The error is below 4 u^2 (|a| + |b|). */
INLINE scaled_lanes aligned_sum(scaled_lanes a, scaled_lanes b)
{
    lane_ints exponent = larger_int(a.exponent, b.exponent);
    lanes a_scale = lowering(a.exponent - exponent), b_scale = lowering(b.exponent - exponent);
    return renormalise(raw_sum((scaled_lanes){a.hi * a_scale, a.lo * a_scale, exponent},
                               (scaled_lanes){b.hi * b_scale, b.lo * b_scale, exponent}));
}

/* The operands may be a few places from normalised. */
INLINE scaled_lanes scaled_add(scaled_lanes a, scaled_lanes b)
{
    return normalise(aligned_sum(a, b));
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

/* The number at place k, as often as it fits in the lanes. */
INLINE scaled_lanes repeat_number(const sequence *s, size_t k)
{
    const scaled first = sequence_get(s, (ptrdiff_t)(PARTS * k));
    double hi[LANES], lo[LANES];
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        hi[lane] = s->hi[PARTS * k + lane % PARTS];
        lo[lane] = s->lo[PARTS * k + lane % PARTS];
    }
    return (scaled_lanes){lanes_of(hi), lanes_of(lo), every_int(first.exponent)};
}

/* The elements from k on. */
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
