/* Scoring an inverse that was computed elsewhere, and looking for what went wrong with it. */
#ifndef HARNESS_STUDIES_CHECK_CHECK_H
#define HARNESS_STUDIES_CHECK_CHECK_H

#include "common/text.h"
#include "harness/engine/trials/trial.h"
#include "harness/studies/check/worst.h"

typedef struct {
    const float_format *precision;
    trial_options trial;
    double limit; /* the residual_ratio up to which X is as good as cond allows */
} check_options;

typedef enum { CHECK_SCORED, CHECK_SINGULAR, CHECK_NOT_FINITE } check_outcome;

typedef struct {
    trial trial;
    check_outcome outcome;
    worst_entries worst; /* if X is not finite, `absolute` has the position and the value */

    /* The rest is set if X was scored. */
    norm norm; /* of those asked for, the one with the largest residual_ratio */
    bool good; /* that ratio is within the limit */
    bool transposed;
    figure transposed_error, transposed_ratio;
    digit_count digits; /* its flags are cleared unless they help to explain the score */
    bool digits_explain_all;
} check_findings;

/* A must be finite in the working precision. X is in binary64, as it was read, and is left in no
 * particular state: it may be rounded or transposed. */
bool check_run(const tridiag *a, dense *x, const check_options *options, check_findings *found,
               problem *why);

/* For an X that was scored, appends the judgement, the worst entry and any diagnosis, each on a
 * line. Otherwise appends nothing. */
void check_describe(const check_findings *found, const check_options *options, text *out);

/* False, as PROBLEM_NO_RESULT, if X was not scored, or if `must_be_good` and it is not. */
bool check_conclude(const check_findings *found, const check_options *options, bool must_be_good,
                    problem *why);

#endif
