/* The recurrence of a chain in double-double, with a running bound on its relative errors. Each
 * lane has a chain of its own. The symbols and equation numbers are those of
 * docs/theory/error-analysis.md. */
#ifndef LIB_TEMPLATES_RECURRENCE_H
#define LIB_TEMPLATES_RECURRENCE_H

#include "lib/chains.h"
#include "lib/templates/scaled.h"

/* The relative error that a minor may have. */
#define MINOR_TOLERANCE (0x1p-56 / PARTS)

/* An entry is *moderate* if it is zero or within 2^+-ENTRY_WINDOW. The high part of a minor is kept
 * zero or within 2^+-MINOR_WINDOW. Complex windows are half as wide, since a modulus takes squares.
 */
enum { ENTRY_WINDOW = 128 / PARTS, MINOR_WINDOW = 256 / PARTS };

typedef struct {
    lanes d, l, u;
} row_lanes;

/* With exact m_k = computed M_k (1 + rho_k), these bound the magnitudes of: */
typedef struct {
    lanes drift;        /* rho_k - rho_(k-1) */
    lanes last, before; /* rho_k and rho_(k-1) */
    lanes worst;        /* every rho so far; infinite after a zero that may not be exact */
} running_bound;

/* One step. The magnitudes are in units of 2^minor.exponent. */
typedef struct {
    scaled_lanes minor; /* s - t + r, perhaps outside the window */
    lanes s, t;         /* |d M_k| and |l u M_(k-1)| */
    lanes defect;       /* at least |r|, and zero only if the step is exact */
} recurrence_step;

#if PARTS == 1

/* (1). Only low parts are ever rounded, each by at most u times its rounded value. */
INLINE recurrence_step next_minor(row_lanes row, scaled_lanes last, scaled_lanes before,
                                  lane_ints exponent)
{
    scaled_lanes s = lanewise_product_by(last, row.d);

    scaled_lanes c = two_product(row.l, row.u, exponent);
    scaled_lanes t = two_product(c.hi, before.hi, exponent);
    lanes partial = lanes_fma(c.hi, before.lo, t.lo);
    t.lo = lanes_fma(c.lo, before.hi, partial);

    scaled_lanes high = two_sum(s.hi, -t.hi, exponent);
    lanes lows = s.lo - t.lo, low = high.lo + lows;
    /* This is exact even if high.hi is the smaller, since it is then a multiple of the last place
     * of `low`. */
    scaled_lanes minor = ordered_sum(high.hi, low, exponent);
    recurrence_step step = {minor, magnitude(s.hi), magnitude(t.hi), every_lane(0)};

    lanes error = (magnitude(partial) + magnitude(t.lo)) + (magnitude(s.lo) + magnitude(lows));
    error = lanes_fma(magnitude(c.lo * before.lo), every_lane(0x1p53), error) + magnitude(low);
    /* A product with a low part may have underflowed, so the step is exact only without them. */
    lane_mask inexact = from_bits(bits_of(error) | bits_of(last.lo) | bits_of(before.lo)) != 0;
    lanes defect = lanes_fma(error, every_lane(0x1p-53), 0x1p-300 * (step.s + step.t));
    step.defect = choose(inexact, defect, step.defect);
    return step;
}

#else

/* (1) for complex numbers, with the defect of (6). `s` may be too large by a factor of sqrt 2, but
 * not `t`, whose excess would compound from step to step. */
INLINE recurrence_step next_minor(row_lanes row, scaled_lanes last, scaled_lanes before,
                                  lane_ints exponent)
{
    const scaled_lanes s = raw_product_by(last, row.d);
    const scaled_lanes minus_c = multiply_by((scaled_lanes){.hi = -row.l}, row.u);
    const scaled_lanes minus_t = raw_product(minus_c, before);
    recurrence_step step = {.minor = renormalise(raw_sum(s, minus_t))};
    step.minor.exponent = exponent;
    step.s = magnitude(s.hi) + swap_parts(magnitude(s.hi));
    step.t = modulus(minus_t.hi);
    step.defect = 0x1p-100 * (step.s + step.t);
    return step;
}

#endif

/* The drift after a step, by (2). A zero minor makes `inverse` infinite: the drift is then zero if
 * that minor is exact, and infinite if not. */
INLINE lanes next_drift(lanes drift, const recurrence_step *step, lanes inverse)
{
    const lanes numerator = lanes_fma(step->t, drift, step->defect);
    const lanes next = lanes_fma(numerator, inverse, every_lane(0x1p-200)); /* cannot underflow */
    return choose(numerator != 0, next, every_lane(0));
}

/* Takes the bound past a step. */
INLINE void advance_bound(running_bound *bound, const recurrence_step *step)
{
    const lanes inverse = 1 / modulus(step->minor.hi);
    const lanes from_before = lanes_fma(step->s, bound->drift, step->defect); /* (3) */
    bound->drift = next_drift(bound->drift, step, inverse);

    lanes one_step = bound->last + bound->drift;
    lanes two_steps = lanes_fma(from_before, inverse, bound->before);
    bound->before = bound->last;
    bound->last = lanes_min(two_steps, one_step);
    bound->worst = lanes_max(bound->last, bound->worst);
}

INLINE lane_mask is_certified(lanes worst)
{
    return worst <= MINOR_TOLERANCE;
}

/* ---- The exponents ---- */

/* A chain on its way: M_k and M_(k-1), in the window. */
typedef struct {
    scaled_lanes last, before;
    running_bound bound;
} walk;

/* At m_0. */
INLINE walk walk_start(void)
{
    const lanes zero = every_lane(0);
    return (walk){
        {number_one(), zero, every_int(0)}, {zero, zero, every_int(0)}, {zero, zero, zero, zero}};
}

INLINE lane_mask is_immoderate(lanes entry)
{
    return outside_window(entry, ENTRY_WINDOW) & is_nonzero(entry);
}

INLINE bool may_leave_window(scaled_lanes x)
{
    return UNLIKELY(any(outside_window(x.hi, MINOR_WINDOW)));
}

INLINE scaled_lanes keep_in_window(scaled_lanes x)
{
    if (!may_leave_window(x))
        return x;
    return scaled_choose(outside_window(x.hi, MINOR_WINDOW) & is_nonzero(x.hi), normalise(x), x);
}

/* In the lanes of the mask, scales the row by powers of two so that both terms of the step are in
 * units of one exponent, and the larger is in the window. Returns that exponent. It is the last
 * minor's if it can be, since the next step then needs no scaling. */
INLINE lane_ints scale_row(const walk *w, row_lanes *row, lane_mask mask)
{
    const scaled_lanes d = scaled_of(row->d), l = scaled_of(row->l), u = scaled_of(row->u);
    const lane_ints s = d.exponent + normalise(w->last).exponent;
    const lane_ints t = l.exponent + u.exponent + normalise(w->before).exponent;
    const lane_ints larger = larger_int(s, t), rise = larger - w->last.exponent;
    const lane_mask both_zero = larger < EXPONENT_OF_ZERO / 2;
    const lane_mask stays = (rise == clamp(rise, MINOR_WINDOW)) | both_zero;
    const lane_ints place = choose_int(stays, clamp(rise, MINOR_WINDOW), every_int(0));

    const int64_t reach = 2 * (int64_t)MINOR_WINDOW; /* only a zero minor asks for more */
    lanes d_scale = power_of_two(clamp(place - exponent_of(largest_part(w->last.hi)), reach));
    lanes l_scale = power_of_two(clamp(place - exponent_of(largest_part(w->before.hi)), reach));
    row->d = choose(mask, d.hi * lowering(s - larger) * d_scale, row->d);
    row->l = choose(mask, l.hi * lowering(t - larger) * l_scale, row->l);
    row->u = choose(mask, u.hi, row->u);
    return choose_int(mask & (stays == 0), larger, w->last.exponent);
}

/* Takes a step whose terms are both in units of 2^exponent, and may leave the window. */
INLINE void take_step(walk *w, row_lanes row, lane_ints exponent)
{
    recurrence_step step = next_minor(row, w->last, w->before, exponent);
    advance_bound(&w->bound, &step);
    w->before = w->last;
    w->last = step.minor;
}

/* Where the row must be scaled first. If all entries of A are moderate, that is seldom. */
INLINE lane_mask needs_scaling(const walk *w, bool moderate)
{
    return moderate ? w->last.exponent != w->before.exponent : every_int(-1);
}

/* Computes the next minor. */
INLINE void walk_step(walk *w, row_lanes row, bool moderate)
{
    lane_ints exponent = w->last.exponent;
    if (UNLIKELY(any(needs_scaling(w, moderate))))
        exponent = scale_row(w, &row, needs_scaling(w, moderate));
    take_step(w, row, exponent);
    w->last = keep_in_window(w->last);
}

#endif
