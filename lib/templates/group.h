/* The factors of a *group*: small real matrices from a batch, one in each lane. It takes the same
 * steps as a single matrix does for as long as no exponent changes, and gives up on a lane in which
 * one would. */
#ifndef LIB_TEMPLATES_GROUP_H
#define LIB_TEMPLATES_GROUP_H

#include "lib/kernel.h"
#include "lib/templates/ends.h"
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

/* What belongs to one index: first its chains, and then its factors. */
typedef union {
    struct {
        plain_lanes theta, phi, p, q;
    };
    struct {
        plain_lanes upper_leading, upper_trailing, lower_leading, lower_trailing;
    };
} group_index;

/* It may lie in a group_memory. */
typedef struct __attribute__((may_alias)) {
    size_t n;
    bool reducible;        /* some link is zero */
    range factor_products; /* of any leading factor times any trailing one; includes each alone */
    group_index at[GROUP_ORDER];
    lanes lower_linked[GROUP_ORDER],
        upper_linked[GROUP_ORDER]; /* if reducible: 0 where link k is zero, else 1 */
} group;

_Static_assert(sizeof(group) <= sizeof(group_memory), "a group must fit in its memory");

typedef struct {
    lanes dl[GROUP_ORDER], d[GROUP_ORDER], du[GROUP_ORDER];
    range entries; /* before scaling; includes 1 */
    lanes scaling; /* the power of two that the bands have been multiplied by */
    bands first;   /* the matrix in the first lane */
} group_bands;

/* Prefetches the k-th vector of the arrays that the next group will take, if it follows this one.
 * The address may lie outside the caller's memory, where a prefetch does nothing. */
INLINE void prefetch_next(const void *first, size_t length, size_t k, bool single)
{
    const uintptr_t address = (uintptr_t)first + LANES * (length + k) * element_size(single);
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT(performance-no-int-to-ptr) */
}

/* Gives each lane `length` elements of its own array. There are `count` arrays, `stride` elements
 * apart, and the spare lanes repeat the last. */
INLINE void gather(lanes *to, const void *first, size_t length, size_t stride, size_t count,
                   bool single)
{
    for (size_t k = 0; k < length; k += LANES) {
        lanes square[LANES];
        UNROLLED
        for (size_t lane = 0; lane < LANES; lane++) {
            const void *own = element_address(first, smaller(lane, count - 1) * stride, single);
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
    lanes drift, bound; /* the bound is the sum of the drifts so far */
} plain_walk;

/* At m_1. */
INLINE plain_walk plain_walk_start(lanes first_minor)
{
    const lanes zero = every_lane(0);
    return (plain_walk){{first_minor, zero}, {every_lane(1), zero}, zero, zero};
}

/* The bound is cheaper than a walk's: it does without (3), and takes 16 u^2 (s + t) for the defect.
 * It is never the smaller, so a walk would certify whatever it certifies. */
INLINE void group_step(plain_walk *w, row_lanes row)
{
    recurrence_step step = next_minor(row, to_scaled(w->last), to_scaled(w->before), every_int(0));
    step.defect = 0x1p-102 * (step.s + step.t);
    w->drift = next_drift(w->drift, &step, 1 / magnitude(step.minor.hi));
    w->bound += w->drift;
    w->before = w->last;
    w->last = to_plain(step.minor);
}

/* For the products, a step of the recurrence comes down to multiplying by this. */
INLINE lanes product_step(const group *g, lanes link)
{
    return UNLIKELY(g->reducible) ? choose(link == 0, every_lane(1), -link) : -link;
}

/* Returns where the minors are certified. */
INLINE lane_mask group_chains(group *g, size_t n, const group_bands *a, plain_lanes *determinant)
{
    const plain_lanes one = {every_lane(1), every_lane(0)};
    plain_walk leading = plain_walk_start(a->d[0]);
    plain_walk trailing = plain_walk_start(a->d[n - 1]);
    plain_lanes p = one, q = one;
    g->at[0].theta = g->at[n - 1].phi = g->at[0].p = g->at[0].q = one;
    for (size_t k = 1; k < n; k++) {
        const size_t up = n - 1 - k;
        const row_lanes down_row = {a->d[k], a->dl[k - 1], a->du[k - 1]};
        const row_lanes up_row = {a->d[up], a->dl[up], a->du[up]};
        prefetch_next(a->first.dl, n - 1, k, a->first.single);
        prefetch_next(a->first.d, n, k, a->first.single);
        prefetch_next(a->first.du, n - 1, k, a->first.single);
        g->at[k].theta = leading.last;
        g->at[up].phi = trailing.last;
        group_step(&leading, down_row);
        if (up > 0)
            group_step(&trailing, up_row);
        g->at[k].p = p = to_plain(multiply_by(to_scaled(p), product_step(g, down_row.u)));
        g->at[k].q = q = to_plain(multiply_by(to_scaled(q), product_step(g, down_row.l)));
    }
    *determinant = leading.last;
    return is_certified(leading.bound) & is_certified(trailing.bound);
}

/* Finds the range of the entries. A zero link takes it down to zero, and so fails its lane, unless
 * the caller can deal with segments. */
INLINE void survey_group(group *g, size_t n, group_bands *a, bool segments)
{
    range diagonal = range_of_one(), links = diagonal;
    widen(&diagonal, a->d[0]);
    for (size_t k = 1; k < n; k++) {
        widen(&diagonal, a->d[k]);
        widen_to_any(&links, a->dl[k - 1]);
        widen_to_any(&links, a->du[k - 1]);
    }
    g->reducible = segments && any(links.least == 0);
    if (UNLIKELY(g->reducible)) {
        links = range_of_one();
        for (size_t k = 0; k + 1 < n; k++) {
            widen(&links, a->dl[k]);
            widen(&links, a->du[k]);
            g->lower_linked[k] = choose(a->dl[k] != 0, every_lane(1), every_lane(0));
            g->upper_linked[k] = choose(a->du[k] != 0, every_lane(1), every_lane(0));
        }
    }
    a->entries =
        (range){lanes_min(diagonal.least, links.least), lanes_max(diagonal.most, links.most)};
}

/* Where the chains have stayed in their window, and the products of factors are plain. A singular
 * matrix fails the last test. */
INLINE lane_mask group_is_in_range(group *g, size_t n, const group_bands *a, lanes determinant)
{
    range minors = range_of_one(), products = minors;
    for (size_t k = 1; k < n; k++) {
        widen(&minors, g->at[k].theta.hi);
        widen(&minors, g->at[k - 1].phi.hi);
        widen_to_any(&products, g->at[k].p.hi);
        widen_to_any(&products, g->at[k].q.hi);
    }
    const lanes scale = a->scaling / magnitude(determinant), one = every_lane(1);
    const range scales = {lanes_min(one, scale), lanes_max(one, scale)};
    const range leading = range_product(minors, (range){1 / products.most, 1 / products.least});
    const range trailing = range_product(range_product(minors, products), scales);
    g->factor_products = range_product(leading, trailing);
    widen(&minors, determinant);

    /* The general path would rescale the steps of a scaled matrix, and must make no stand-in. */
    const range terms = range_product(range_product(a->entries, a->entries), minors);
    lane_mask good = (a->scaling == 1) | needs_no_stand_in(terms);
    good &= lies_between(minors, -MINOR_WINDOW, MINOR_WINDOW);
    good &= lies_between(products, -MINOR_WINDOW, MINOR_WINDOW);
    return good & products_are_plain(leading, trailing);
}

/* Scales the matrices of the mask so that the middle of the diagonal is near 1. The minors of a
 * matrix such as T(-1,2,-1) / h^2 then stay in their window. False if that changes nothing. */
INLINE bool scale_bands(group_bands *a, size_t n, lane_mask mask)
{
    const lanes middle = a->d[n / 2];
    const lanes power = power_of_two(-clamp(exponent_of(middle), ENTRY_WINDOW));
    a->scaling = choose(mask & (middle != 0), power, every_lane(1));
    if (!any(a->scaling != 1))
        return false;
    a->d[0] *= a->scaling;
    for (size_t k = 1; k < n; k++) {
        a->d[k] *= a->scaling;
        a->dl[k - 1] *= a->scaling;
        a->du[k - 1] *= a->scaling;
    }
    return true;
}

INLINE void group_factors(group *g, size_t n, plain_lanes determinant, lanes scaling)
{
    scaled_lanes scale = reciprocal(to_scaled(determinant));
    scale.hi *= scaling;
    scale.lo *= scaling;
    for (size_t k = 0; k < n; k++) {
        group_index *at = &g->at[k];
        const index_factors f = factors_of(to_scaled(at->theta), to_scaled(at->phi),
                                           to_scaled(at->p), to_scaled(at->q), scale);
        at->upper_leading = to_plain(f.upper_leading);
        at->upper_trailing = to_plain(f.upper_trailing);
        at->lower_leading = to_plain(f.lower_leading);
        at->lower_trailing = to_plain(f.lower_trailing);
    }
}

INLINE unsigned bits_of_mask(lane_mask mask)
{
    unsigned bits = 0;
    UNROLLED
    for (int lane = 0; lane < LANES; lane++)
        bits |= (unsigned)(mask[lane] & 1) << lane;
    return bits;
}

/* Returns a bit for each lane that has its factors, spare lanes included. */
INLINE unsigned factor_in_format(group *g, const bands *first, size_t n, size_t count, bool single,
                                 bool segments)
{
    group_bands a;
    a.first = (bands){n, first->dl, first->d, first->du, single, PARTS};
    gather(a.dl, first->dl, n - 1, n - 1, count, single);
    gather(a.d, first->d, n, n, count, single);
    gather(a.du, first->du, n - 1, n - 1, count, single);
    g->n = n;
    survey_group(g, n, &a, segments);
    const lane_mask moderate = lies_between(a.entries, -ENTRY_WINDOW, ENTRY_WINDOW);

    plain_lanes determinant;
    lane_mask certified, in_range;
    a.scaling = every_lane(1);
    for (bool retry = false;; retry = true) {
        certified = group_chains(g, n, &a, &determinant);
        in_range = group_is_in_range(g, n, &a, determinant.hi);
        const lane_mask worth_scaling = moderate & ~in_range;
        if (retry || !any(worth_scaling) || !scale_bands(&a, n, worth_scaling))
            break;
    }
    const unsigned good = bits_of_mask(moderate & certified & in_range);
    if (good)
        group_factors(g, n, determinant, a.scaling);
    return good;
}

static unsigned factor_group(group_memory *factors, const bands *first, size_t count)
{
    if (first->single)
        return factor_in_format((group *)factors, first, first->n, count, true, true);
    return factor_in_format((group *)factors, first, first->n, count, false, true);
}

#endif
