/* The sweep: families of matrices, over orders and condition numbers. */
#ifndef HARNESS_STUDIES_CONJECTURE_SWEEP_H
#define HARNESS_STUDIES_CONJECTURE_SWEEP_H

#include "harness/studies/conjecture/samples.h"

/* The orders of the sweep start at 2. Returns the one after n. */
size_t sweep_next_order(size_t n);

/* Whether the plan's budget and limits, and the hypotheses, let the sweep reach order n. */
bool sweep_reaches(const study_plan *plan, const evaluation_setup *setup, size_t n);

/* Appends the sweep, and the named matrices that are known to be hard for the two methods. */
bool sweep_add(const study_plan *plan, sample_list *list, problem *why);

#endif
