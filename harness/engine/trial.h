/* A trial: a matrix and a method in, a row out. Every command and study goes through here. */
#ifndef HARNESS_ENGINE_TRIAL_H
#define HARNESS_ENGINE_TRIAL_H

#include "harness/engine/workspace.h"
#include "oracle/score.h"

/* A matrix as stored in a working precision, with its oracle: built once, for all methods. */
typedef struct {
    tridiag a;
    const float_format *precision;
    oracle *exact; /* NULL if an entry overflows the precision; trials are then not-applicable */
} subject;

bool subject_init(subject *s, const tridiag *a, const float_format *p, problem *why);
void subject_free(subject *s); /* takes a zeroed struct, or one whose subject_init failed */

typedef struct {
    norm_set norms;
    scoring_path scoring;
    rounding_mode rounding;
    uint64_t seed; /* of stochastic rounding */
} trial_options;

typedef struct {
    attempt attempt; /* the status, and the exceptions that the method signalled */
    score score;     /* only cond, unless the status is ok and A is not singular */
} trial;

/* Refuses an order that is too large for a dense inverse, or for the 2-norm. */
bool trial_check_order(size_t n, const float_format *p, norm_set norms, problem *why);

/* False only for a fault of the system or a matrix beyond the limits; a method's failure is a
 * result. Afterwards workspace_inverse(w) is the X that was scored. */
bool trial_run(workspace *w, subject *s, const tridinv_method *method, const trial_options *options,
               trial *result, problem *why);

/* The second half of trial_run, for a finite X of the same order that was computed elsewhere. */
bool trial_judge(subject *s, const dense *x, const trial_options *options, trial *result,
                 problem *why);

#endif
