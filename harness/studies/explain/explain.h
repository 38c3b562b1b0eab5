/* Why a method failed on a matrix, in four steps:
 *
 * 1. symptom.h chooses what to explain: an entry of X, of AX or of XA. If there is no X, trace.h
 *    takes the zero at which the method stopped, or the first entry that is not finite.
 * 2. shadow.h finds the true value of every number that leads to it, in MPFR.
 * 3. blame.h finds the rounding that does most harm, and the way that its error takes.
 * 4. story.h tells of that rounding, and of the sums that magnify it (cancellation.h). */
#ifndef HARNESS_STUDIES_EXPLAIN_EXPLAIN_H
#define HARNESS_STUDIES_EXPLAIN_EXPLAIN_H

#include "harness/engine/trials/source.h"
#include "harness/studies/explain/trace.h"

typedef struct {
    const tridinv_method *method;
    arithmetic how;
    norm norm;
    const position *entry; /* to explain; if NULL, the worst in this measure: */
    measure what;          /* the error or a residual; MEASURE_RESIDUAL_RATIO for the worst */
} explain_options;

/* Appends the explanation. A method's failure is no failure of this function. */
bool explain_trial(const source *matrix, const explain_options *options, text *out, problem *why);

/* Explains one measure of a run, in the 1-norm, for a caller that wants its culprit. A run that
 * gives no X is explained whatever `what` is. explanation_free is needed either way. */
bool explain_measure(subject *s, const tridinv_method *method, arithmetic how, measure what,
                     explanation *told, problem *why);

#endif
