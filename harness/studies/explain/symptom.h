/* What there is to explain in a trial: the entry, or the sum of entries, that is furthest off. */
#ifndef HARNESS_STUDIES_EXPLAIN_SYMPTOM_H
#define HARNESS_STUDIES_EXPLAIN_SYMPTOM_H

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
    bool is_residual;
    char name[64];
} symptom;

/* Each appends a line or two that describe the symptom. X must be written; for all but an entry
 * that was asked for, it must be finite. */
symptom symptom_of_entry(const subject *s, const dense *x, position entry, text *out);
symptom symptom_of_trial(const subject *s, const dense *x, const figure *row, text *out);

#endif
