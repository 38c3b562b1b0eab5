/* The matrices that the study saves: shrunk counterexamples, and worst cases without underflow. */
#ifndef HARNESS_STUDIES_CONJECTURE_CASES_H
#define HARNESS_STUDIES_CONJECTURE_CASES_H

#include "harness/studies/conjecture/attacks.h"

/* What went with a counterexample. */
typedef enum {
    CAUSE_UNDERFLOW,
    CAUSE_OVERFLOW,   /* with or without underflow */
    CAUSE_ZERO_PIVOT, /* no X, and neither was signalled: only a division by zero does that */
    CAUSE_ROUNDING    /* an X beyond the bound, and neither was signalled */
} cause;
enum { CAUSE_COUNT = 4 };
extern const char *const cause_names[];

cause cause_of(const assay *result);

typedef struct {
    char file[96];
    bool counterexample;
    size_t column;
    const sample *origin;
    search_find find;
} saved_case;

typedef struct {
    saved_case items[ATTACKS_MAX + 2 * NATIVE_FORMAT_COUNT * CAUSE_COUNT];
    size_t count;
} case_list;

/* Takes a counterexample for each method, precision and cause, and a worst case for each search
 * without underflow. The cases point into `list`. */
bool cases_choose(const study_plan *plan, const sample_list *list, const attack_list *attacks,
                  case_list *cases, problem *why);

/* Writes the matrices and cases.csv. */
bool cases_save(const case_list *cases, folder *f, problem *why);
void cases_free(case_list *cases);

#endif
