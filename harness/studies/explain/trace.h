/* Running a method on a tape, and telling the story of what went wrong in it. */
#ifndef HARNESS_STUDIES_EXPLAIN_TRACE_H
#define HARNESS_STUDIES_EXPLAIN_TRACE_H

#include "harness/studies/explain/symptom.h"

typedef struct {
    text words;
    text culprit;        /* "FILE:LINE:  the text of that line", if the words name one */
    bool blames_formula; /* the method is wrong even in exact arithmetic */
    bool run_differs;    /* the traced run did not give X, so nothing was told */
} explanation;

void explanation_free(explanation *e);

typedef struct {
    const tridinv_method *method;
    arithmetic how;
    trial_status status;
    const dense *x; /* or what the method left of it */
} finished_run;

/* Repeats the run on a tape. Without a symptom, it tells why the method stopped, or why X is not
 * finite. Appends to the explanation, and says so there if the run cannot be traced. */
bool trace_explain(const subject *s, const finished_run *run, const symptom *found,
                   explanation *out, problem *why);

#endif
