/* `tridinv conjecture`. docs/theory/conjecture-study.md has the parts and the files. */
#ifndef HARNESS_STUDIES_CONJECTURE_STUDY_H
#define HARNESS_STUDIES_CONJECTURE_STUDY_H

#include <stdint.h>

#include "common/text.h"
#include "harness/studies/conjecture/plan.h"

enum {
    STUDY_LEAST_TRIALS = 10000,
    STUDY_DEFAULT_TRIALS = 2000000,
    STUDY_MOST_TRIALS = 100000000,
    STUDY_LEAST_ORDER = 4,
    STUDY_DEFAULT_ORDER = 4096
};

typedef struct {
    const char *path;
    uint64_t trials, seed;
    size_t max_order, threads;
    arithmetic_choice arithmetics;
    bool force;
} study_options;

/* Fills the folder, and appends the verdict. The files do not depend on the number of threads. */
bool conjecture_study(const study_options *options, text *verdict, problem *why);

#endif
