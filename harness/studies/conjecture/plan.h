/* What the study runs: its methods, its budget, and the arithmetics of each part. */
#ifndef HARNESS_STUDIES_CONJECTURE_PLAN_H
#define HARNESS_STUDIES_CONJECTURE_PLAN_H

#include "common/arithmetic.h"
#include "tridinv_method.h"

enum { PLAN_MAX_FORMATS = 8, PLAN_MAX_ARITHMETICS = PLAN_MAX_FORMATS * ROUNDING_MODE_COUNT };

typedef struct {
    arithmetic items[PLAN_MAX_ARITHMETICS];
    size_t count;
} arithmetic_list;

typedef struct {
    const tridinv_method *basic, *extended;
    uint64_t trials; /* of the sweep and its searches; the other parts get shares on top of it */
    uint64_t seed;
    size_t max_order;
    arithmetic_list swept, growth, threshold;
} study_plan;

/* Fills in the methods and the arithmetics of a plan that has its seed. A list that the user left
 * empty leaves each part of the study its own default. */
bool plan_complete(study_plan *plan, const arithmetic_choice *choice, problem *why);

/* The random streams of the parts, so that a change to one leaves the others as they were. */
enum { STREAM_SWEEP, STREAM_SEARCHES, STREAM_GROWTH, STREAM_THRESHOLD };

/* Whether the format and the mode are the same. */
bool plan_same_arithmetic(arithmetic a, arithmetic b);

/* "binary64" to nearest, and otherwise such as "p53-zero". */
typedef struct {
    char text[32];
} arithmetic_label;
arithmetic_label plan_label(arithmetic how);

#endif
