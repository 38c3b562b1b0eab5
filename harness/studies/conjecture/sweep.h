/* Part 1 of the study: families of matrices, over orders and condition numbers. */
#ifndef HARNESS_STUDIES_CONJECTURE_SWEEP_H
#define HARNESS_STUDIES_CONJECTURE_SWEEP_H

#include "harness/studies/conjecture/samples.h"

typedef struct {
    const tridinv_method *basic, *extended;
    uint64_t trials, seed; /* of the whole study */
    size_t max_order;
} study_plan;

/* The orders of the sweep start at 2. Returns the one after n. */
size_t sweep_next_order(size_t n);

/* Whether the plan's budget and limits let the sweep reach order n in this norm. */
bool sweep_reaches(const study_plan *plan, size_t n, norm p);

/* Appends the sweep, and the named matrices that are known to be hard for the two methods. */
bool sweep_add(const study_plan *plan, sample_list *list, problem *why);

#endif
