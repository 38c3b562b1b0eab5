/* y = c*u for whole columns of simulated numbers, in vector instructions. Results, exceptions and
 * random numbers are those of the plain loop. y may be u. This header is C and C++. */
#ifndef ALGORITHMS_ARITHMETIC_COLUMNS_H
#define ALGORITHMS_ARITHMETIC_COLUMNS_H

#include "algorithms/arithmetic/rounding.h"

void bounded_scale(size_t count, double c, const double *u, double *y);
void unbounded_scale(size_t count, unbounded_number c, const unbounded_number *u,
                     unbounded_number *y);

/* unbounded_to_double for each; true if a finite number became infinite. */
bool unbounded_to_doubles(size_t count, const unbounded_number *u, double *y);

#endif
