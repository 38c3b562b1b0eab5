/* Is the hypothesis eps*n*cond <= 1/25 needed? Searches for the largest K of kw-basic, without
 * underflow or overflow, in bands of eps*n*cond on both sides of that constant. */
#ifndef HARNESS_STUDIES_CONJECTURE_THRESHOLD_H
#define HARNESS_STUDIES_CONJECTURE_THRESHOLD_H

#include "harness/studies/conjecture/searches.h"

/* Appends a search for each arithmetic, order and band. */
bool threshold_add_searches(const study_plan *plan, search_list *searches, problem *why);

/* The eps*n*cond of a sample, with the eps of the theorems. */
double threshold_position(const sample *s);

/* What the samples of these searches show. Each is NULL if there is none. */
typedef struct {
    const sample *first_beyond; /* of those with K above the bound, the least eps*n*cond */
    const sample *last_within;  /* the largest eps*n*cond below that */
} threshold_result;

threshold_result threshold_find(const sample_list *list);

/* Appends threshold.csv. */
void threshold_format(const search_list *searches, const sample_list *list, text *out);

#endif
