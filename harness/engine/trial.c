#include "harness/engine/trial.h"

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

static bool check_norms(size_t n, norm_set norms, problem *why)
{
    return !(norms & NORM_BIT(NORM_2)) || n <= NORM_2_MAX_ORDER ||
           fail_input(why, "the 2-norm needs an SVD, and is offered up to order %d, not %zu",
                      NORM_2_MAX_ORDER, n);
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

bool trial_run(workspace *w, subject *s, const tridinv_method *method, const trial_options *options,
               trial *result, problem *why)
{
    *result = (trial){.attempt.status = STATUS_NOT_APPLICABLE};
    if (!s->exact)
        return true;
    if (!check_norms(s->a.n, options->norms, why))
        return false;
    arithmetic how = {s->precision, options->rounding, options->seed};
    if (!workspace_invert(w, method, &s->a, how, &result->attempt, why))
        return false;
    return measure_trial(s, workspace_inverse(w), options, result, why);
}

bool trial_judge(subject *s, const dense *x, const trial_options *options, trial *result,
                 problem *why)
{
    *result = (trial){.attempt.status = s->exact ? STATUS_OK : STATUS_NOT_APPLICABLE};
    return !s->exact ||
           (check_norms(s->a.n, options->norms, why) && measure_trial(s, x, options, result, why));
}
