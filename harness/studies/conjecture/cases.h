/* The matrices that the study saves: shrunk counterexamples, and worst cases without underflow. */
#ifndef HARNESS_STUDIES_CONJECTURE_CASES_H
#define HARNESS_STUDIES_CONJECTURE_CASES_H

#include "harness/studies/conjecture/searches.h"

/* Why a counterexample is one. A signal counts unless the trial's finding blames something else. */
typedef enum {
    CAUSE_UNDERFLOW,
    CAUSE_OVERFLOW, /* with or without underflow */
    CAUSE_ZERO_PIVOT,
    CAUSE_ROUNDING /* an X beyond the bound */
} cause;
enum { CAUSE_COUNT = 4 };
extern const char *const cause_names[];

cause cause_of(const sample *s);

typedef struct {
    char file[96];
    bool counterexample;
    size_t column;
    const sample *origin;
    found_matrix found;
} saved_case;

/* Start from {0}. */
typedef struct {
    saved_case *items;
    size_t count;
} case_list;

/* Takes a counterexample for each method, arithmetic of the sweep and cause, and a worst case for
 * each of the sweep's searches without underflow. The cases point into `list`. */
bool cases_choose(const study_plan *plan, const sample_list *list, const search_list *searches,
                  case_list *cases, problem *why);

/* Writes the matrices and cases.csv. */
bool cases_save(const case_list *cases, folder *f, problem *why);
void cases_free(case_list *cases);

#endif
