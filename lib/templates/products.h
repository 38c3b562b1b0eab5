/* From the chains to entries of X. For i <= j with no zero link between them,
 *
 *     X(i,j) = (theta_i / p_i) (p_j phi_j / det A):
 *
 * an *early* factor times a *late* one. Below the diagonal q takes the place of p, and the column
 * is the early index. */
#ifndef LIB_TEMPLATES_PRODUCTS_H
#define LIB_TEMPLATES_PRODUCTS_H

#include "lib/templates/scaled.h"

/* Rounds the low part to a multiple of about u^2 times the high one. */
INLINE scaled_lanes trim(scaled_lanes x)
{
    const lanes u = every_lane(0x1p-53);
    x.lo = lanes_fma(-x.hi, u, lanes_fma(x.hi, u, x.lo));
    return x;
}

/* No operation in the product of two trimmed numbers underflows, if it and both factors are at
 * least 2^PLAIN_FROM, and none overflows if they are below 2^PLAIN_UP_TO. So in that range its bits
 * do not depend on which powers of two the factors carry. */
enum { PLAIN_FROM = -850, PLAIN_UP_TO = 990 };

/* The factors that belong to one index. Their high parts are within 2^+-769. */
typedef struct {
    scaled_lanes upper_early, upper_late, lower_early, lower_late;
} index_factors;

/* From settled numbers. `scale` is 1 / det A. */
INLINE index_factors factors_of(scaled_lanes theta, scaled_lanes phi, scaled_lanes p,
                                scaled_lanes q, scaled_lanes scale)
{
    const scaled_lanes weight = loose_product(phi, scale);
    return (index_factors){trim(loose_quotient(theta, p)), trim(loose_product(p, weight)),
                           trim(loose_quotient(theta, q)), trim(loose_product(q, weight))};
}

/* Adding +0 makes a zero product +0. */
INLINE lanes cross_terms(scaled_lanes early, scaled_lanes late)
{
    return lanes_fma(early.hi, late.lo, lanes_fma(early.lo, late.hi, every_lane(0)));
}

/* A number as its leading 26 bits and the rest, which is rounded. */
INLINE scaled_lanes split_head(scaled_lanes x)
{
    const lanes head = from_bits(bits_of(x.hi) >> 27 << 27);
    return (scaled_lanes){head, (x.hi - head) + x.lo, x.exponent};
}

/* The product without the exponents, rounded once: what every entry of X is. */
INLINE lanes plain_product(scaled_lanes early, scaled_lanes late)
{
#ifdef FMA_IS_SLOW /* an estimate within 2^-72 settles nearly every entry */
    const scaled_lanes a = split_head(early), b = split_head(late);
    const lanes head = a.hi * b.hi, rest = a.hi * b.lo + a.lo * late.hi, margin = head * 0x1p-70;
    const lanes estimate = head + (rest + margin);
    if (!UNLIKELY(any(estimate != head + (rest - margin))))
        return estimate + 0.0;
#endif
    return lanes_fma(early.hi, late.hi, cross_terms(early, late));
}

typedef struct {
    split_power power;  /* 2^k */
    lanes least_normal; /* what 2^k takes to DBL_MIN, or a number as far out of reach */
} product_scale;

INLINE product_scale scale_by(lane_ints k)
{
    return (product_scale){split_power_of_two(k), power_of_two(clamp(DBL_MIN_EXP - 1 - k, 1000))};
}

/* The plain product times 2^k, for high parts within 2^+-400, still rounded only once. */
INLINE lanes scaled_product(scaled_lanes early, scaled_lanes late, const product_scale *scale)
{
    const lanes product = plain_product(early, late), zero = every_lane(0);
    const lane_mask tiny = magnitude(product) < scale->least_normal;
    if (!any(tiny))
        return times_power(product, scale->power);
    if (!any(magnitude(product) >= scale->least_normal * 0x1p-54))
        return zero;

    /* Added to the least normal number, a product is rounded as a subnormal one is, and the bits
     * that the sum gains are the result. So no operation meets a subnormal, which would be slow. */
    const lane_bits sign = bits_of(product) ^ bits_of(magnitude(product));
    const lanes base = from_bits(bits_of(scale->least_normal) | sign);
    const lanes rough = lanes_fma(early.hi, late.hi, base);
    const lanes lack = lanes_fma(early.hi, late.hi, base - rough) + cross_terms(early, late);
    const lanes sum = rough + lack;
    const lanes subnormal =
        choose(sum != base, from_bits((bits_of(sum) - bits_of(base)) | sign), zero);
    return choose(tiny, subnormal, times_power(choose(tiny, zero, product), scale->power));
}

INLINE lanes rounded_product(scaled_lanes early, scaled_lanes late)
{
    const product_scale scale = scale_by(early.exponent + late.exponent);
    return scaled_product(early, late, &scale);
}

#endif
