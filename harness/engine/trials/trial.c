#include "harness/engine/trials/trial.h"

#include "harness/engine/trials/assumptions.h"
#include "harness/engine/trials/tracing.h"

bool subject_init(subject *s, const tridiag *a, const float_format *p, problem *why)
{
    *s = (subject){.precision = p};
    if (!tridiag_copy(&s->a, a, p))
        return fail_memory(why);
    if (!tridiag_is_finite(&s->a))
        return true;
    /* The oracle takes O(n^2) time: spare it for a matrix that no trial could run on. */
    if (!dense_check_fits(a->n, p, why))
        return false;
    s->exact = oracle_create(&s->a);
    return s->exact || fail_memory(why);
}

void subject_free(subject *s)
{
    tridiag_free(&s->a);
    oracle_destroy(s->exact);
    s->exact = NULL;
}

bool subject_survey(subject *s, problem *why)
{
    if (s->surveyed || !s->exact)
        return true;
    s->broken_assumptions = assumptions_broken(&s->a, s->exact);
    bool has_inverse = !oracle_is_singular(s->exact);
    if (has_inverse && !oracle_inverse_overflows(s->exact, s->precision, &s->inverse_overflows))
        return fail_memory(why);
    s->surveyed = true;
    return true;
}

bool subject_is_outside(const subject *s, unsigned assumes)
{
    return s->inverse_overflows || (assumes & s->broken_assumptions) != 0;
}

static bool check_norms(size_t n, norm_set norms, problem *why)
{
    if (norms & NORM_BIT(NORM_2) && n > NORM_2_MAX_ORDER)
        return fail_input(why, "the 2-norm needs an SVD, and is offered up to order %d, not %zu",
                          NORM_2_MAX_ORDER, n);
    return true;
}

bool trial_check_order(size_t n, const float_format *p, norm_set norms, problem *why)
{
    return dense_check_fits(n, p, why) && check_norms(n, norms, why);
}

/* Fills result->score, given result->attempt. */
static bool measure_trial(subject *s, const dense *x, const trial_options *options, trial *result,
                          problem *why)
{
    if (result->attempt.status == STATUS_OK && !oracle_is_singular(s->exact))
        return oracle_score(s->exact, x, options->norms, options->scoring, &result->score) ||
               fail_memory(why);
    for (norm p = 0; p < (norm)NORM_COUNT; p++)
        if (options->norms & NORM_BIT(p) &&
            !oracle_cond(s->exact, p, &result->score.figures[p][MEASURE_COND]))
            return fail_memory(why);
    return true;
}

static run_evidence evidence_of(const trial *t, norm p)
{
    return (run_evidence){t->attempt, t->score.figures[p][MEASURE_RESIDUAL_RATIO]};
}

/* Fills result->findings. True if one of them is FINDING_RANGE. `unbounded` may be NULL. */
static bool find(const subject *s, unsigned assumes, norm_set norms, const trial *unbounded,
                 trial *result)
{
    bool blames_range = false;
    for (norm p = 0; p < (norm)NORM_COUNT; p++) {
        if (!(norms & NORM_BIT(p)))
            continue;
        const run_evidence again = evidence_of(unbounded ? unbounded : result, p);
        const evidence e = {
            .n = s->a.n,
            .eps = format_eps(s->precision),
            .cond = result->score.figures[p][MEASURE_COND],
            .outside = subject_is_outside(s, assumes),
            .run = evidence_of(result, p),
            .unbounded = unbounded ? &again : NULL,
        };
        result->findings[p] = finding_of(&e);
        blames_range |= result->findings[p] == FINDING_RANGE;
    }
    return blames_range;
}

/* It has an X of its own, so that the workspace keeps the one that was scored. */
static bool run_unbounded(subject *s, const tridinv_method *method, const trial_options *options,
                          trial *again, problem *why)
{
    const arithmetic how = {format_unbounded(s->precision), options->rounding, options->seed};
    *again = (trial){0};
    workspace *w = workspace_create(why);
    bool ok = w && workspace_invert(w, method, &s->a, how, &again->attempt, why);
    ok = ok && measure_trial(s, workspace_inverse(w), options, again, why);
    workspace_destroy(w);
    return ok;
}

/* The exception flags can only accuse the range; a run without it decides. */
static bool add_findings(subject *s, const tridinv_method *method, const trial_options *options,
                         trial *result, problem *why)
{
    if (options->no_findings)
        return true;
    if (!subject_survey(s, why))
        return false;
    const unsigned assumes = method ? method->assumes : TRIDINV_ASSUMES_NOTHING;
    if (!find(s, assumes, options->norms, NULL, result))
        return true;
    if (method_is_opaque(method) || s->a.n > TRIAL_RERUN_MAX_ORDER)
        return true;
    trial again;
    if (!run_unbounded(s, method, options, &again, why))
        return false;
    find(s, assumes, options->norms, &again, result);
    return true;
}

bool trial_run(workspace *w, subject *s, const tridinv_method *method, const trial_options *options,
               trial *result, problem *why)
{
    *result = (trial){.attempt.status = STATUS_NOT_APPLICABLE, .rounding = options->rounding};
    if (s->exact) {
        const arithmetic how = {s->precision, options->rounding, options->seed};
        if (!check_norms(s->a.n, options->norms, why))
            return false;
        if (!workspace_invert(w, method, &s->a, how, &result->attempt, why))
            return false;
        if (!measure_trial(s, workspace_inverse(w), options, result, why))
            return false;
    }
    return add_findings(s, method, options, result, why);
}

bool trial_judge(subject *s, const dense *x, const trial_options *options, trial *result,
                 problem *why)
{
    *result = (trial){.attempt.status = STATUS_NOT_APPLICABLE, .rounding = options->rounding};
    if (s->exact) {
        result->attempt.status = x ? STATUS_OK : STATUS_BREAKDOWN;
        if (!check_norms(s->a.n, options->norms, why))
            return false;
        if (!measure_trial(s, x, options, result, why))
            return false;
    }
    return add_findings(s, NULL, options, result, why);
}
