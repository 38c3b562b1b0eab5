/* Gaussian elimination with partial pivoting, rounded in each of the ways that a library might. */
#ifndef HARNESS_STUDIES_PAPER_ROUNDING_H
#define HARNESS_STUDIES_PAPER_ROUNDING_H

#include "common/dense.h"
#include "common/tridiag.h"

/* How back substitution takes its two products from the right-hand side. */
typedef enum { NEAREST_FIRST, FARTHEST_FIRST, SUM_FIRST } substitution_order;

typedef struct {
    bool reciprocal_multiplier; /* a multiplier is a * (1/pivot), not a / pivot */
    bool fused;                 /* c - a*b is rounded once */
    substitution_order order;
    bool reciprocal_pivot; /* back substitution multiplies by 1/pivot */
} rounding;

enum { ROUNDING_COUNT = 2 * 2 * 3 * 2, ROUNDING_MAX_ORDER = 10 };

/* Every combination, as the index runs below ROUNDING_COUNT. The first is that of gepp and dgtsv.
 */
rounding rounding_at(size_t index);

/* Solves AX = I into a binary64 X of the same order, at most ROUNDING_MAX_ORDER. */
void rounding_invert(rounding way, const tridiag *a, dense *x);

#endif
