/* trials.csv while it grows. Rows are appended in their final order, so the file itself says how
 * far a run has come, and it gets its name only when it is whole. A new start
 * trusts the figures of well-formed rows; only `verify` checks them. A kill loses the matrices
 * under way, and finished ones that were waiting behind them. */
#ifndef HARNESS_STUDIES_RUN_JOURNAL_H
#define HARNESS_STUDIES_RUN_JOURNAL_H

#include "harness/studies/run/plan.h"
#include "harness/studies/run/stored.h"
#include "harness/studies/run/upgrade.h"

typedef struct {
    char path[PATH_SIZE], partial[PATH_SIZE + 16];
    FILE *file;
    double synced;      /* clock_seconds */
    bool lacks_columns; /* its rows are from an earlier release */
} journal;

/* Opens the journal of the file `path`. Keeps the matrices whose rows are all there and sound, and
 * moves the plan past them. journal_close is needed either way. */
bool journal_open(journal *j, const char *path, plan *p, problem *why);

/* Brings the rows that were there up to date, before any is appended. */
bool journal_upgrade(journal *j, upgrade_origin origin, const upgrade_options *options,
                     problem *why);

/* When this returns, the rows survive a kill. They survive a power cut a few seconds later. */
bool journal_append(journal *j, const text *rows, problem *why);

bool journal_finish(journal *j, problem *why);
void journal_close(journal *j);

#endif
