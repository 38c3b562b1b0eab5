#include "harness/engine/trials/finding.h"

enum { GOOD_RATIO_PER_ORDER = 10 };

const char *const finding_names[] = {"",         "fault",           "outside", "missed-singular",
                                     "good",     "ill-conditioned", "range",   "zero-pivot",
                                     "unstable", "undecided",       NULL};

double finding_good_ratio(size_t n)
{
    return GOOD_RATIO_PER_ORDER * (double)n;
}

bool finding_error_is_total(figure error)
{
    return figure_value(error) >= FINDING_TOTAL_ERROR;
}

static bool is_fault(trial_status status)
{
    return status == STATUS_INCOMPLETE || status == STATUS_CRASHED || status == STATUS_TIMEOUT;
}

static bool has_small_residuals(const run_evidence *run, size_t n)
{
    return run->attempt.status == STATUS_OK && figure_value(run->ratio) <= finding_good_ratio(n);
}

bool finding_run_is_good(const run_evidence *run, size_t n)
{
    return has_small_residuals(run, n) && !finding_error_is_total(run->error);
}

bool finding_left_the_range(attempt a)
{
    return a.underflow || a.overflow;
}

/* The findings that do not ask why the method failed. FINDING_NONE if none of them fits. */
static trial_finding finding_without_cause(const evidence *e)
{
    const trial_status status = e->run.attempt.status;
    if (is_fault(status))
        return FINDING_FAULT;
    if (e->outside || status == STATUS_NOT_APPLICABLE)
        return FINDING_OUTSIDE;
    if (e->cond.kind == FIGURE_INFINITE)
        return status == STATUS_OK ? FINDING_MISSED_SINGULAR : FINDING_GOOD;
    if (finding_run_is_good(&e->run, e->n))
        return FINDING_GOOD;
    if (!has_small_residuals(&e->run, e->n) && e->eps * figure_value(e->cond) >= 1)
        return FINDING_ILL_CONDITIONED;
    return FINDING_NONE;
}

bool finding_may_be_range(const evidence *e)
{
    return finding_without_cause(e) == FINDING_NONE;
}

/* What underflow or overflow destroys shows in the error of X. If X is accurate, and one of its
 * residuals is small too, they have done no harm. */
static bool fails_on_one_side_only(const evidence *e)
{
    const double allowed = finding_good_ratio(e->n) * e->eps * figure_value(e->cond);
    if (finding_error_is_total(e->run.error) || !(figure_value(e->run.error) <= allowed))
        return false;
    return figure_value(e->run.right_residual) <= allowed ||
           figure_value(e->run.left_residual) <= allowed;
}

/* From finite entries, only an overflow or a zero divisor leads to an infinity or a NaN. */
static bool met_zero_divisor(attempt a)
{
    return a.status == STATUS_SINGULAR || (a.status == STATUS_BREAKDOWN && !a.overflow);
}

static bool zero_divisor_is_the_cause(const evidence *e)
{
    if (e->run.attempt.status == STATUS_OK)
        return false;
    if (met_zero_divisor(e->run.attempt))
        return true;
    return e->unbounded && met_zero_divisor(e->unbounded->attempt);
}

trial_finding finding_of(const evidence *e)
{
    const trial_finding plain = finding_without_cause(e);
    if (plain != FINDING_NONE)
        return plain;
    if (e->unbounded && finding_run_is_good(e->unbounded, e->n))
        return FINDING_RANGE;
    if (has_small_residuals(&e->run, e->n))
        return FINDING_ILL_CONDITIONED;
    if (e->unbounded && has_small_residuals(e->unbounded, e->n))
        return FINDING_ILL_CONDITIONED;
    if (!e->unbounded && finding_left_the_range(e->run.attempt) && !fails_on_one_side_only(e))
        return FINDING_UNDECIDED;
    return zero_divisor_is_the_cause(e) ? FINDING_ZERO_PIVOT : FINDING_UNSTABLE;
}
