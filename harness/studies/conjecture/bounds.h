/* The K(n) and J(n) of Theorems 1, 2 and 4 in docs/theory/proof.md and
 * docs/theory/proof-extended.md. */
#ifndef HARNESS_STUDIES_CONJECTURE_BOUNDS_H
#define HARNESS_STUDIES_CONJECTURE_BOUNDS_H

#include "harness/studies/search/evaluation.h"

/* The columns of an evaluation that hold K and J. */
enum { COLUMN_K = MEASURE_RESIDUAL_RATIO, COLUMN_J = EVALUATION_NORM_GROWTH };

/* Whether the method is kw-basic. The study's only other one is kw-extended. */
bool is_basic(const evaluation_setup *setup);

/* "K" or "J". */
const char *bound_quantity(size_t column);

/* The bound on K or J, in the 1-norm or the 2-norm. */
double bound_of(const evaluation_setup *setup, size_t column, size_t n);

/* No K below this holds for kw-basic in the standard model: Proposition 1 of sharpness.md. */
double bound_below(size_t n);

#endif
