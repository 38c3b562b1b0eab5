#include "harness/studies/assess/witness.h"

#include <math.h>

#include "harness/engine/trials/tracing.h"
#include "harness/studies/search/shrink.h"

/* A reading comes from two figures of six digits. Beyond this excess they cannot both mislead. */
#define CERTAIN_EXCESS 1.0001

enum { SIMPLIFYING_TRIALS = 10000 };

/* ---- Whether a run is a witness ---- */

bool witness_rules_complete(witness_rules *rules, workspace *w, problem *why)
{
    const evaluation_setup *setup = &rules->terms.setup;
    rules->has_flags = !method_is_opaque(setup->method);
    if (rules->has_flags)
        return true;
    const double large = ldexp(1, setup->arithmetic.format->max_exponent);
    double diagonal[] = {1.75 * large, 1.75 * large}, beside[] = {0.25 * large, 0};
    const tridiag a = {2, beside, diagonal, beside};
    evaluation result;
    if (!evaluation_run_quickly(w, setup, &a, &result, why))
        return false;
    rules->has_flags = evaluation_signal(&result) != SIGNALLED_NONE;
    return true;
}

/* Without flags, the range is taken to be out of reach if no product of n entries and n reciprocals
 * of entries comes near its ends. */
bool witness_is_rounding_alone(const witness_rules *rules, const tridiag *a,
                               const evaluation *result)
{
    if (rules->has_flags)
        return evaluation_signal(result) == SIGNALLED_NONE;
    const exponent_range range = tridiag_exponents(a);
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

bool witness_of_run(const witness_rules *rules, property p, const tridiag *a,
                    const evaluation *result, witness *found)
{
    const assessment_terms *terms = &rules->terms;
    if (result->trial.attempt.status == STATUS_NOT_APPLICABLE)
        return false;
    const bool fails = fails_at_all(terms, a->n, result, found);
    if (p == PROPERTY_RANGE)
        return fails && evaluation_signal(result) != SIGNALLED_NONE;
    if (!witness_is_rounding_alone(rules, a, result))
        return false;
    found->broken = p;
    if (p == PROPERTY_BREAKDOWN)
        return found->status != STATUS_OK;
    found->reading = reading_of(terms, a->n, result, p);
    return reading_excess(found->reading) > CERTAIN_EXCESS;
}

bool witness_confirm(const witness_rules *rules, property p, const tridiag *a, workspace *w,
                     bool *confirmed, problem *why)
{
    *confirmed = true;
    if (p != PROPERTY_RANGE)
        return true;
    evaluation result;
    if (!evaluation_run(w, &rules->terms.setup, a, &result, why))
        return false;
    *confirmed = result.trial.findings[NORM_1] == FINDING_RANGE;
    return true;
}

/* ---- Short entries ---- */

/* The double nearest to x's first four decimal digits. A far exponent leaves x alone. */
static double shortened(double x)
{
    enum { EXACT_POWERS_OF_TEN = 22 };
    if (x == 0 || fabs(x) >= 1e4)
        return x;
    double scale = 1;
    for (int power = 0; fabs(x) * scale < 1e3; power++) {
        if (power == EXACT_POWERS_OF_TEN)
            return x;
        scale *= 10;
    }
    return round(x * scale) / scale;
}

void witness_shorten_entries(tridiag *a, const float_format *p)
{
    double *const diagonals[] = {a->dl, a->d, a->du};
    for (size_t band = 0; band < 3; band++)
        for (size_t k = 0; k < a->n; k++)
            diagonals[band][k] = format_round(p, shortened(diagonals[band][k]));
}

/* ---- Simplifying ---- */

typedef struct {
    const witness_rules *rules;
    property property;
    workspace *w;
    witness *best; /* which is replaced at each success */
    double least_excess;
    unsigned trials_left;
} simplification;

/* Initialises `a` with the first `period` columns of the pattern, repeated to order n. Adding zero
 * takes the sign from a zero. */
static bool repeat(const simplification *s, const tridiag *pattern, size_t period, size_t n,
                   tridiag *a)
{
    if (!tridiag_init(a, n))
        return false;
    for (size_t k = 0; k < n; k++) {
        a->d[k] = pattern->d[k % period] + 0;
        a->dl[k] = k + 1 < n ? pattern->dl[k % period] + 0 : 0;
        a->du[k] = k + 1 < n ? pattern->du[k % period] + 0 : 0;
    }
    if (terms_are_symmetric(&s->rules->terms))
        domain_symmetrise(a);
    return true;
}

/* Whether A, which is stored in the working precision, is a clear witness. */
static bool examine(const simplification *s, const tridiag *a, witness *found, bool *is_clear,
                    problem *why)
{
    const assessment_terms *terms = &s->rules->terms;
    evaluation result;
    if (!evaluation_run_quickly(s->w, &terms->setup, a, &result, why))
        return false;
    if (!terms_admit(terms, a, &result) ||
        !witness_of_run(s->rules, s->property, a, &result, found))
        return true;
    if (reading_excess(found->reading) < s->least_excess)
        return true;
    return witness_confirm(s->rules, s->property, a, s->w, is_clear, why);
}

/* Takes the repeated pattern for the witness, if it is a clear one. */
static bool try_pattern(simplification *s, const tridiag *pattern, size_t period, size_t n,
                        bool *taken, problem *why)
{
    *taken = false;
    if (s->trials_left == 0)
        return true;
    s->trials_left--;
    tridiag a = {0}, stored = {0};
    witness found;
    bool ok = repeat(s, pattern, period, n, &a);
    ok = ok && tridiag_copy(&stored, &a, s->rules->terms.setup.arithmetic.format);
    ok = ok ? examine(s, &stored, &found, taken, why) : fail_memory(why);
    if (ok && *taken) {
        found.a = a;
        found.period = period;
        a = s->best->a;
        *s->best = found;
    }
    tridiag_free(&a);
    tridiag_free(&stored);
    return ok;
}

static bool is_witness(void *context, const tridiag *offered, bool *holds, problem *why)
{
    return try_pattern(context, offered, offered->n, offered->n, holds, why);
}

/* Takes the first of some rising orders at which a periodic witness is still one. Its entries were
 * drawn short, and only lost that in a short format. */
static bool lower_order(simplification *s, tridiag *pattern, problem *why)
{
    const size_t period = s->best->period;
    s->least_excess = 0; /* a failure that grows with n is faint at its least order */
    witness_shorten_entries(pattern, BINARY64);
    bool taken = false;
    for (size_t n = period + 1; !taken && n < pattern->n; n += 1 + n / 16)
        if (!try_pattern(s, pattern, period, n, &taken, why))
            return false;
    return taken || try_pattern(s, pattern, period, pattern->n, &taken, why);
}

bool witness_simplify(const witness_rules *rules, property p, witness *found, workspace *w,
                      problem *why)
{
    const double excess = reading_excess(found->reading);
    simplification s = {.rules = rules,
                        .property = p,
                        .w = w,
                        .best = found,
                        .least_excess = fmin(WITNESS_CLEAR_EXCESS, sqrt(excess)),
                        .trials_left = SIMPLIFYING_TRIALS};
    tridiag copy;
    if (!tridiag_copy(&copy, &found->a, BINARY64))
        return fail_memory(why);
    bool ok;
    if (found->period < copy.n)
        ok = lower_order(&s, &copy, why);
    else
        ok = shrink(&copy, rules->terms.setup.arithmetic.format, is_witness, &s, why);
    tridiag_free(&copy);
    return ok;
}
