/* The trials of the study: each is a generator spec with a method, a precision and a norm. */
#ifndef HARNESS_STUDIES_CONJECTURE_SAMPLES_H
#define HARNESS_STUDIES_CONJECTURE_SAMPLES_H

#include "harness/io/progress.h"
#include "harness/studies/search/assay.h"

typedef enum { SOURCE_SWEEP, SOURCE_NAMED, SOURCE_SEARCH } sample_source;
enum { SOURCE_COUNT = 3 };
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
    assay_setup setup;
    assay assay;
} sample;

/* Start from {0}. */
typedef struct {
    sample *items;
    size_t count;
} sample_list;

/* Appends a trial, without running it. */
bool samples_add(sample_list *list, sample_source from, const assay_setup *setup,
                 const text *matrix, problem *why);
bool samples_run(sample_list *list, size_t threads, progress *meter, problem *why);
void samples_free(sample_list *list);

/* Appends trials.csv. */
void samples_format(const sample_list *list, text *out);

/* Initialises `a` as the sample's matrix. */
bool sample_generate(const sample *s, tridiag *a, problem *why);

bool sample_has_setup(const sample *s, const assay_setup *setup);

/* Whether the method is kw-basic, the one that the theorems are about. */
bool sample_is_basic(const assay_setup *setup);

/* Of kw-extended the paper claims the same bound with zeros in the inverse, so for that method
 * they are inside the hypotheses. */
bool sample_in_group(const sample *s, sample_group group);

/* Inside the hypotheses, and without an X or with a ratio above the K(n) of the theorems. */
bool sample_is_counterexample(const sample *s);

#endif
