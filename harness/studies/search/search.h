/* The search for the matrix on which a method does worst. search.c has the algorithm. */
#ifndef HARNESS_STUDIES_SEARCH_SEARCH_H
#define HARNESS_STUDIES_SEARCH_SEARCH_H

#include "harness/io/progress.h"
#include "harness/studies/search/domain.h"
#include "harness/studies/search/moves.h"

enum { SEARCH_DEFAULT_PERIOD = 4, SEARCH_MAX_PERIOD = 12 };
#define SEARCH_MAX_TRIALS UINT64_C(1000000000000)

typedef enum {
    STRATEGY_SEARCH,
    STRATEGY_SAMPLING /* the same schedule, with an independent draw in place of each step */
} search_strategy;
enum { STRATEGY_COUNT = 2 };

/* Indexed by search_strategy. */
extern const char *const search_strategy_names[];

/* What to maximise in place of a column. It sees every admitted trial, also one without an X, and
 * leaves *value absent to keep the search away from A. False only for a fault. */
typedef bool search_objective(void *context, const tridiag *a, size_t period,
                              const evaluation *result, figure *value, problem *why);

typedef struct {
    evaluation_setup setup;
    size_t column; /* what is maximised */
    search_space space;
    search_domain domain;
    size_t n;
    size_t period; /* the longest, in the periodic space */
    uint64_t trials, seed;
    double min_cond, max_cond; /* admit only these; a max_cond of 0 sets no limit */
    bool no_underflow;         /* admit only trials that signal neither underflow nor overflow */

    /* Optional. */
    search_objective *objective;
    void (*adjust)(void *context, tridiag *a); /* changes each matrix before it is tried */
    void *context;                             /* of those two */
    const tridiag *start; /* of order n, in place of the first draws; not in the periodic space */
} search_plan;

/* A matrix with its trial; a.n is 0 if there is none. */
typedef struct {
    tridiag a;
    size_t period;
    evaluation evaluation;
} found_matrix;

typedef struct {
    uint64_t trials, admitted, failures; /* `admitted` counts the failures too */
    uint64_t not_applicable;
    found_matrix worst;
    figure largest; /* its value, of the column or the objective */
    /* A matrix on which the method failed, for each signal. Its order may be below the plan's. */
    found_matrix failure[SIGNALLED_COUNT];
} search_result;

/* The result does not depend on `threads`. Each trial adds one to `meter`, which may be NULL. */
bool search_run(const search_plan *plan, search_strategy strategy, size_t threads, progress *meter,
                search_result *result, problem *why);

/* The same search on the calling thread alone, for a caller that runs many of them at once. */
bool search_run_here(const search_plan *plan, search_strategy strategy, workspace *w,
                     search_result *result, problem *why);

void search_result_free(search_result *result); /* also after search_run failed */

#endif
