/* Inverses, bands and solutions from the factors of a group. */
#ifndef LIB_TEMPLATES_GROUP_RESULTS_H
#define LIB_TEMPLATES_GROUP_RESULTS_H

#include "lib/templates/group.h"

/* Deals up to LANES consecutive results out to the arrays whose bits are set. */
INLINE void scatter_square(const lanes *results, size_t length, unsigned wanted, void *first,
                           size_t stride, bool single)
{
    lanes square[LANES];
    UNROLLED
    for (size_t k = 0; k < LANES; k++)
        square[k] = results[smaller(k, length - 1)];
    transpose(square);
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        if (wanted >> lane & 1)
            store_some(element_address(first, lane * stride, single), square[lane], length, single);
}

/* The reverse of `gather`, for the lanes whose bits are set. */
INLINE void scatter(const lanes *results, size_t length, unsigned wanted, void *first,
                    size_t stride, bool single)
{
    size_t k = 0;
    for (; k + LANES <= length; k += LANES)
        scatter_square(results + k, LANES, wanted, element_address(first, k, single), stride,
                       single);
    if (k < length)
        scatter_square(results + k, length - k, wanted, element_address(first, k, single), stride,
                       single);
}

/* Those of the wanted lanes in which no result overflows. In a group, only a float can. */
INLINE unsigned lanes_that_fit(const lanes *results, size_t length, unsigned wanted, bool single)
{
    if (!single)
        return wanted;
    lanes largest = every_lane(0);
    for (size_t k = 0; k < length; k++)
        largest = lanes_max(magnitude(results[k]), largest);
    return wanted & ~bits_of_mask(overflows(largest, single));
}

INLINE unsigned first_lanes(size_t count)
{
    return (1U << count) - 1;
}

/* ---- Entries ---- */

INLINE lanes upper_entry(const group *g, size_t i, size_t j)
{
    return plain_product(to_scaled(g->at[i].upper_leading), to_scaled(g->at[j].upper_trailing));
}

INLINE lanes lower_entry(const group *g, size_t i, size_t j)
{
    return plain_product(to_scaled(g->at[j].lower_leading), to_scaled(g->at[i].lower_trailing));
}

INLINE void group_column(const group *g, size_t n, size_t j, lanes *restrict column)
{
    for (size_t i = 0; i <= j; i++)
        column[i] = upper_entry(g, i, j);
    for (size_t i = j + 1; i < n; i++)
        column[i] = lower_entry(g, i, j);
}

INLINE unsigned invert_in_format(const batch *matrices, size_t n, bool single)
{
    group g;
    unsigned done = factor_in_format(&g, &matrices->a, n, matrices->count, single, false);
    done &= first_lanes(matrices->count);
    lanes entries[LANES * GROUP_INVERSE_ORDER];
    for (size_t left = 0; done && left < n; left += LANES) {
        const size_t columns = smaller(LANES, n - left);
        for (size_t c = 0; c < columns; c++)
            group_column(&g, n, left + c, entries + c * n);
        done = lanes_that_fit(entries, columns * n, done, single);
        void *to = element_address(matrices->x, left * n, single);
        scatter(entries, columns * n, done, to, n * n, single);
    }
    return done;
}

/* At the smallest orders the loops cost as much as their bodies, so each order gets a copy in which
 * the compiler can unroll them. */
static unsigned invert_group(const batch *matrices)
{
    const size_t n = matrices->a.n;
    if (matrices->a.single)
        return invert_in_format(matrices, n, true);
    if (n == 3)
        return invert_in_format(matrices, 3, false);
    if (n == 4)
        return invert_in_format(matrices, 4, false);
    return invert_in_format(matrices, n, false);
}

/* Writes the diagonal that starts at X(top,left), if x is not NULL. Returns the lanes done. */
static unsigned write_group_diagonal(const group *g, size_t top, size_t left, void *x,
                                     unsigned wanted, bool single)
{
    const size_t length = g->n - top - left;
    if (!x || !wanted)
        return wanted;
    lanes entries[GROUP_ORDER];
    for (size_t k = 0; k < length; k++)
        entries[k] = top > 0 ? lower_entry(g, top + k, k) : upper_entry(g, k, left + k);
    if (g->reducible && top + left > 0) {
        const lanes *linked = top > 0 ? g->lower_linked : g->upper_linked;
        for (size_t k = 0; k < length; k++)
            entries[k] = choose(linked[k] != 0, entries[k], every_lane(0));
    }
    wanted = lanes_that_fit(entries, length, wanted, single);
    scatter(entries, length, wanted, x, length, single);
    return wanted;
}

static unsigned invert_group_bands(const batch *matrices)
{
    const bool single = matrices->a.single;
    group_memory factors;
    const group *g = (const group *)&factors;
    unsigned done = factor_group(&factors, &matrices->a, matrices->count);
    done = write_group_diagonal(g, 0, 0, matrices->x, done & first_lanes(matrices->count), single);
    done = write_group_diagonal(g, 1, 0, matrices->xl, done, single);
    return write_group_diagonal(g, 0, 1, matrices->xu, done, single);
}

/* ---- Solutions: the operations of solutions.h, without exponents ---- */

/* Nothing in a solve underflows or overflows if each product of two factors and a component of b
 * lies between these powers of two. */
enum { SOLVE_FROM = -700, SOLVE_UP_TO = 990 };

/* a + b, with both noted in the range. */
INLINE scaled_lanes plain_sum(scaled_lanes a, scaled_lanes b, range *operands)
{
    widen(operands, a.hi);
    widen(operands, b.hi);
    return renormalise(raw_sum(a, b));
}

/* Makes a sum zero where it enters a new segment. A NaN stays. */
INLINE scaled_lanes restart(scaled_lanes sum, lanes linked)
{
    return (scaled_lanes){sum.hi * linked, sum.lo * linked, sum.exponent};
}

/* Replaces b by the solution, and returns where that has the bits of the general path. */
INLINE lane_mask solve_in_lanes(const group *g, const group_sides *sides, bool single,
                                lanes *restrict b)
{
    const size_t n = g->n;
    plain_lanes lower_sums[GROUP_ORDER], upper_sums[GROUP_ORDER];
    scaled_lanes lower = {.hi = every_lane(0)}, upper = lower;
    range components = range_of_one(), lower_terms = empty_range(), upper_terms = empty_range();
    for (size_t down = 0; down < n; down++) {
        const size_t up = n - 1 - down;
        prefetch_next(sides->b, n, down, single);
        prefetch_next(sides->x, n, down, single);
        widen(&components, b[down]);
        if (UNLIKELY(g->reducible) && down > 0) {
            lower = restart(lower, g->lower_linked[down - 1]);
            upper = restart(upper, g->upper_linked[up]);
        }
        lower_sums[down] = to_plain(lower);
        lower = plain_sum(lower, multiply_by(to_scaled(g->at[down].lower_leading), b[down]),
                          &lower_terms);
        upper =
            plain_sum(upper, multiply_by(to_scaled(g->at[up].upper_trailing), b[up]), &upper_terms);
        upper_sums[up] = to_plain(upper);
    }
    range shares = empty_range();
    for (size_t i = 0; i < n; i++) {
        const scaled_lanes from_lower =
            multiply(to_scaled(g->at[i].lower_trailing), to_scaled(lower_sums[i]));
        const scaled_lanes from_upper =
            multiply(to_scaled(g->at[i].upper_leading), to_scaled(upper_sums[i]));
        b[i] = plain_sum(from_lower, from_upper, &shares).hi + 0.0;
    }
    lane_mask good = 0 * upper.hi == 0; /* a NaN in b ends up here */
    good &= lies_between(range_product(g->factor_products, components), SOLVE_FROM, SOLVE_UP_TO);
    good &= needs_no_stand_in(lower_terms) & needs_no_stand_in(upper_terms);
    return good & needs_no_stand_in(shares);
}

INLINE unsigned solve_in_format(const group *g, const group_sides *sides, unsigned wanted,
                                bool single)
{
    lanes x[GROUP_ORDER];
    gather(x, sides->b, g->n, sides->stride, sides->count, single);
    wanted &= bits_of_mask(solve_in_lanes(g, sides, single, x));
    wanted = lanes_that_fit(x, g->n, wanted, single);
    scatter(x, g->n, wanted, sides->x, sides->stride, single);
    return wanted;
}

static unsigned solve_group(const group_memory *factors, const group_sides *sides, unsigned wanted)
{
    if (sides->single)
        return solve_in_format((const group *)factors, sides, wanted, true);
    return solve_in_format((const group *)factors, sides, wanted, false);
}

#endif
