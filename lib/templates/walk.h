/* The chains of one matrix, side by side in the lanes. */
#ifndef LIB_TEMPLATES_WALK_H
#define LIB_TEMPLATES_WALK_H

#include "lib/kernel.h"
#include "lib/templates/recurrence.h"

/* The chains from `first` up to `end`, which take the first lanes. The other lanes stay at 1. */
typedef struct {
    bands a;
    chain first, end;
    const sequence *chains;
} lane_chains;

INLINE row_lanes rows_at(const lane_chains *own, size_t k)
{
    double d[LANES], l[LANES], u[LANES];
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        const chain c = own->first + lane / PARTS;
        const size_t part = lane % PARTS;
        chain_row row = c < own->end ? chain_at(&own->a, c, k, part) : (chain_row){0, 0, 0};
        d[lane] = row.d;
        l[lane] = row.l;
        u[lane] = row.u;
    }
    const lane_mask is_product = lane_numbers() >= PARTS * (UPPER_PRODUCTS - (int64_t)own->first);
    const lanes d_or_one = choose(is_product & is_zero(lanes_of(d)), number_one(), lanes_of(d));
    return (row_lanes){d_or_one, lanes_of(l), lanes_of(u)};
}

/* Stores m_k without its exponent. */
INLINE void put_digits(const lane_chains *own, size_t k, scaled_lanes minors)
{
    UNROLLED
    for (int lane = 0; lane < PARTS * (int)(own->end - own->first); lane++) {
        const chain c = own->first + lane / PARTS;
        const ptrdiff_t element = PARTS * chain_place(c, own->a.n, k) + lane % PARTS;
        own->chains[c].hi[element] = minors.hi[lane];
        own->chains[c].lo[element] = minors.lo[lane];
    }
}

/* Gives these exponents to m_from, ..., m_(to-1), of which there is at least one. */
INLINE void put_exponents(const lane_chains *own, size_t from, size_t to, lane_ints exponents)
{
    UNROLLED
    for (chain c = own->first; c < own->end; c++) {
        const ptrdiff_t first = chain_place(c, own->a.n, c == TRAILING ? to - 1 : from);
        fill_exponents(&own->chains[c], PARTS * first, PARTS * (to - from),
                       exponents[PARTS * (c - own->first)]);
    }
}

INLINE void put_minors(const lane_chains *own, size_t k, scaled_lanes minors)
{
    put_digits(own, k, minors);
    put_exponents(own, k, k + 1, minors.exponent);
}

/* Goes on from m_k towards m_end for as long as no exponent changes, and returns where it stopped.
 * Nearly all steps are taken here, in a loop that is small enough to stay in the registers. */
INLINE size_t plain_steps(walk *w, const lane_chains *own, size_t k, size_t end)
{
    const lane_ints exponent = w->last.exponent;
    const size_t start = k;
    while (k < end) {
        take_step(w, rows_at(own, k++), exponent);
        if (may_leave_window(w->last))
            break;
        put_digits(own, k, w->last);
    }
    put_exponents(own, start, k, exponent);
    w->last = keep_in_window(w->last);
    put_minors(own, k, w->last);
    return k;
}

/* Prefetches the places of the STRIDE minors from m_k on, if they exist. */
enum { STRIDE = 64 / PARTS };
INLINE void prefetch_minors(const lane_chains *own, size_t k)
{
    if (k + STRIDE > own->a.n)
        return;
    for (size_t step = 0; step < STRIDE; step += LINE / (PARTS * sizeof(double))) {
        UNROLLED
        for (chain c = own->first; c < own->end; c++)
            sequence_prefetch(&own->chains[c], PARTS * chain_place(c, own->a.n, k + step));
    }
}

/* Notes whether the minors among these chains are certified. The last trailing minor is the
 * determinant again, and is not used. */
INLINE void walk_lanes(const lane_chains *own, bool moderate, certificate *certified)
{
    const size_t n = own->a.n;
    walk w = walk_start();
    lanes bound_before_last = w.bound.worst;
    size_t k = 0;
    put_minors(own, k, w.last);
    if (moderate) { /* m_1 = d_0 is then in the window */
        w.before = w.last;
        w.last.hi = rows_at(own, k++).d;
        put_minors(own, k, w.last);
    }
    size_t next_prefetch = PARTS * n >= PREFETCH_FROM ? 0 : n;
    while (k < n) {
        if (k >= next_prefetch) {
            next_prefetch += STRIDE;
            prefetch_minors(own, next_prefetch);
        }
        if (k > 0 && k + 1 < n && !any(needs_scaling(&w, moderate))) {
            k = plain_steps(&w, own, k, smaller(next_prefetch, n - 1));
        } else {
            bound_before_last = w.bound.worst;
            walk_step(&w, rows_at(own, k++), moderate);
            put_minors(own, k, w.last);
        }
    }
    if (own->first == LEADING)
        certified->leading = is_certified(w.bound.worst)[0] != 0;
    if (own->first <= TRAILING && TRAILING < own->end)
        certified->trailing = is_certified(bound_before_last)[PARTS * (TRAILING - own->first)] != 0;
}

/* The chains before `end`, as many at a time as the lanes hold. */
INLINE certificate walk_up_to(chain end, bands a, bool moderate, const sequence *chains)
{
    certificate certified = {false, false};
    UNROLLED
    for (chain first = LEADING; first < end; first += LANES / PARTS) {
        const lane_chains own = {a, first, (chain)smaller(first + LANES / PARTS, end), chains};
        walk_lanes(&own, moderate, &certified);
    }
    return certified;
}

INLINE certificate walk_in_format(bands a, bool single, bool moderate, const sequence *chains,
                                  bool products)
{
    a.single = single;
    a.parts = PARTS;
    if (products)
        return walk_up_to(CHAINS, a, moderate, chains);
    return walk_up_to(UPPER_PRODUCTS, a, moderate, chains);
}

static certificate walk_chains(const bands *a, bool moderate, const sequence *chains, bool products)
{
    if (HAS_FLOATS && a->single)
        return walk_in_format(*a, true, moderate, chains, products);
    return walk_in_format(*a, false, moderate, chains, products);
}

#endif
