/* `tridinv search`: a search and random sampling at the same budget, and their files. */
#ifndef HARNESS_STUDIES_SEARCH_CONTEST_H
#define HARNESS_STUDIES_SEARCH_CONTEST_H

#include "harness/engine/folder.h"
#include "harness/io/table.h"
#include "harness/studies/search/search.h"

typedef struct {
    search_plan plan;
    search_result results[STRATEGY_COUNT];
} contest;

/* Runs c->plan with each strategy. `meter` may be NULL. */
bool contest_run(contest *c, size_t threads, progress *meter, problem *why);
void contest_free(contest *c);

/* A failure found by either strategy, with the lowest signal from `least` on. Never NULL. */
const search_find *contest_failure(const contest *c, ieee_signal least);

/* A table with a row for each strategy. */
void contest_tabulate(const contest *c, table *t);

/* Opens the folder for the results of the plan, and fills and finishes it. */
folder *contest_open_folder(const search_plan *plan, const char *path, bool force, problem *why);
bool contest_save(const contest *c, folder *f, problem *why);

/* Adds the matrix to the folder, with a comment that says what it does and how to see that. */
bool contest_save_matrix(folder *f, const char *name, const assay_setup *setup, size_t column,
                         const search_find *find, problem *why);

#endif
