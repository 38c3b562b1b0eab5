#include "harness/studies/assess/witness.h"

#include <math.h>

#include "harness/engine/trials/tracing.h"
#include "harness/studies/assess/scaling.h"
#include "harness/studies/search/shrink.h"

/* A reading comes from two figures of six digits. Beyond this excess they cannot both mislead. */
#define CERTAIN_EXCESS 1.0001

/* A simpler witness must keep this excess, or else the root of the excess that it had. */
#define CLEAR_EXCESS 1000

/* Simplifying stops after so many trials of order 4, or fewer of a larger order. */
enum { SIMPLIFYING_TRIALS = 10000 };

/* ---- Whether a run is a witness ---- */

/* Without flags, the range is taken to be out of reach if no product of n entries and n reciprocals
 * of entries comes near its ends. */
bool witness_is_rounding_alone(const witness_rules *rules, const tridiag *a,
                               const evaluation *result)
{
    if (rules->has_flags)
        return evaluation_signal(result) == SIGNALLED_NONE;
    const exponent_range range = scaling_exponents(a);
    const double spread = fmax(range.most + 1, 0) - fmin(range.least, 0);
    const float_format *p = rules->terms.setup.arithmetic.format;
    return (double)a->n * spread + p->digits < p->max_exponent;
}

/* The run as a witness against whichever of the first four properties it breaks most. */
static bool fails_at_all(const assessment_terms *terms, size_t n, const evaluation *result,
                         witness *found)
{
    *found = (witness){.status = result->trial.attempt.status,
                       .broken = PROPERTY_BREAKDOWN,
                       .reading = reading_of(terms, n, result, PROPERTY_ERROR)};
    if (found->status != STATUS_OK)
        return true;
    found->broken = PROPERTY_ERROR;
    for (property p = PROPERTY_RIGHT_RESIDUAL; p <= PROPERTY_LEFT_RESIDUAL; p++) {
        const reading r = reading_of(terms, n, result, p);
        if (r.value > found->reading.value) {
            found->broken = p;
            found->reading = r;
        }
    }
    return reading_excess(found->reading) > CERTAIN_EXCESS;
}

/* The range is the cause of a failure if the same roundings do well without it. A method that can
 * be traced runs again with an unbounded exponent. An opaque one runs on a multiple of A, since a
 * power of two changes no rounding. */
static bool is_cured_by_range(const assessment_terms *terms, const tridiag *a, workspace *w,
                              bool *cured, problem *why)
{
    const float_format *p = terms->setup.arithmetic.format;
    assessment_terms again = *terms;
    tridiag copy;
    if (!tridiag_copy(&copy, a, p))
        return fail_memory(why);
    *cured = true;
    if (method_is_opaque(terms->setup.method))
        *cured = scaling_move_to(&copy, 0, p);
    else
        again.setup.arithmetic.format = format_unbounded(p);

    bool ok = true;
    if (*cured) {
        evaluation result;
        witness failure;
        ok = evaluation_run_quickly(w, &again.setup, &copy, &result, why);
        *cured = ok && !fails_at_all(&again, a->n, &result, &failure);
    }
    tridiag_free(&copy);
    return ok;
}

bool witness_examine(const witness_rules *rules, property p, const tridiag *a,
                     const evaluation *result, workspace *w, witness *found, bool *breaks,
                     problem *why)
{
    const assessment_terms *terms = &rules->terms;
    const bool rounding_alone = witness_is_rounding_alone(rules, a, result);
    *breaks = fails_at_all(terms, a->n, result, found);
    if (p == PROPERTY_RANGE) {
        *breaks = *breaks && !rounding_alone;
        return !*breaks || is_cured_by_range(terms, a, w, breaks, why);
    }
    found->broken = p;
    if (p == PROPERTY_BREAKDOWN) {
        *breaks = rounding_alone && found->status != STATUS_OK;
        return true;
    }
    found->reading = reading_of(terms, a->n, result, p);
    *breaks = rounding_alone && reading_excess(found->reading) > CERTAIN_EXCESS;
    return true;
}

/* ---- Simplifying ---- */

typedef struct {
    const witness_rules *rules;
    property property;
    workspace *w;
    witness *best; /* whose matrix is replaced at each success */
    double least_excess;
    double trials_left;
    size_t order; /* to which a pattern is repeated; 0 if whole matrices are offered */
} simplification;

/* Initialises `a` with the first `period` columns of the pattern, repeated to order n. */
static bool repeat(const simplification *s, const tridiag *pattern, size_t period, size_t n,
                   tridiag *a)
{
    if (!tridiag_init(a, n))
        return false;
    for (size_t k = 0; k < n; k++) {
        a->d[k] = pattern->d[k % period];
        a->dl[k] = k + 1 < n ? pattern->dl[k % period] : 0;
        a->du[k] = k + 1 < n ? pattern->du[k % period] : 0;
    }
    if (terms_are_symmetric(&s->rules->terms))
        domain_symmetrise(a);
    return true;
}

/* Runs A, and takes it for the witness if it is as clear a one. */
static bool try_matrix(simplification *s, tridiag *a, size_t period, bool *taken, problem *why)
{
    const assessment_terms *terms = &s->rules->terms;
    s->trials_left -= evaluation_cost(a->n) / evaluation_cost(4);
    tridiag stored;
    if (!tridiag_copy(&stored, a, terms->setup.arithmetic.format))
        return fail_memory(why);
    evaluation result;
    witness found;
    bool ok = evaluation_run_quickly(s->w, &terms->setup, &stored, &result, why);
    *taken = ok && terms_admit(terms, &stored, &result);
    if (*taken)
        ok = witness_examine(s->rules, s->property, &stored, &result, s->w, &found, taken, why);
    tridiag_free(&stored);
    *taken = ok && *taken && reading_excess(found.reading) >= s->least_excess;
    if (*taken) {
        found.a = *a;
        found.period = period;
        *a = s->best->a;
        *s->best = found;
    }
    return ok;
}

static bool try_pattern(simplification *s, const tridiag *pattern, size_t period, size_t n,
                        bool *taken, problem *why)
{
    *taken = false;
    if (s->trials_left <= 0)
        return true;
    tridiag a;
    if (!repeat(s, pattern, period, n, &a))
        return fail_memory(why);
    const bool ok = try_matrix(s, &a, period, taken, why);
    tridiag_free(&a);
    return ok;
}

/* A pattern is offered as a matrix with one row more than its period, whose last row is idle. */
static bool is_witness(void *context, const tridiag *offered, bool *holds, problem *why)
{
    simplification *s = context;
    if (s->order == 0)
        return try_pattern(s, offered, offered->n, offered->n, holds, why);
    *holds = false;
    return offered->n == 1 || try_pattern(s, offered, offered->n - 1, s->order, holds, why);
}

/* Takes the first of some rising orders at which a periodic witness is still one. */
static bool shorten(simplification *s, problem *why)
{
    const witness *best = s->best;
    bool taken = false;
    for (size_t n = best->period + 1; !taken && n < best->a.n; n += 1 + n / 16)
        if (!try_pattern(s, &best->a, best->period, n, &taken, why))
            return false;
    return true;
}

bool witness_simplify(const witness_rules *rules, property p, witness *found, workspace *w,
                      problem *why)
{
    const double excess = reading_excess(found->reading);
    simplification s = {.rules = rules,
                        .property = p,
                        .w = w,
                        .best = found,
                        .least_excess = fmin(CLEAR_EXCESS, sqrt(excess)),
                        .trials_left = SIMPLIFYING_TRIALS};
    size_t rows = found->a.n;
    if (found->period < found->a.n) {
        if (!shorten(&s, why))
            return false;
        s.order = found->a.n;
        rows = found->period + 1;
    }
    tridiag offered;
    if (!repeat(&s, &found->a, found->period, rows, &offered))
        return fail_memory(why);
    const bool ok = shrink(&offered, rules->terms.setup.arithmetic.format, is_witness, &s, why);
    tridiag_free(&offered);
    return ok;
}
