/* From the chains to entries of X. For i <= j with no zero link between them,
 *
 *     X(i,j) = (theta_i / p_i) (p_j phi_j / det A):
 *
 * a *leading* factor times a *trailing* one. Below the diagonal q takes the place of p, and the
 * column has the leading factor. */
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
    scaled_lanes upper_leading, upper_trailing, lower_leading, lower_trailing;
} index_factors;

/* These take numbers in their window. `product` is p or q, and `scale` is 1 / det A. */
INLINE scaled_lanes leading_factor(scaled_lanes theta, scaled_lanes product)
{
    return trim(operand_quotient(theta, product));
}

INLINE scaled_lanes trailing_factor(scaled_lanes phi, scaled_lanes product, scaled_lanes scale)
{
    return trim(operand_product(product, operand_product(phi, scale)));
}

INLINE index_factors factors_of(scaled_lanes theta, scaled_lanes phi, scaled_lanes p,
                                scaled_lanes q, scaled_lanes scale)
{
    return (index_factors){leading_factor(theta, p), trailing_factor(phi, p, scale),
                           leading_factor(theta, q), trailing_factor(phi, q, scale)};
}

typedef struct {
    split_power power;  /* 2^k */
    lanes least_normal; /* what 2^k takes to DBL_MIN, at most 2^1000; zero if k > 0 */
} product_scale;

INLINE product_scale scale_by(lane_ints k)
{
    const lanes least_normal = power_of_two(clamp(-k, 2022) + (DBL_MIN_EXP - 1));
    return (product_scale){split_power_of_two(k), choose(k > 0, every_lane(0), least_normal)};
}

/* Where x 2^k is subnormal, or underflows to zero. */
INLINE lane_mask underflows(lanes x, const product_scale *scale)
{
    return (magnitude(x) < scale->least_normal) & (x != 0);
}

/* (x + rest) 2^k rounded once, where x is that sum rounded and some lanes underflow. No operation
 * meets a subnormal result, which would be slow. */
INLINE lanes round_underflowing(lanes x, lanes rest, const product_scale *scale)
{
    /* Added to the least normal number, x is rounded as a subnormal number is. */
    const lane_bits sign = bits_of(x) ^ bits_of(magnitude(x));
    const lanes zero = every_lane(0), base = from_bits(bits_of(scale->least_normal) | sign);
    lanes sum = base + x;

    /* If x was a tie, the rest decides, unless it is no more than the noise of the low parts. */
    const lanes lost = x - (sum - base);
    const lane_mask tie = magnitude(lost) * 0x1p53 == scale->least_normal;
    const lane_mask same_sign = (lane_ints)(bits_of(lost) ^ bits_of(rest)) >= 0;
    const lane_mask beyond_tie = tie & same_sign & (magnitude(rest) > magnitude(x) * 0x1p-96);
    sum += choose(beyond_tie, 2 * lost, zero);

    /* The bits that the sum has gained are those of the result. */
    const lanes gained = from_bits((bits_of(sum) - bits_of(base)) | sign);
    const lane_mask tiny = magnitude(x) < scale->least_normal;
    const lanes normal = times_power(choose(tiny, zero, x), scale->power);
    return choose(tiny, choose(sum != base, gained, zero), normal);
}

/* The plain product times 2^k, for high parts within 2^+-400, still rounded only once. */
INLINE lanes scaled_product(scaled_lanes leading, scaled_lanes trailing, const product_scale *scale)
{
    const lanes product = plain_product(leading, trailing);
    if (!any(underflows(product, scale)))
        return times_power(product, scale->power);
    if (!any(magnitude(product) >= scale->least_normal * 0x1p-54))
        return every_lane(0);
    const scaled_lanes longer = raw_product(leading, trailing);
    return round_underflowing(product, (longer.hi - product) + longer.lo, scale);
}

INLINE lanes rounded_product(scaled_lanes leading, scaled_lanes trailing)
{
    const product_scale scale = scale_by(leading.exponent + trailing.exponent);
    return scaled_product(leading, trailing, &scale);
}

/* A renormalised number, rounded once to doubles. A zero is +0. */
INLINE lanes rounded(scaled_lanes x)
{
    const product_scale scale = scale_by(x.exponent);
    if (UNLIKELY(any(underflows(x.hi, &scale))))
        return round_underflowing(x.hi, x.lo, &scale) + 0.0;
    return times_power(x.hi, scale.power) + 0.0;
}

#endif
