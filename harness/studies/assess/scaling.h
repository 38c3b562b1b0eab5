/* Where a matrix lies in the range of exponents. */
#ifndef HARNESS_STUDIES_ASSESS_SCALING_H
#define HARNESS_STUDIES_ASSESS_SCALING_H

#include "common/tridiag.h"

/* The binary exponents of the smallest and the largest entry, zeros apart. */
typedef struct {
    int least, most;
} exponent_range;

exponent_range scaling_exponents(const tridiag *a);

/* Multiplies A by the power of two that gives its largest entry this exponent, and rounds it to p.
 * Returns whether that was exact. */
bool scaling_move_to(tridiag *a, int exponent, const float_format *p);

#endif
