/* The operations of real.h for complex numbers. The real part lies in an even lane and the
 * imaginary part in the next, as in the caller's arrays. Both have the same exponent, and errors
 * are small beside the modulus. */
#ifndef LIB_TEMPLATES_COMPLEX_H
#define LIB_TEMPLATES_COMPLEX_H

#include "lib/templates/double_double.h"

/* ---- Between the two lanes of a number ---- */

INLINE lanes swap_parts(lanes x)
{
#define OTHER_PART(lane) x[(lane) ^ 1]
    return (lanes)EACH_LANE(OTHER_PART);
}

INLINE lanes real_part(lanes x)
{
#define REAL_PART(lane) x[(lane) / 2 * 2]
    return (lanes)EACH_LANE(REAL_PART);
}

INLINE lanes imaginary_part(lanes x)
{
#define IMAGINARY_PART(lane) x[(lane) | 1]
    return (lanes)EACH_LANE(IMAGINARY_PART);
}

INLINE lanes conjugate(lanes x)
{
    return from_bits(bits_of(x) ^ (lane_bits)lane_numbers() << 63);
}

INLINE lanes times_i(lanes x)
{
    return swap_parts(conjugate(x));
}

/* ---- As in real.h ---- */

INLINE lanes number_one(void)
{
    return choose((lane_numbers() & 1) == 0, every_lane(1), every_lane(0));
}

/* A NaN in either part shows in one of the lanes. */
INLINE lanes largest_part(lanes x)
{
    return lanes_max(magnitude(x), swap_parts(magnitude(x)));
}

/* For a modulus within 2^+-500. */
INLINE lanes modulus(lanes x)
{
    const lanes squares = x * x;
    return lanes_sqrt(squares + swap_parts(squares));
}

/* Re(a) b + Im(a) i b. A part may have cancelled, and be smaller than its low part. */
INLINE scaled_lanes raw_product(scaled_lanes a, scaled_lanes b)
{
    const scaled_lanes a_real = {real_part(a.hi), real_part(a.lo), a.exponent};
    const scaled_lanes a_imaginary = {imaginary_part(a.hi), imaginary_part(a.lo), a.exponent};
    const scaled_lanes i_b = {times_i(b.hi), times_i(b.lo), b.exponent};
    return raw_sum(lanewise_product(a_real, b), lanewise_product(a_imaginary, i_b));
}

/* The same, by a number without a low part. */
INLINE scaled_lanes raw_product_by(scaled_lanes a, lanes b)
{
    const scaled_lanes swapped = {swap_parts(a.hi), swap_parts(a.lo), a.exponent};
    const lanes signed_imaginary = conjugate(-imaginary_part(b));
    return raw_sum(lanewise_product_by(a, real_part(b)),
                   lanewise_product_by(swapped, signed_imaginary));
}

INLINE scaled_lanes multiply(scaled_lanes a, scaled_lanes b)
{
    return renormalise(raw_product(a, b));
}

INLINE scaled_lanes multiply_by(scaled_lanes a, lanes b)
{
    return renormalise(raw_product_by(a, b));
}

/* The conjugate over the squared modulus, for a modulus within 2^+-400. */
INLINE scaled_lanes reciprocal(scaled_lanes x)
{
    const scaled_lanes squares = lanewise_product(x, x);
    const scaled_lanes swapped = {swap_parts(squares.hi), swap_parts(squares.lo), squares.exponent};
    const scaled_lanes top = {conjugate(x.hi), conjugate(x.lo), x.exponent};
    return renormalise(lanewise_quotient(top, renormalise(raw_sum(squares, swapped))));
}

INLINE scaled_lanes operand_product(scaled_lanes a, scaled_lanes b)
{
    return multiply(a, b);
}

INLINE scaled_lanes operand_quotient(scaled_lanes a, scaled_lanes b)
{
    return multiply(a, reciprocal(b));
}

INLINE lanes plain_product(scaled_lanes a, scaled_lanes b)
{
    const scaled_lanes p = raw_product(a, b);
    return (p.hi + p.lo) + 0.0;
}

#endif
