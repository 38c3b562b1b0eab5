/* The samples of one method, counted against the bounds. */
#ifndef HARNESS_STUDIES_CONJECTURE_COUNTS_H
#define HARNESS_STUDIES_CONJECTURE_COUNTS_H

#include "harness/studies/conjecture/samples.h"

typedef struct {
    size_t trials;
    size_t failures;       /* without an X */
    size_t beyond;         /* with an X, and K or J above its bound */
    size_t contradictions; /* of either kind, where a theorem says that this cannot happen */
    double share;          /* the largest K or J, as a part of its bound */
} group_count;

group_count counts_of(const sample_list *list, const tridinv_method *method, sample_group group);

/* Whether the group is reported for the method: condition S is about kw-basic alone. */
bool counts_has_group(const study_plan *plan, const tridinv_method *method, sample_group group);

/* Appends counts.csv. */
void counts_format(const study_plan *plan, const sample_list *list, text *out);

#endif
