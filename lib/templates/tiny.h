/* The inverse of one tiny real matrix, where setting up the general path would take longer than the
 * arithmetic. The four chains take four lanes, as in walk.h, and the steps of a group. */
#ifndef LIB_TEMPLATES_TINY_H
#define LIB_TEMPLATES_TINY_H

#include "lib/templates/group.h"
#include "lib/templates/plain.h"
#include "lib/templates/survey.h"
#include "lib/templates/walk.h"

/* Whether the chains, whose ranges these are, have stayed in their window and give plain products.
 * An entry is made of theta, phi, det A and two products of links. */
INLINE bool tiny_is_in_range(range chains)
{
    const lanes reach = lanes_max(chains.most, 1 / chains.least);
    const double minors = reach[LEADING] * reach[TRAILING] * reach[LEADING];
    const lanes entries = minors * reach * reach;
    const lane_mask is_product = lane_numbers() >= UPPER_PRODUCTS;
    const lane_mask not_plain = is_product & (entries >= power_of_two(every_int(-PLAIN_FROM)));
    return !any(not_plain | ~lies_between(chains, -MINOR_WINDOW, MINOR_WINDOW));
}

/* Sets steps[k] to m_k of all chains. False if the general path has to take over. */
INLINE bool tiny_chains(const bands *a, plain_lanes *steps)
{
    const lane_chains all = {*a, LEADING, CHAINS, NULL};
    plain_walk w = plain_walk_start(rows_at(&all, 0).d);
    range chains = range_of_one();
    widen_to_any(&chains, w.last.hi);
    steps[0] = w.before;
    steps[1] = w.last;
    for (size_t k = 1; k < a->n; k++) {
        group_step(&w, rows_at(&all, k));
        widen_to_any(&chains, w.last.hi);
        steps[k + 1] = w.last;
    }
    return !any(~is_certified(w.bound)) && tiny_is_in_range(chains);
}

/* One chain at the places from i on. The last place fills any spare lanes. */
INLINE scaled_lanes tiny_places(const plain_lanes *steps, size_t n, chain c, size_t i)
{
    double hi[LANES], lo[LANES];
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        const size_t place = smaller(i + lane, n - 1);
        const size_t k = c == TRAILING ? n - 1 - place : c == LEADING ? place : place + 1;
        hi[lane] = steps[k].hi[c];
        lo[lane] = steps[k].lo[c];
    }
    return (scaled_lanes){.hi = lanes_of(hi), .lo = lanes_of(lo)};
}

INLINE bool invert_tiny_in_format(bands a, size_t n, bool single, const block *whole)
{
    a = (bands){n, a.dl, a.d, a.du, single, PARTS};
    plain_lanes steps[TINY_ORDER + 1];
    const bool certified = tiny_chains(&a, steps);
    const survey entries = survey_entries(&a);
    if (!certified || !entries.moderate || !entries.irreducible)
        return false;

    const scaled determinant = {steps[n].hi[LEADING], steps[n].lo[LEADING], 0};
    const scaled_lanes scale = reciprocal(in_every_lane(determinant));
    plain_inverse inverse;
    for (size_t i = 0; i < n; i += LANES) {
        const scaled_lanes theta = tiny_places(steps, n, LEADING, i);
        const scaled_lanes phi = tiny_places(steps, n, TRAILING, i);
        const scaled_lanes p = tiny_places(steps, n, UPPER_PRODUCTS, i);
        const scaled_lanes q = tiny_places(steps, n, LOWER_PRODUCTS, i);
        store_factors(&inverse, i, factors_of(theta, phi, p, q, scale));
    }
    return put_plain(&inverse, &(block){0, 0, n, n, whole->x, whole->ld, single}, single);
}

/* An order that fills just one vector gets a copy without loops. */
static bool invert_tiny(const bands *a, const block *whole)
{
    if (a->single)
        return invert_tiny_in_format(*a, a->n, true, whole);
    if (a->n == LANES)
        return invert_tiny_in_format(*a, LANES, false, whole);
    return invert_tiny_in_format(*a, a->n, false, whole);
}

#endif
