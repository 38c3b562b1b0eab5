/* What a trial shows about its method. docs/results.md defines the findings. */
#ifndef HARNESS_ENGINE_TRIALS_FINDING_H
#define HARNESS_ENGINE_TRIALS_FINDING_H

#include "harness/engine/trials/workspace.h"
#include "oracle/figure.h"

/* A trial gets the first that fits. */
typedef enum {
    FINDING_NONE, /* it was not asked for */
    FINDING_FAULT,
    FINDING_OUTSIDE,
    FINDING_MISSED_SINGULAR,
    FINDING_GOOD,
    FINDING_ILL_CONDITIONED,
    FINDING_RANGE,
    FINDING_ZERO_PIVOT,
    FINDING_UNSTABLE
} trial_finding;

/* Indexed by trial_finding; NULL ends the list. */
extern const char *const finding_names[];

/* The residual_ratio up to which X is good. */
double finding_good_ratio(size_t n);

/* Whether cond is so large that a matrix of zeros would be good too. */
bool finding_good_is_vacuous(size_t n, double eps, figure cond);

/* One run of a method on a matrix, in one norm. */
typedef struct {
    attempt attempt;
    figure ratio; /* absent unless there is an X, and A is not singular */
} run_evidence;

typedef struct {
    size_t n;
    double eps;
    figure cond;  /* infinite if A is singular */
    bool outside; /* A breaks an assumption, or A or its inverse does not fit the format */
    run_evidence run;
    const run_evidence *unbounded; /* the same with an unbounded exponent; NULL if not run */
} evidence;

trial_finding finding_of(const evidence *e);

#endif
