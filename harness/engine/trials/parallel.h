/* Work spread over threads. */
#ifndef HARNESS_ENGINE_TRIALS_PARALLEL_H
#define HARNESS_ENGINE_TRIALS_PARALLEL_H

#include "harness/engine/trials/workspace.h"

/* The number of processors that this process may use. */
size_t parallel_default_threads(void);

typedef bool parallel_task(void *context, size_t index, workspace *w, problem *why);

/* Calls task for each index below count, in rising order, on up to `threads` threads, each with a
 * workspace of its own. After a failure no new task starts, and the failure with the lowest index
 * is reported. */
bool parallel_for(size_t count, size_t threads, parallel_task *task, void *context, problem *why);

#endif
