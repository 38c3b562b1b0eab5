#include "harness/engine/trials/finding.h"

enum { GOOD_RATIO_PER_ORDER = 10 };

const char *const finding_names[] = {
    "",           "fault",    "outside", "missed-singular", "good", "ill-conditioned", "range",
    "zero-pivot", "unstable", NULL};

double finding_good_ratio(size_t n)
{
    return GOOD_RATIO_PER_ORDER * (double)n;
}

bool finding_good_is_vacuous(size_t n, double eps, figure cond)
{
    return cond.kind == FIGURE_FINITE && finding_good_ratio(n) * eps * figure_value(cond) >= 1;
}

static bool is_fault(trial_status status)
{
    return status == STATUS_INCOMPLETE || status == STATUS_CRASHED || status == STATUS_TIMEOUT;
}

static bool is_good(const run_evidence *run, size_t n)
{
    return run->attempt.status == STATUS_OK && figure_value(run->ratio) <= finding_good_ratio(n);
}

static bool range_is_the_cause(const evidence *e)
{
    if (e->unbounded)
        return is_good(e->unbounded, e->n);
    return e->run.attempt.underflow || e->run.attempt.overflow;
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
    const trial_status status = e->run.attempt.status;
    if (is_fault(status))
        return FINDING_FAULT;
    if (e->outside || status == STATUS_NOT_APPLICABLE)
        return FINDING_OUTSIDE;
    if (e->cond.kind == FIGURE_INFINITE)
        return status == STATUS_OK ? FINDING_MISSED_SINGULAR : FINDING_GOOD;
    if (is_good(&e->run, e->n))
        return FINDING_GOOD;
    if (e->eps * figure_value(e->cond) >= 1)
        return FINDING_ILL_CONDITIONED;
    if (range_is_the_cause(e))
        return FINDING_RANGE;
    if (zero_divisor_is_the_cause(e))
        return FINDING_ZERO_PIVOT;
    return FINDING_UNSTABLE;
}
