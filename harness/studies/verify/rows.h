/* Verifying a run: each row is computed again from what the row itself says. */
#ifndef HARNESS_STUDIES_VERIFY_ROWS_H
#define HARNESS_STUDIES_VERIFY_ROWS_H

#include "harness/studies/verify/audit.h"
#include "oracle/score.h"

typedef struct {
    const char *inputs; /* where the suite's files are now; NULL if they have not moved */
    uint64_t sample;    /* how many matrices to take; 0 for all */
    uint64_t seed;
    size_t threads;
    scoring_path scoring;
} rows_options;

/* Appends to `what` how many rows it took. False if the comparison could not be made. */
bool verify_rows(audit *a, const rows_options *options, text *what, problem *why);

#endif
