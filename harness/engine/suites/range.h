/* A range of numbers in a suite: "1..50", "0..1 step 0.1" or "1..1e16 log 17". */
#ifndef HARNESS_ENGINE_SUITES_RANGE_H
#define HARNESS_ENGINE_SUITES_RANGE_H

#include <stdint.h>

#include "common/problem.h"

typedef enum {
    RANGE_WHOLE,      /* the whole numbers from `start` to `end` */
    RANGE_STEPPED,    /* `start`, then `step` at a time; the steps do not meet `end` */
    RANGE_EVEN,       /* evenly spaced from `start` to `end` */
    RANGE_LOGARITHMIC /* with a constant quotient from `start` to `end` */
} range_kind;

typedef struct {
    range_kind kind;
    double start, end, step;
    uint64_t count;
} range;

bool range_parse(const char *string, range *r, problem *why);

/* Value k, from 0. It is computed from the ends as decimals and rounded once, so that it is the
 * number that a user would have typed, with the same bits on every machine. */
double range_value(const range *r, uint64_t k);

#endif
