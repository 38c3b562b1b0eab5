/* The range of magnitudes that a fast path has met, by which it decides whether to go on. */
#ifndef LIB_TEMPLATES_RANGE_H
#define LIB_TEMPLATES_RANGE_H

#include "lib/templates/products.h"

/* NaN is left out. */
typedef struct {
    lanes least, most;
} range;

INLINE range range_of_one(void)
{
    return (range){every_lane(1), every_lane(1)};
}

INLINE range empty_range(void)
{
    return (range){every_lane(INFINITY), every_lane(0)};
}

/* A zero takes the least down to zero. */
INLINE void widen_to_any(range *r, lanes x)
{
    r->least = lanes_min(magnitude(x), r->least);
    r->most = lanes_max(magnitude(x), r->most);
}

/* A zero is left out. */
INLINE void widen(range *r, lanes x)
{
    const lanes just_below = from_bits(bits_of(magnitude(x)) - 1); /* NaN for zero */
    r->least = lanes_min(just_below, r->least);
    r->most = lanes_max(magnitude(x), r->most);
}

INLINE range over_all_lanes(range r)
{
    double least = r.least[0], most = r.most[0];
    UNROLLED
    for (int lane = 1; lane < LANES; lane++) {
        least = r.least[lane] < least ? r.least[lane] : least;
        most = r.most[lane] > most ? r.most[lane] : most;
    }
    return (range){every_lane(least), every_lane(most)};
}

INLINE lane_mask lies_between(range r, int64_t low_exponent, int64_t high_exponent)
{
    return (r.least >= power_of_two(every_int(low_exponent))) &
           (r.most < power_of_two(every_int(high_exponent)));
}

INLINE range range_product(range a, range b)
{
    return (range){a.least * b.least, a.most * b.most};
}

/* Where no sum of two numbers in the range would have a stand-in for one of them. */
INLINE lane_mask needs_no_stand_in(range operands)
{
    return operands.most <= operands.least * power_of_two(every_int(NEGLIGIBLE_GAP - 8));
}

/* Where any leading factor times any trailing one may go by plain_product, for ranges that
 * include 1. */
INLINE lane_mask products_are_plain(range leading, range trailing)
{
    return lies_between(range_product(leading, trailing), PLAIN_FROM, PLAIN_UP_TO);
}

#endif
