/* `tridinv search`: a search and random sampling at the same budget, and their files. */
#ifndef HARNESS_STUDIES_SEARCH_COMPARISON_H
#define HARNESS_STUDIES_SEARCH_COMPARISON_H

#include "harness/engine/folders/folder.h"
#include "harness/io/table.h"
#include "harness/studies/search/search.h"

typedef struct {
    search_plan plan;
    search_result results[STRATEGY_COUNT];
} search_comparison;

/* Runs c->plan with each strategy. `meter` may be NULL. */
bool comparison_run(search_comparison *c, size_t threads, progress *meter, problem *why);
void comparison_free(search_comparison *c);

/* A failure found by either strategy, with the lowest signal from `least` on. Never NULL. */
const found_matrix *comparison_failure(const search_comparison *c, ieee_signal least);

/* The largest value that a strategy found; absent if it admitted none. */
figure comparison_largest(const search_comparison *c, search_strategy strategy);

/* A table with a row for each strategy. */
void comparison_tabulate(const search_comparison *c, table *t);

/* Opens the folder for the results of the plan, and fills and finishes it. */
folder *comparison_open_folder(const search_plan *plan, const char *path, bool force, problem *why);
bool comparison_save(const search_comparison *c, folder *f, problem *why);

/* Adds the matrix to the folder, with a comment that says what it does and how to see that. */
bool comparison_save_matrix(folder *f, const char *name, const evaluation_setup *setup,
                            size_t column, const found_matrix *found, problem *why);

#endif
