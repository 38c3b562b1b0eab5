/* The chains of one matrix, side by side in the lanes. */
#ifndef LIB_TEMPLATES_WALK_H
#define LIB_TEMPLATES_WALK_H

#include "lib/kernel.h"
#include "lib/templates/recurrence.h"

INLINE lanes lanes_of(const double *x)
{
#if LANES == 2
    return (lanes){x[0], x[1]};
#else
    return (lanes){x[0], x[1], x[2], x[3]};
#endif
}

/* The chains from `first` up to `end`, which take the first lanes. The other lanes stay at 1. */
typedef struct {
    bands a;
    chain first, end;
    const sequence *chains;
} lane_chains;

INLINE row_lanes rows_at(const lane_chains *own, size_t k)
{
    const chain first = own->first;
    double d[LANES], l[LANES], u[LANES];
    UNROLLED
    for (chain c = first; c < first + LANES; c++) {
        chain_row row = c < own->end ? chain_at(&own->a, c, k) : (chain_row){1, 0, 0};
        d[c - first] = row.d;
        l[c - first] = row.l;
        u[c - first] = row.u;
    }
    return (row_lanes){lanes_of(d), lanes_of(l), lanes_of(u)};
}

INLINE void put_minors(const lane_chains *own, size_t k, scaled_lanes minors)
{
    UNROLLED
    for (chain c = own->first; c < own->end; c++)
        sequence_put(&own->chains[c], chain_place(c, own->a.n, k),
                     lane_of(minors, (int)(c - own->first)));
}

/* Goes on from m_k towards m_end for as long as no exponent changes, and returns where it stopped.
 * Nearly all steps are taken here, in a loop that is small enough to stay in the registers. */
INLINE size_t plain_steps(walk *w, const lane_chains *own, size_t k, size_t end)
{
    const lane_ints exponent = w->last.exponent;
    while (k < end) {
        take_step(w, rows_at(own, k++), exponent);
        if (may_need_settling(w->last))
            break;
        put_minors(own, k, w->last);
    }
    w->last = settle(w->last);
    put_minors(own, k, w->last);
    return k;
}

/* Returns what is certified, if the first two lanes hold the minors. The last trailing minor is
 * the determinant again, and is not used. */
INLINE certificate walk_lanes(const lane_chains *own, bool moderate)
{
    const size_t n = own->a.n;
    walk w = walk_start();
    lanes bound_before_last = w.bound.worst;
    size_t k = 0;
    put_minors(own, k, w.last);
    if (moderate) { /* m_1 = d_0 is then settled */
        w.before = w.last;
        w.last.hi = rows_at(own, k++).d;
        put_minors(own, k, w.last);
    }
    while (k < n) {
        if (k > 0 && k + 1 < n && !any(needs_scaling(&w, moderate))) {
            k = plain_steps(&w, own, k, n - 1);
        } else {
            bound_before_last = w.bound.worst;
            walk_step(&w, rows_at(own, k++), moderate);
            put_minors(own, k, w.last);
        }
    }
    return (certificate){is_certified(w.bound.worst)[LEADING] != 0,
                         is_certified(bound_before_last)[TRAILING] != 0};
}

INLINE certificate walk_in_format(bands a, bool single, bool moderate, const sequence *chains,
                                  bool products)
{
    a.single = single;
    if (products && LANES >= CHAINS)
        return walk_lanes(&(lane_chains){a, LEADING, CHAINS, chains}, moderate);
    if (products)
        walk_lanes(&(lane_chains){a, UPPER_PRODUCTS, CHAINS, chains}, moderate);
    return walk_lanes(&(lane_chains){a, LEADING, UPPER_PRODUCTS, chains}, moderate);
}

INLINE certificate walk_chains(const bands *a, bool moderate, const sequence *chains, bool products)
{
    if (a->single)
        return walk_in_format(*a, true, moderate, chains, products);
    return walk_in_format(*a, false, moderate, chains, products);
}

#endif
