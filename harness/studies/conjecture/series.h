/* The largest K or J at each order, over a chosen part of the samples, and its growth with n. */
#ifndef HARNESS_STUDIES_CONJECTURE_SERIES_H
#define HARNESS_STUDIES_CONJECTURE_SERIES_H

#include "harness/studies/conjecture/fit.h"
#include "harness/studies/conjecture/sweep.h"

/* Orders below this are left out of a fit: there the constant term of K(n) hides its growth. */
enum { FIT_LEAST_ORDER = 16, SERIES_MAX_POINTS = 48 };

typedef struct {
    size_t column; /* MEASURE_RESIDUAL_RATIO for K, ASSAY_NORM_GROWTH for J */
    assay_setup setup;
    sample_source source;
    sample_group group;
} series_key;

typedef struct {
    size_t n, trials, failures;
    const sample *largest; /* NULL if no trial has a value */
} series_point;

typedef struct {
    series_key key;
    series_point points[SERIES_MAX_POINTS]; /* by rising n */
    size_t count;
    power_law law;
    size_t fitted, first_fitted, last_fitted; /* points and orders; fitted is 0 without a law */
} series;

void series_collect(const sample_list *list, const series_key *key, series *result);

/* What is reported in each precision: K, J, K in the 2-norm, and K of kw-extended. The key is that
 * of the quiet trials of the sweep. */
enum { SERIES_QUANTITIES = 4 };
series_key series_quantity_key(const study_plan *plan, size_t index, const float_format *p);

/* "K" or "J". */
const char *series_quantity(size_t column);

/* The bound that the theorems give for kw-basic. */
double series_bound(size_t column, size_t n, norm p);

/* Appends largest.csv and fits.csv. */
void series_format_all(const study_plan *plan, const sample_list *list, text *largest, text *fits);

#endif
