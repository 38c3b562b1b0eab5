/* What the templates need to know about real numbers. complex.h has the same names. */
#ifndef LIB_TEMPLATES_REAL_H
#define LIB_TEMPLATES_REAL_H

#include "lib/templates/double_double.h"

INLINE lanes number_one(void)
{
    return every_lane(1);
}

/* In each lane of a number, its part of largest magnitude, with either sign. */
INLINE lanes largest_part(lanes x)
{
    return x;
}

INLINE lanes modulus(lanes x)
{
    return magnitude(x);
}

INLINE scaled_lanes raw_product(scaled_lanes a, scaled_lanes b)
{
    return lanewise_product(a, b);
}

INLINE scaled_lanes multiply(scaled_lanes a, scaled_lanes b)
{
    scaled_lanes p = raw_product(a, b);
    return ordered_sum(p.hi, p.lo, p.exponent);
}

/* The same, by a number without a low part. */
INLINE scaled_lanes multiply_by(scaled_lanes a, lanes b)
{
    scaled_lanes p = lanewise_product_by(a, b);
    return ordered_sum(p.hi, p.lo, p.exponent);
}

/* A product and a quotient that are good enough for the operands of a product. */
INLINE scaled_lanes operand_product(scaled_lanes a, scaled_lanes b)
{
    return raw_product(a, b);
}

INLINE scaled_lanes operand_quotient(scaled_lanes a, scaled_lanes b)
{
    return lanewise_quotient(a, b);
}

INLINE scaled_lanes reciprocal(scaled_lanes x)
{
    return lanewise_quotient((scaled_lanes){.hi = every_lane(1)}, x);
}

/* A number as its leading 26 bits and the rest, which is rounded. */
INLINE scaled_lanes split_head(scaled_lanes x)
{
    const lanes head = from_bits(bits_of(x.hi) >> 27 << 27);
    return (scaled_lanes){head, (x.hi - head) + x.lo, x.exponent};
}

/* The product without the exponents, rounded once: what every entry of X is. A zero is +0. */
INLINE lanes plain_product(scaled_lanes a, scaled_lanes b)
{
#ifdef FMA_IS_SLOW /* an estimate within 2^-74 decides the rounding of nearly every entry */
    const scaled_lanes a_split = split_head(a), b_split = split_head(b);
    const lanes head = a_split.hi * b_split.hi, margin = head * 0x1p-70;
    const lanes rest = a_split.hi * b_split.lo + a_split.lo * b.hi;
    const lanes estimate = head + (rest + margin);
    if (!UNLIKELY(any(estimate != head + (rest - margin))))
        return estimate + 0.0;
#endif
    const lanes cross_terms = lanes_fma(a.hi, b.lo, lanes_fma(a.lo, b.hi, every_lane(0)));
    return lanes_fma(a.hi, b.hi, cross_terms);
}

#endif
