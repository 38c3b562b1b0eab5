/* What there is to explain in a trial: the entry, or the sum of entries, that is furthest off. */
#ifndef HARNESS_STUDIES_EXPLAIN_SYMPTOM_H
#define HARNESS_STUDIES_EXPLAIN_SYMPTOM_H

#include "algorithms/arithmetic/rounding.h"
#include "common/text.h"
#include "harness/engine/trials/trial.h"

typedef struct {
    size_t i, j; /* from 0 */
} position;

enum { SYMPTOM_MAX_ENTRIES = 3 };

/* One entry of X, or the entries whose weighted sum is an entry of AX or XA. */
typedef struct {
    size_t count;
    position entries[SYMPTOM_MAX_ENTRIES];
    double weights[SYMPTOM_MAX_ENTRIES];
    char name[64];
} symptom;

/* Each of these appends a few lines that describe the symptom. */

/* X must be written, but need not be finite. */
symptom symptom_of_entry(const subject *s, const dense *x, position entry, text *out);

/* For an entry as the method computed it, which may lie beyond the range of X. */
symptom symptom_of_value(const subject *s, unbounded_number number, position entry, text *out);

/* X must be finite. `what` is the error or a residual, or MEASURE_RESIDUAL_RATIO for the worst. */
symptom symptom_of_trial(const subject *s, const dense *x, const figure *row, measure what,
                         text *out);

#endif
