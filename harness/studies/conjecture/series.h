/* The largest K or J at each order, over a chosen part of the samples, and its growth with n. */
#ifndef HARNESS_STUDIES_CONJECTURE_SERIES_H
#define HARNESS_STUDIES_CONJECTURE_SERIES_H

#include "harness/studies/conjecture/fit.h"
#include "harness/studies/conjecture/sweep.h"

typedef struct {
    size_t column; /* COLUMN_K or COLUMN_J */
    evaluation_setup setup;
    sample_source source;
    sample_group group;
} series_key;

typedef struct {
    size_t n, trials, failures;
    const sample *largest; /* NULL if no trial has a value */
} series_point;

typedef struct {
    series_key key;
    series_point points[FIT_MAX_POINTS]; /* by rising n */
    size_t count;
    growth_law growth;
} series;

void series_collect(const sample_list *list, const series_key *key, series *result);

/* What is reported in each arithmetic: K, J, K in the 2-norm, and K of kw-extended. The key is that
 * of the quiet trials of the sweep. */
enum { SERIES_QUANTITIES = 4 };
series_key series_quantity_key(const study_plan *plan, size_t index, arithmetic how);

/* Appends largest.csv and fits.csv. */
void series_format_all(const study_plan *plan, const sample_list *list, text *largest, text *fits);

#endif
