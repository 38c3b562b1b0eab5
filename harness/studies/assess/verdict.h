/* From a record of trials to a verdict. A sample can refute, and only a theorem can certify. */
#ifndef HARNESS_STUDIES_ASSESS_VERDICT_H
#define HARNESS_STUDIES_ASSESS_VERDICT_H

#include "harness/studies/assess/record.h"
#include "harness/studies/assess/theorems.h"

typedef enum { ASSESSED_PROVED, ASSESSED_REFUTED, ASSESSED_UNREFUTED } assessed_as;
enum { ASSESSED_COUNT = 3 };

/* Both are indexed by assessed_as. */
extern const char *const assessed_names[];
extern const char *const assessed_meanings[];

/* How a broken bound was seen to worsen. */
typedef enum {
    GROWTH_UNSEEN,
    GROWTH_WITH_COND,
    GROWTH_WITH_ORDER,
    GROWTH_UNBOUNDED /* at a fixed cond */
} failure_growth;

/* Indexed by failure_growth. */
extern const char *const failure_growth_names[];

typedef struct {
    assessed_as outcome;
    failure_growth growth; /* if it is refuted */
    bool blames_formula;   /* if it is refuted, and exact arithmetic fails on the witness too */
    theorem theorem;       /* if it is proved */
} property_verdict;

property_verdict verdict_on(property p, const assessment_terms *terms, const trial_record *record);

/* Whether three quarters of the digits were lost at a low cond, or as many beyond what the
 * square of a larger cond explains. */
bool growth_is_unbounded(const worst_readings *worst, const float_format *p);

#endif
