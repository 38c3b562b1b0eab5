/* The K of kw-basic over all the roundings that the standard model allows, to first order. It lies
 * between the two proved bounds, where real roundings reach only a part of it. */
#ifndef HARNESS_STUDIES_CONJECTURE_WORST_CASE_H
#define HARNESS_STUDIES_CONJECTURE_WORST_CASE_H

#include "common/tridiag.h"
#include "harness/studies/conjecture/plan.h"

enum { WORST_CASE_ORDERS = 7 };

typedef struct {
    tridiag a;
    double k;
} worst_case;

/* By rising order. Start from {0}. */
typedef struct {
    worst_case items[WORST_CASE_ORDERS];
    size_t count;
} worst_case_list;

/* Searches each order for the matrix with the largest first-order K, on either side. */
bool worst_cases_find(const study_plan *plan, size_t threads, worst_case_list *list, problem *why);
void worst_cases_free(worst_case_list *list);

/* Appends first_order.csv. */
void worst_cases_format(const study_plan *plan, const worst_case_list *list, text *out);

#endif
