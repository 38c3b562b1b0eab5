/* The two running sums of one solve, side by side in the lanes. */
#ifndef LIB_TEMPLATES_SUMS_H
#define LIB_TEMPLATES_SUMS_H

#include "lib/kernel.h"
#include "lib/templates/scaled.h"

/* A sum whose high part is within 2^+-SUM_WINDOW, and whose exponent is within SAFE_GAP of the next
 * term's, needs no stand-in. So adding the term gives the same value whether or not the sum is
 * normalised first, and leaving that out halves the time from one sum to the next. */
enum { SUM_WINDOW = 64, SAFE_GAP = NEGLIGIBLE_GAP - SUM_WINDOW - 1 };

INLINE scaled_lanes add_term(scaled_lanes sum, scaled_lanes term)
{
    const lane_ints gap = sum.exponent - term.exponent;
    const lane_mask far_apart = (gap > SAFE_GAP) | (gap < -SAFE_GAP);
    const lane_mask unsafe = (outside_window(sum.hi, SUM_WINDOW) | far_apart) & is_nonzero(term.hi);
    if (UNLIKELY(any(unsafe)))
        sum = scaled_choose(unsafe, normalise(sum), sum);
    return aligned_sum(sum, term);
}

/* The lanes that the sweeps take. The others hold zeros. */
enum { SWEEP_LANES = LANES < 2 * PARTS ? LANES : 2 * PARTS };

/* The element that a lane works on at step k, if the lanes start with the sweep `first`. */
INLINE size_t element_at(int first, int lane, size_t k, size_t elements)
{
    return (first + lane / PARTS == DOWN ? k : elements - PARTS - k) + (size_t)lane % PARTS;
}

INLINE scaled_lanes in_lanes(const scaled x[SWEEP_LANES])
{
    double hi[LANES] = {0}, lo[LANES] = {0};
    int64_t exponent[LANES] = {0};
    UNROLLED
    for (int lane = 0; lane < SWEEP_LANES; lane++) {
        hi[lane] = x[lane].hi;
        lo[lane] = x[lane].lo;
        exponent[lane] = x[lane].exponent;
    }
    return (scaled_lanes){lanes_of(hi), lanes_of(lo), lane_ints_of(exponent)};
}

INLINE scaled_lanes terms_at(const sweep *sweeps, int first, size_t k, size_t elements)
{
    scaled terms[SWEEP_LANES];
    UNROLLED
    for (int lane = 0; lane < SWEEP_LANES; lane++) {
        const sweep *own = &sweeps[first + lane / PARTS];
        const size_t at = element_at(first, lane, k, elements);
        terms[lane] = (scaled){own->hi[at], own->lo[at], own->exponent[at]};
    }
    return in_lanes(terms);
}

INLINE lane_mask restarts_at(const sweep *sweeps, int first, size_t k, size_t elements)
{
    int64_t restarts[LANES] = {0};
    UNROLLED
    for (int lane = 0; lane < SWEEP_LANES; lane++) {
        const uint64_t own = sweeps[first + lane / PARTS].restarts;
        restarts[lane] = -(int64_t)(own >> element_at(first, lane, k, elements) & 1);
    }
    return lane_ints_of(restarts);
}

/* The sweeps from `first` on that the lanes hold. */
INLINE void add_in_lanes(sweep *sweeps, int first, size_t elements)
{
    const bool may_restart = (sweeps[DOWN].restarts | sweeps[UP].restarts) != 0;
    const scaled_lanes zero = scaled_of(every_lane(0));
    scaled carried[SWEEP_LANES];
    UNROLLED
    for (int lane = 0; lane < SWEEP_LANES; lane++)
        carried[lane] = sweeps[first + lane / PARTS].sum[lane % PARTS];
    scaled_lanes sum = in_lanes(carried);

    for (size_t k = 0; k < elements; k += PARTS) {
        if (UNLIKELY(may_restart))
            sum = scaled_choose(restarts_at(sweeps, first, k, elements), zero, sum);
        const scaled_lanes before = sum;
        sum = add_term(sum, terms_at(sweeps, first, k, elements));
        UNROLLED
        for (int lane = 0; lane < SWEEP_LANES; lane++) {
            const int direction = first + lane / PARTS;
            const size_t at = element_at(first, lane, k, elements);
            const scaled kept = lane_of(direction == DOWN ? before : sum, lane);
            sweeps[direction].hi[at] = kept.hi;
            sweeps[direction].lo[at] = kept.lo;
            sweeps[direction].exponent[at] = kept.exponent;
        }
    }
    UNROLLED
    for (int lane = 0; lane < SWEEP_LANES; lane++)
        sweeps[first + lane / PARTS].sum[lane % PARTS] = lane_of(sum, lane);
}

static void add_terms(sweep sweeps[2], size_t elements)
{
    add_in_lanes(sweeps, DOWN, elements);
    if (SWEEP_LANES == PARTS)
        add_in_lanes(sweeps, UP, elements);
}

#endif
