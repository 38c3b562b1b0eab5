/* The 1-norm and the infinity norm of a real A, several rows at a time. */
#ifndef LIB_TEMPLATES_LINE_SUMS_H
#define LIB_TEMPLATES_LINE_SUMS_H

#include "lib/kernel.h"
#include "lib/templates/ends.h"
#include "lib/templates/scaled.h"

/* band[i - 1], band[i], ..., where the element before the first is zero. */
INLINE lanes links_before(const bands *a, const void *band, size_t i)
{
    if (i > 0)
        return load_band(band, i - 1, a->n - 1, a->single);
    double shifted[LANES + 1] = {0};
    store_lanes(shifted + 1, load_band(band, 0, a->n - 1, a->single), false);
    return load_lanes(shifted, false);
}

/* Takes (|a| + |b| + |c|) scale into the largest sum so far. One that overflows stays. */
INLINE void take_line(scaled_lanes *largest, lanes a, lanes b, lanes c, double scale)
{
    scaled_lanes two = two_sum(magnitude(a) * scale, magnitude(b) * scale, largest->exponent);
    scaled_lanes three = two_sum(two.hi, magnitude(c) * scale, largest->exponent);
    scaled_lanes sum = ordered_sum(three.hi, two.lo + three.lo, largest->exponent);
    sum.hi = lanes_min(sum.hi, every_lane(INFINITY)); /* not NaN */
    lane_mask larger = (sum.hi > largest->hi) | ((sum.hi == largest->hi) & (sum.lo > largest->lo));
    if (UNLIKELY(any(larger)))
        *largest = scaled_choose(larger, sum, *largest);
}

/* The largest of the lanes, over the scale. */
INLINE scaled largest_lane(scaled_lanes sums, double scale)
{
    sums = scaled_multiply(scaled_add(scaled_of(sums.hi), scaled_of(sums.lo)),
                           scaled_of(every_lane(1 / scale)));
    scaled_lanes largest = sums;
    for (int lane = 1; lane < LANES; lane++)
        largest = scaled_max(largest, in_every_lane(lane_of(sums, lane)));
    return lane_of(largest, 0);
}

/* False if a sum overflows. */
static bool norms_at_scale(const bands *a, double scale, scaled *norm_1, scaled *norm_inf)
{
    scaled_lanes columns = {.hi = every_lane(0)}, rows = columns;
    for (size_t i = 0; i < a->n; i += LANES) {
        const lanes d = load_band(a->d, i, a->n, a->single);
        take_line(&columns, d, links_before(a, a->du, i), links_before(a, a->dl, i + 1), scale);
        take_line(&rows, d, links_before(a, a->dl, i), links_before(a, a->du, i + 1), scale);
    }
    if (any((columns.hi > DBL_MAX) | (rows.hi > DBL_MAX)))
        return false;
    *norm_1 = largest_lane(columns, scale);
    *norm_inf = largest_lane(rows, scale);
    return true;
}

static void measure_norms(const bands *a, scaled *norm_1, scaled *norm_inf)
{
    if (!norms_at_scale(a, 1, norm_1, norm_inf))
        norms_at_scale(a, 0.25, norm_1, norm_inf);
}

#endif
