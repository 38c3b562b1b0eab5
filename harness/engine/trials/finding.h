/* What a trial shows about its method. docs/results.md defines the findings. */
#ifndef HARNESS_ENGINE_TRIALS_FINDING_H
#define HARNESS_ENGINE_TRIALS_FINDING_H

#include "harness/engine/trials/workspace.h"
#include "oracle/figure.h"

/* finding_of says which of them wins when several fit. */
typedef enum {
    FINDING_NONE, /* it was not asked for */
    FINDING_FAULT,
    FINDING_OUTSIDE,
    FINDING_MISSED_SINGULAR,
    FINDING_GOOD,
    FINDING_ILL_CONDITIONED,
    FINDING_RANGE,
    FINDING_ZERO_PIVOT,
    FINDING_UNSTABLE,
    FINDING_UNDECIDED /* the range or rounding is the cause, and nothing tells which */
} trial_finding;

/* Indexed by trial_finding; NULL ends the list. */
extern const char *const finding_names[];

/* The residual_ratio up to which X is good. */
double finding_good_ratio(size_t n);

/* An X with this error has no right digit, and is never good, however small its residuals are. */
#define FINDING_TOTAL_ERROR 0.1
bool finding_error_is_total(figure error);

/* One run of a method on a matrix, in one norm. */
typedef struct {
    attempt attempt;
    figure ratio, error, right_residual, left_residual; /* absent without an X, or a true inverse */
} run_evidence;

bool finding_run_is_good(const run_evidence *run, size_t n);

/* Whether the run signalled underflow or overflow. */
bool finding_left_the_range(attempt a);

typedef struct {
    size_t n;
    double eps;
    figure cond;  /* infinite if A is singular */
    bool outside; /* A breaks an assumption, or A or its inverse does not fit the format */
    run_evidence run;
    const run_evidence *unbounded; /* the same with the range out of the way; NULL if not run */
} evidence;

trial_finding finding_of(const evidence *e);

/* False if the status and the figures decide the finding, whatever the run signalled. */
bool finding_may_be_range(const evidence *e);

#endif
