/* The minors in double-double, with a running bound on their relative errors. The symbols and
 * the equation numbers are those of docs/error-analysis.md. */
#ifndef LIB_RECURRENCE_H
#define LIB_RECURRENCE_H

#include "lib/chain.h"

/* The relative error that a minor may have. */
#define MINOR_TOLERANCE 0x1p-56

/* One step of the recurrence. The magnitudes are in units of 2^minor.exponent. */
typedef struct {
    wide minor;    /* s - t + r, not yet settled */
    double s, t;   /* |d m_k| and |l u m_(k-1)| */
    double defect; /* at least |r|, and zero only if the step is exact */
} recurrence_step;

/* Gives two terms one exponent, and rescales their error bounds with them. */
INLINE bool align_terms(wide *s, double *s_error, wide *t, double *t_error)
{
    double s_relative = s->hi != 0 ? *s_error / fabs(s->hi) : 0;
    double t_relative = t->hi != 0 ? *t_error / fabs(t->hi) : 0;
    *s = wide_settle(*s);
    *t = wide_settle(*t);
    bool exact = wide_align(s, t);
    *s_error = s_relative * fabs(s->hi);
    *t_error = t_relative * fabs(t->hi);
    return exact;
}

/* Only low parts are ever rounded, each by at most u times its rounded value. */
INLINE recurrence_step next_minor(chain_row row, wide last, wide before)
{
    wide d = wide_of(row.d), l = wide_of(row.l), u = wide_of(row.u);
    wide s = two_product(d.hi, last.hi, d.exponent + last.exponent);
    s.lo = fma(d.hi, last.lo, s.lo);
    double s_error = fabs(s.lo); /* errors are in units of u */

    wide c = two_product(l.hi, u.hi, l.exponent + u.exponent);
    wide t = two_product(c.hi, before.hi, c.exponent + before.exponent);
    double partial = fma(c.hi, before.lo, t.lo);
    t.lo = fma(c.lo, before.hi, partial);
    double t_error = fabs(partial) + fabs(t.lo) + 0x1p53 * fabs(c.lo * before.lo);

    bool aligned = !UNLIKELY(s.exponent != t.exponent) || align_terms(&s, &s_error, &t, &t_error);
    wide high = two_sum(s.hi, -t.hi, s.exponent);
    double lows = s.lo - t.lo, low = high.lo + lows;
    double error = (s_error + t_error) + (fabs(lows) + fabs(low));

    recurrence_step step = {two_sum(high.hi, low, high.exponent), fabs(s.hi), fabs(t.hi), 0};
    if (error + (fabs(last.lo) + fabs(before.lo)) != 0 || !aligned) /* low parts may underflow */
        step.defect = 0x1p-53 * error + 0x1p-300 * (step.s + step.t);
    return step;
}

/* With exact m_k = computed m_k (1 + rho_k), these bound the magnitudes of: */
typedef struct {
    double drift;        /* rho_k - rho_(k-1) */
    double last, before; /* rho_k and rho_(k-1) */
} running_bound;

/* Takes the bound past a step. False if it cannot vouch for the new minor. */
INLINE bool advance_bound(running_bound *bound, const recurrence_step *step)
{
    double from_last = step->t * bound->drift + step->defect;   /* (2) */
    double from_before = step->s * bound->drift + step->defect; /* (3) */
    if (UNLIKELY(step->minor.hi == 0)) {
        *bound = (running_bound){0, bound->last, bound->last};
        return from_last == 0;
    }
    double inverse = 1 / fabs(step->minor.hi), drift = from_last * inverse;
    double one_step = bound->last + drift, two_steps = bound->before + from_before * inverse;
    bound->drift = from_last != 0 ? drift + 0x1p-200 : 0; /* never rounds to zero */
    bound->before = bound->last;
    bound->last = two_steps < one_step ? two_steps : one_step;
    return bound->last <= MINOR_TOLERANCE;
}

/* Computes the minors of the chain. True if each is within the tolerance, zeros being exact. */
static bool certified_minors(const chain *whole)
{
    const chain c = *whole;
    wide last = {1, 0, 0}, before = {0, 0, 0};
    running_bound bound = {0, 0, 0};
    *chain_minor(&c, 0) = last;
    for (size_t k = 0; k < c.count; k++) {
        recurrence_step step = next_minor(chain_at(&c, k), last, before);
        if (!advance_bound(&bound, &step))
            return false;
        before = last;
        last = wide_settle(step.minor);
        *chain_minor(&c, k + 1) = last;
    }
    return true;
}

#endif
