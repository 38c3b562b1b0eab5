/* What the trials on one method have shown so far. */
#ifndef HARNESS_STUDIES_ASSESS_RECORD_H
#define HARNESS_STUDIES_ASSESS_RECORD_H

#include "harness/studies/assess/witness.h"

/* Orders up to this are searched entry by entry, and larger ones by repeating a pattern. */
enum { LARGEST_SMALL_ORDER = 8 };

/* The readings of a measure that are furthest above what is allowed, or nearest to it. */
typedef struct {
    reading anywhere;
    reading at_low_cond; /* and at a small order */
} worst_readings;

/* Start from {0}. */
typedef struct {
    uint64_t trials[PROPERTY_COUNT];      /* in which the property was at stake */
    size_t largest_order[PROPERTY_COUNT]; /* among those */
    uint64_t refusals; /* of matrices that meet the assumptions that the method states */
    bool saw_inverse;  /* a trial gave an X */
    worst_readings worst[BOUND_COUNT];
    witness witnesses[PROPERTY_COUNT]; /* of the least order, and the first that is clear */
} trial_record;

/* The largest cond that counts as low at order n. */
double record_low_cond(arithmetic how, size_t n);

/* Notes a trial on a matrix that the terms admit. It may run the method again, in w. */
bool record_add(trial_record *record, const witness_rules *rules, const tridiag *a, size_t period,
                const evaluation *result, workspace *w, problem *why);

/* Moves all that `part` shows into `whole`, which wins a tie, and frees the rest of it. */
void record_merge(trial_record *whole, trial_record *part);

void record_free(trial_record *record);

#endif
