/* Why a method failed on a matrix. docs/explain.md has the method. */
#ifndef HARNESS_STUDIES_EXPLAIN_EXPLAIN_H
#define HARNESS_STUDIES_EXPLAIN_EXPLAIN_H

#include "harness/engine/trials/source.h"
#include "harness/studies/explain/symptom.h"

typedef struct {
    const tridinv_method *method;
    arithmetic how;
    norm norm;
    const position *entry; /* to explain; if NULL, the worst in this measure: */
    measure what;          /* the error or a residual; MEASURE_RESIDUAL_RATIO for the worst */
} explain_options;

/* Appends the explanation. A method's failure is no failure of this function. */
bool explain_trial(const source *matrix, const explain_options *options, text *out, problem *why);

/* Appends only "FILE:LINE:  the text of that line", for the operation that the explanation holds
 * most at fault; nothing if it names none. A run that gives no X is explained whatever `what` is.
 */
bool explain_culprit(subject *s, const tridinv_method *method, arithmetic how, measure what,
                     text *out, problem *why);

#endif
