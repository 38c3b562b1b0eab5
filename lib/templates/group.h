/* A group of small matrices from a batch, one in each lane. It takes the same steps as a single
 * matrix does for as long as no exponent changes, and gives up on a lane in which one would. */
#ifndef LIB_TEMPLATES_GROUP_H
#define LIB_TEMPLATES_GROUP_H

#include "lib/kernel.h"
#include "lib/templates/parts.h"
#include "lib/templates/range.h"
#include "lib/templates/recurrence.h"

/* A scaled number whose exponent is 0. */
typedef struct {
    lanes hi, lo;
} plain_lanes;

INLINE plain_lanes to_plain(scaled_lanes x)
{
    return (plain_lanes){x.hi, x.lo};
}

INLINE scaled_lanes to_scaled(plain_lanes x)
{
    return (scaled_lanes){x.hi, x.lo, every_int(0)};
}

typedef struct {
    size_t n, count; /* the order, and how many lanes have a matrix */
    lanes dl[GROUP_ORDER], d[GROUP_ORDER], du[GROUP_ORDER];
    plain_lanes theta[GROUP_ORDER + 1], phi[GROUP_ORDER], p[GROUP_ORDER], q[GROUP_ORDER];
    plain_lanes scale; /* 1 / det A */
    plain_lanes upper_early[GROUP_ORDER], upper_late[GROUP_ORDER];
    plain_lanes lower_early[GROUP_ORDER], lower_late[GROUP_ORDER];
} group;

/* Gives each lane the `length` numbers of its matrix. Spare lanes repeat the last matrix. */
INLINE void gather_band(const group *g, lanes *to, const void *band, size_t length, bool single)
{
    for (size_t k = 0; k < length; k += LANES) {
        lanes square[LANES];
        UNROLLED
        for (size_t lane = 0; lane < LANES; lane++) {
            const void *own = element_address(band, smaller(lane, g->count - 1) * length, single);
            square[lane] = load_band(own, k, length, single);
        }
        transpose(square);
        UNROLLED
        for (size_t lane = 0; lane < LANES; lane++)
            to[k + lane] = square[lane];
    }
}

/* A chain on its way, as a walk whose exponents are 0. */
typedef struct {
    plain_lanes last, before;
    running_bound bound;
} plain_walk;

/* The defect is at most 16 u^2 (s + t). That takes less time than the sharp one, and what passes
 * with it would pass with the sharp one too. */
INLINE void group_step(plain_walk *w, row_lanes row)
{
    recurrence_step step = next_minor(row, to_scaled(w->last), to_scaled(w->before), every_int(0));
    step.defect = 0x1p-102 * (step.s + step.t);
    advance_bound(&w->bound, &step);
    w->before = w->last;
    w->last = to_plain(step.minor);
}

/* Returns where the minors are certified. For the products, a step of the recurrence comes down to
 * multiply_by. */
INLINE lane_mask group_chains(group *g)
{
    const size_t n = g->n;
    const plain_lanes one = {every_lane(1), every_lane(0)};
    plain_walk leading = {{g->d[0], one.lo}, one, walk_start().bound};
    plain_walk trailing = {{g->d[n - 1], one.lo}, one, walk_start().bound};
    plain_lanes p = one, q = one;
    g->theta[0] = g->phi[n - 1] = g->p[0] = g->q[0] = one;
    for (size_t k = 1; k < n; k++) {
        const size_t up = n - 1 - k;
        const row_lanes down_row = {g->d[k], g->dl[k - 1], g->du[k - 1]};
        const row_lanes up_row = {g->d[up], g->dl[up], g->du[up]};
        g->theta[k] = leading.last;
        g->phi[up] = trailing.last;
        group_step(&leading, down_row);
        if (up > 0)
            group_step(&trailing, up_row);
        g->p[k] = p = to_plain(multiply_by(to_scaled(p), -down_row.u));
        g->q[k] = q = to_plain(multiply_by(to_scaled(q), -down_row.l));
    }
    g->theta[n] = leading.last;
    g->scale = to_plain(reciprocal(to_scaled(leading.last)));
    return is_certified(leading.bound.worst) & is_certified(trailing.bound.worst);
}

/* Where the entries are moderate, no link is zero, the chains have stayed settled, and the products
 * are plain. A NaN or a singular matrix shows in the scale. */
INLINE lane_mask group_is_in_range(const group *g)
{
    const size_t n = g->n;
    range entries = range_of_one(), minors = entries, products = entries;
    widen(&entries, g->d[0]);
    for (size_t k = 1; k < n; k++) {
        widen(&entries, g->d[k]);
        widen(&entries, g->dl[k - 1]);
        widen(&entries, g->du[k - 1]);
        widen(&minors, g->theta[k].hi);
        widen(&minors, g->phi[k - 1].hi);
        widen(&products, g->p[k].hi);
        widen(&products, g->q[k].hi);
    }
    const range early = range_product(minors, (range){1 / products.most, 1 / products.least});
    const range scale = {magnitude(g->scale.hi), magnitude(g->scale.hi)};
    const range late = range_product(range_product(minors, products), scale);
    widen(&minors, g->theta[n].hi);

    lane_mask good = (g->p[n - 1].hi != 0) & (g->q[n - 1].hi != 0);
    good &= lies_between(entries, -ENTRY_WINDOW, ENTRY_WINDOW);
    good &= lies_between(minors, -MINOR_WINDOW, MINOR_WINDOW);
    good &= lies_between(products, -MINOR_WINDOW, MINOR_WINDOW);
    return good & products_are_plain(early, late);
}

INLINE void group_factors(group *g)
{
    for (size_t k = 0; k < g->n; k++) {
        index_factors f = factors_of(to_scaled(g->theta[k]), to_scaled(g->phi[k]),
                                     to_scaled(g->p[k]), to_scaled(g->q[k]), to_scaled(g->scale));
        g->upper_early[k] = to_plain(f.upper_early);
        g->upper_late[k] = to_plain(f.upper_late);
        g->lower_early[k] = to_plain(f.lower_early);
        g->lower_late[k] = to_plain(f.lower_late);
    }
}

INLINE void group_column(const group *g, size_t j, lanes *column)
{
    const scaled_lanes late = to_scaled(g->upper_late[j]), early = to_scaled(g->lower_early[j]);
    for (size_t i = 0; i <= j; i++)
        column[i] = plain_product(to_scaled(g->upper_early[i]), late);
    for (size_t i = j + 1; i < g->n; i++)
        column[i] = plain_product(early, to_scaled(g->lower_late[i]));
}

/* Deals up to LANES consecutive entries out to the matrices whose bits are set. */
INLINE void scatter(const lanes *entries, size_t count, unsigned wanted, void *x, size_t stride,
                    bool single)
{
    lanes square[LANES];
    UNROLLED
    for (size_t k = 0; k < LANES; k++)
        square[k] = entries[smaller(k, count - 1)];
    transpose(square);
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        if (wanted >> lane & 1)
            store_some(element_address(x, lane * stride, single), square[lane], count, single);
}

/* Returns the lanes in which no entry can have overflowed, as only a float can. */
INLINE lane_mask write_group(const group *g, unsigned wanted, void *x, bool single)
{
    const size_t n = g->n;
    lanes entries[LANES * GROUP_ORDER], largest = every_lane(0);
    for (size_t left = 0; left < n; left += LANES) {
        const size_t columns = smaller(LANES, n - left), count = columns * n;
        void *to = element_address(x, left * n, single);
        for (size_t c = 0; c < columns; c++)
            group_column(g, left + c, entries + c * n);
        for (size_t k = 0; single && k < count; k++)
            largest = lanes_max(magnitude(entries[k]), largest);
        size_t k = 0;
        for (; k + LANES <= count; k += LANES)
            scatter(entries + k, LANES, wanted, element_address(to, k, single), n * n, single);
        if (k < count)
            scatter(entries + k, count - k, wanted, element_address(to, k, single), n * n, single);
    }
    return largest <= FLT_MAX;
}

INLINE unsigned bits_of_mask(lane_mask mask)
{
    unsigned bits = 0;
    UNROLLED
    for (int lane = 0; lane < LANES; lane++)
        bits |= (unsigned)(mask[lane] & 1) << lane;
    return bits;
}

INLINE unsigned invert_in_format(const bands *first, size_t n, size_t count, void *x, bool single)
{
    group g;
    g.n = n;
    g.count = count;
    gather_band(&g, g.dl, first->dl, g.n - 1, single);
    gather_band(&g, g.d, first->d, g.n, single);
    gather_band(&g, g.du, first->du, g.n - 1, single);
    const lane_mask certified = group_chains(&g);
    const lane_mask good = certified & group_is_in_range(&g);
    const unsigned wanted = bits_of_mask(good) & ((1U << count) - 1);
    if (!wanted)
        return 0;
    group_factors(&g);
    return wanted & bits_of_mask(write_group(&g, wanted, x, single));
}

/* At the smallest orders the loops cost as much as their bodies, so each order gets a copy in which
 * the compiler can unroll them. */
static unsigned invert_group(const bands *first, size_t count, void *x)
{
    if (first->single)
        return invert_in_format(first, first->n, count, x, true);
    if (first->n == 3)
        return invert_in_format(first, 3, count, x, false);
    if (first->n == 4)
        return invert_in_format(first, 4, count, x, false);
    return invert_in_format(first, first->n, count, x, false);
}

#endif
