/* The matrices of one shard of a suite, in order. */
#ifndef HARNESS_STUDIES_RUN_PLAN_H
#define HARNESS_STUDIES_RUN_PLAN_H

#include "harness/engine/suites/suite.h"
#include "harness/engine/trials/row.h"
#include "harness/studies/run/shard.h"

typedef struct {
    uint64_t matrices;
    double work; /* in the units of shard_cost */
} plan_amount;

typedef struct {
    const suite *suite;
    size_t shard;
    dealer dealer;
    uint64_t number;   /* in the suite, of the next matrix to deal */
    plan_amount taken; /* by plan_next so far */
} plan;

void plan_start(plan *p, const suite *s, shard part);

/* The next matrix, which the caller frees; m->n is 0 after the last. */
bool plan_next(plan *p, suite_matrix *m, problem *why);

/* Walks the whole plan, so that what cannot be run is refused before any work. */
bool plan_survey(const suite *s, shard part, plan_amount *total, size_t *largest_order,
                 problem *why);

/* Sets the precision, the method and the norm of a matrix's row number `row`. The norm varies
 * fastest, then the method, then the rounding. */
void plan_row(const suite *s, size_t row, row_key *key);

#endif
