/* Running a suite into a folder, and joining shards. */
#ifndef HARNESS_STUDIES_RUN_RUN_H
#define HARNESS_STUDIES_RUN_RUN_H

#include "harness/engine/suites/suite.h"
#include "harness/studies/run/shard.h"
#include "oracle/score.h"

typedef struct {
    const char *out;
    size_t threads;
    shard shard;
    scoring_path scoring;
    bool force;
} run_options;

typedef struct {
    uint64_t rows, rows_kept; /* in all; and found finished in the folder */
} run_counts;

/* Goes on from whatever the folder holds of the same run. */
bool run_suite(const suite *s, const run_options *options, run_counts *counts, problem *why);

/* Leaves in `out` what one run of the whole suite would have left. */
bool merge_shards(const char *const *folders, size_t count, const char *out, bool force,
                  run_counts *counts, problem *why);

#endif
