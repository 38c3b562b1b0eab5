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
    if (!s->exact)
        return fail_memory(why);
    return true;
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
    if (!dense_check_fits(n, p, why))
        return false;
    return check_norms(n, norms, why);
}

/* Fills result->score, given result->attempt. */
static bool measure_trial(subject *s, const dense *x, const trial_options *options, trial *result,
                          problem *why)
{
    if (result->attempt.status == STATUS_OK && !oracle_is_singular(s->exact)) {
        if (!oracle_score(s->exact, x, options->norms, options->scoring, &result->score))
            return fail_memory(why);
        return true;
    }
    for (norm p = 0; p < (norm)NORM_COUNT; p++) {
        if (!(options->norms & NORM_BIT(p)))
            continue;
        if (!oracle_cond(s->exact, p, &result->score.figures[p][MEASURE_COND]))
            return fail_memory(why);
    }
    return true;
}

/* Fills all of the result but its findings. */
static bool run_and_measure(workspace *w, subject *s, const tridinv_method *method,
                            const float_format *format, const trial_options *options, trial *result,
                            problem *why)
{
    const arithmetic how = {format, options->rounding, options->seed};
    if (!workspace_invert(w, method, &s->a, how, &result->attempt, why))
        return false;
    return measure_trial(s, workspace_inverse(w), options, result, why);
}

/* ---- Running a failure again, with the range out of the way ---- */

/* Runs on A with its largest entry brought into [1, 2), if that is new and exact. A power of two
 * changes no rounding and no figure, unless the range interferes. */
static bool run_rescaled(workspace *w, const subject *s, const tridinv_method *method,
                         const trial_options *options, trial *again, problem *why)
{
    tridiag a;
    if (!tridiag_copy(&a, &s->a, s->precision))
        return fail_memory(why);
    subject scaled = {0};
    bool ok = true;
    if (tridiag_exponents(&a).most != 0 && tridiag_rescale(&a, 0, s->precision))
        ok = subject_init(&scaled, &a, s->precision, why) &&
             run_and_measure(w, &scaled, method, s->precision, options, again, why);
    subject_free(&scaled);
    tridiag_free(&a);
    return ok;
}

bool trial_reruns_unbounded(const tridinv_method *method, size_t n)
{
    return !method_is_opaque(method) && n <= TRIAL_RERUN_MAX_ORDER;
}

/* It has a workspace of its own, so that the caller's keeps the X that was scored. Leaves `again`
 * as it is if there is no way to run. */
static bool run_again(subject *s, const tridinv_method *method, const trial_options *options,
                      trial *again, problem *why)
{
    if (s->a.n > TRIAL_RERUN_MAX_ORDER)
        return true;
    workspace *w = workspace_create(why);
    if (!w)
        return false;
    bool ok;
    if (trial_reruns_unbounded(method, s->a.n))
        ok = run_and_measure(w, s, method, format_unbounded(s->precision), options, again, why);
    else
        ok = run_rescaled(w, s, method, options, again, why);
    workspace_destroy(w);
    return ok;
}

/* ---- Findings ---- */

static run_evidence run_evidence_of(const trial *t, norm p)
{
    const figure *row = t->score.figures[p];
    return (run_evidence){.attempt = t->attempt,
                          .ratio = row[MEASURE_RESIDUAL_RATIO],
                          .error = row[MEASURE_ERROR],
                          .right_residual = row[MEASURE_RIGHT_RESIDUAL],
                          .left_residual = row[MEASURE_LEFT_RESIDUAL]};
}

static evidence evidence_of(const subject *s, const tridinv_method *method, const trial *t, norm p)
{
    return (evidence){
        .n = s->a.n,
        .eps = format_eps(s->precision),
        .cond = t->score.figures[p][MEASURE_COND],
        .outside = subject_is_outside(s, method ? method->assumes : TRIDINV_ASSUMES_NOTHING),
        .run = run_evidence_of(t, p),
    };
}

static bool range_is_suspected(const subject *s, const tridinv_method *method, norm_set norms,
                               const trial *t)
{
    if (!finding_left_the_range(t->attempt))
        return false;
    for (norm p = 0; p < (norm)NORM_COUNT; p++) {
        const evidence e = evidence_of(s, method, t, p);
        if (norms & NORM_BIT(p) && finding_may_be_range(&e))
            return true;
    }
    return false;
}

/* A second run shows nothing if it did not take place or the plug-in failed in it. A rescaled one
 * shows nothing if it left the range again and did not end well. */
static bool is_telling(const run_evidence *again, const tridinv_method *method, size_t n)
{
    const trial_status status = again->attempt.status;
    if (status != STATUS_OK && status != STATUS_SINGULAR && status != STATUS_BREAKDOWN)
        return false;
    if (trial_reruns_unbounded(method, n) || finding_run_is_good(again, n))
        return true;
    return !finding_left_the_range(again->attempt);
}

/* `method` is NULL for an X that was computed elsewhere, which has no exceptions to go by. */
static bool add_findings(subject *s, const tridinv_method *method, const trial_options *options,
                         trial *result, problem *why)
{
    if (options->no_findings)
        return true;
    if (!subject_survey(s, why))
        return false;
    trial again = {.attempt.status = STATUS_NOT_APPLICABLE};
    if (range_is_suspected(s, method, options->norms, result) &&
        !run_again(s, method, options, &again, why))
        return false;
    for (norm p = 0; p < (norm)NORM_COUNT; p++) {
        if (!(options->norms & NORM_BIT(p)))
            continue;
        const run_evidence second = run_evidence_of(&again, p);
        evidence e = evidence_of(s, method, result, p);
        if (is_telling(&second, method, s->a.n))
            e.unbounded = &second;
        result->findings[p] = finding_of(&e);
    }
    return true;
}

bool trial_run(workspace *w, subject *s, const tridinv_method *method, const trial_options *options,
               trial *result, problem *why)
{
    *result = (trial){.attempt.status = STATUS_NOT_APPLICABLE, .rounding = options->rounding};
    if (s->exact) {
        if (!check_norms(s->a.n, options->norms, why))
            return false;
        if (!run_and_measure(w, s, method, s->precision, options, result, why))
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
