/* The searches of the study, each beside random sampling at the same budget. */
#ifndef HARNESS_STUDIES_CONJECTURE_SEARCHES_H
#define HARNESS_STUDIES_CONJECTURE_SEARCHES_H

#include "common/rng.h"
#include "harness/studies/conjecture/sweep.h"
#include "harness/studies/search/comparison.h"

/* The part of the study that a search belongs to. */
typedef enum { PART_SWEEP, PART_GROWTH, PART_THRESHOLD } study_part;

typedef struct {
    study_part part;
    search_comparison comparison;
    bool has_sample;
    size_t sample; /* the index of the worst matrix among the samples */
} study_search;

/* Start from {0}. */
typedef struct {
    study_search *items;
    size_t count;
} search_list;

/* Appends a search, with a seed drawn for it, unless it has no trials. */
bool searches_add(search_list *searches, study_part part, search_plan plan, rng *seeds,
                  problem *why);

/* Appends the searches that go with the sweep. They share `budget` trials. */
bool searches_add_catalogue(const study_plan *plan, uint64_t budget, search_list *searches,
                            problem *why);

/* The trials of both strategies. */
uint64_t searches_count_trials(const search_list *searches);

/* Every matrix found is appended to the samples. One that shows growth with n is appended at every
 * order of the sweep. */
bool searches_run(const study_plan *plan, size_t threads, progress *meter, search_list *searches,
                  sample_list *list, problem *why);
void searches_free(search_list *searches);

/* Appends search.csv. */
void searches_format(const search_list *searches, text *out);

#endif
