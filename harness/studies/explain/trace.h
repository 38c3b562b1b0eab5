/* Running a method on a tape, and telling the story of what went wrong in it. */
#ifndef HARNESS_STUDIES_EXPLAIN_TRACE_H
#define HARNESS_STUDIES_EXPLAIN_TRACE_H

#include "harness/studies/explain/symptom.h"

/* Without a symptom, it tells why the method stopped, or why X is not finite; `x` is then what the
 * method left of X. Appends to `out`, and says so there if the run cannot be traced. */
bool trace_explain(const subject *s, const tridinv_method *method, arithmetic how, const dense *x,
                   const symptom *found, text *out, problem *why);

#endif
