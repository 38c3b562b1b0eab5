/* `tridinv assess`: verdicts on methods. docs/assess.md defines them. */
#ifndef HARNESS_STUDIES_ASSESS_ASSESS_H
#define HARNESS_STUDIES_ASSESS_ASSESS_H

#include "harness/engine/trials/methods.h"
#include "harness/studies/assess/campaign.h"
#include "harness/studies/assess/verdict.h"

typedef struct {
    method_list methods; /* at least one, and each can run in the arithmetic */
    arithmetic how;      /* its seed is also that of the search */
    search_domain domain;
    uint64_t trials;
} assess_plan;

typedef struct {
    property_verdict verdict;
    text summary;
    text fault; /* the line of the method that is most at fault in the witness; may be empty */
} assessed_property;

/* The arrays run beside plan.methods. */
typedef struct {
    assess_plan plan;
    campaign *campaigns;
    assessed_property (*properties)[PROPERTY_COUNT];
} assessment;

/* assessment_free is needed either way. */
bool assessment_run(assessment *result, const assess_plan *plan, size_t threads, problem *why);
void assessment_free(assessment *result);

#endif
