/* The five properties on which a method is judged, and the matrices on which it is judged. */
#ifndef HARNESS_STUDIES_ASSESS_PROPERTY_H
#define HARNESS_STUDIES_ASSESS_PROPERTY_H

#include "harness/studies/search/domain.h"

/* The first three bound a measure. */
typedef enum {
    PROPERTY_RIGHT_RESIDUAL,
    PROPERTY_LEFT_RESIDUAL,
    PROPERTY_ERROR,
    PROPERTY_BREAKDOWN,
    PROPERTY_RANGE
} property;
enum { BOUND_COUNT = 3, PROPERTY_COUNT = 5 };

const char *property_name(property p);

/* Appends what must be so for the property to hold, as a sentence. */
void property_define(property p, text *out);

/* For the first three: their measure, and its formula, such as "||AX-I||". */
measure property_measure(property p);
const char *property_formula(property p);

/* A method, and the terms on which it is judged. The seed is that of the arithmetic. */
typedef struct {
    evaluation_setup setup;
    search_domain domain;
} assessment_terms;

/* Appends a sentence on the matrices that are judged. */
void terms_describe(arithmetic how, search_domain domain, text *out);

/* Whether only symmetric matrices are among them. */
bool terms_are_symmetric(const assessment_terms *terms);

/* Whether A is one of those matrices, and fits the format: its entries are zero or normal numbers,
 * and so is the norm of its inverse. `result` is its evaluation. */
bool terms_admit(const assessment_terms *terms, const tridiag *a, const evaluation *result);

/* What one trial shows of one measure. */
typedef struct {
    size_t n; /* 0 if there was no trial */
    double cond;
    double value; /* in units of eps*cond; 0 if there is no X */
} reading;

reading reading_of(const assessment_terms *terms, size_t n, const evaluation *result, property p);

/* The value over the largest that is allowed; above 1 it breaks the property. */
double reading_excess(reading r);

#endif
