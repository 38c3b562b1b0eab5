/* The trials of the study: each is a generator spec with a method, an arithmetic and a norm. */
#ifndef HARNESS_STUDIES_CONJECTURE_SAMPLES_H
#define HARNESS_STUDIES_CONJECTURE_SAMPLES_H

#include "harness/io/progress.h"
#include "harness/studies/conjecture/bounds.h"
#include "harness/studies/conjecture/plan.h"

typedef enum {
    SOURCE_SWEEP,
    SOURCE_NAMED,
    SOURCE_SEARCH,
    SOURCE_DOMINANT,
    SOURCE_THRESHOLD
} sample_source;
extern const char *const sample_source_names[];

/* What is claimed of a trial. The first three are disjoint. */
typedef enum {
    GROUP_QUIET,     /* inside the hypotheses; neither underflow nor overflow was signalled */
    GROUP_SIGNALLED, /* inside the hypotheses; one of them was */
    GROUP_OUTSIDE,
    GROUP_SAFE /* inside, and condition S holds, whatever was signalled */
} sample_group;
enum { GROUP_COUNT = 4 };
extern const char *const sample_group_names[];

typedef struct {
    char *matrix;
    const char *generator;
    size_t n;
    sample_source source;
    evaluation_setup setup;
    evaluation evaluation;
} sample;

/* Start from {0}. */
typedef struct {
    sample *items;
    size_t count;
} sample_list;

/* Appends a trial, without running it. */
bool samples_add(sample_list *list, sample_source from, const evaluation_setup *setup,
                 const text *matrix, problem *why);
bool samples_run(sample_list *list, size_t threads, progress *meter, problem *why);
void samples_free(sample_list *list);

/* Appends trials.csv. */
void samples_format(const sample_list *list, text *out);

/* Initialises `a` as the sample's matrix. */
bool sample_generate(const sample *s, tridiag *a, problem *why);

bool sample_has_setup(const sample *s, const evaluation_setup *setup);

/* The quiet sample of this setup and order with the largest value in the column; or NULL. */
const sample *samples_worst(const sample_list *list, const evaluation_setup *setup, size_t n,
                            size_t column);

/* NaN if there is none. */
double sample_value(const sample *s, size_t column);

/* Theorem 4 allows zeros in the inverse, so for kw-extended they are inside the hypotheses. */
bool sample_in_group(const sample *s, sample_group group);

/* Inside the hypotheses, and without an X or with a ratio above the K(n) of the theorems. */
bool sample_is_counterexample(const sample *s);

#endif
