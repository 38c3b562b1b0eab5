/* A trial: a matrix and a method in, a row out. Every command and study goes through here. */
#ifndef HARNESS_ENGINE_TRIALS_TRIAL_H
#define HARNESS_ENGINE_TRIALS_TRIAL_H

#include "harness/engine/trials/finding.h"
#include "oracle/score.h"

/* A matrix as stored in a working precision, with its oracle: built once, for all methods. */
typedef struct {
    tridiag a;
    const float_format *precision;
    oracle *exact; /* NULL if an entry overflows the precision; trials are then not-applicable */

    /* What findings need, once subject_survey has been called. */
    bool surveyed, inverse_overflows;
    unsigned broken_assumptions;
} subject;

bool subject_init(subject *s, const tridiag *a, const float_format *p, problem *why);
void subject_free(subject *s); /* takes a zeroed struct, or one whose subject_init failed */
bool subject_survey(subject *s, problem *why);

/* After the survey: whether A breaks one of the assumptions, or its inverse overflows the format.
 */
bool subject_is_outside(const subject *s, unsigned assumes);

/* A failure that signalled underflow or overflow is run again with an unbounded exponent, which
 * takes three more matrices of doubles. An opaque method runs on a rescaled A instead. Above this
 * order neither is done. */
enum { TRIAL_RERUN_MAX_ORDER = 4096 };
bool trial_reruns_unbounded(const tridinv_method *method, size_t n);

typedef struct {
    norm_set norms;
    scoring_path scoring;
    rounding_mode rounding;
    uint64_t seed;    /* of stochastic rounding */
    bool no_findings; /* for a search, which need not know why a trial failed */
} trial_options;

typedef struct {
    attempt attempt; /* the status, and the exceptions that the method signalled */
    score score;     /* only cond, unless the status is ok and A is not singular */
    rounding_mode rounding;
    trial_finding findings[NORM_COUNT];
} trial;

/* Refuses an order that is too large for a dense inverse, or for the 2-norm. */
bool trial_check_order(size_t n, const float_format *p, norm_set norms, problem *why);

/* False only for a fault of the system or a matrix beyond the limits; a method's failure is a
 * result. Afterwards workspace_inverse(w) is the X that was scored. */
bool trial_run(workspace *w, subject *s, const tridinv_method *method, const trial_options *options,
               trial *result, problem *why);

/* The second half of trial_run, for a finite X of the same order that was computed elsewhere. NULL
 * stands for one that is not finite. */
bool trial_judge(subject *s, const dense *x, const trial_options *options, trial *result,
                 problem *why);

#endif
