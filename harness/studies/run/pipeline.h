/* Runs the rest of a plan on several threads, and hands the rows on in the plan's order. */
#ifndef HARNESS_STUDIES_RUN_PIPELINE_H
#define HARNESS_STUDIES_RUN_PIPELINE_H

#include "harness/studies/run/plan.h"

/* Gets the rows of some whole matrices, and the work that they were. Calls do not overlap. */
typedef bool pipeline_sink(void *context, const text *rows, double work, problem *why);

/* Memory does not depend on the length of the plan. */
bool pipeline_run(plan *rest, size_t threads, scoring_path scoring, pipeline_sink *sink,
                  void *context, problem *why);

#endif
