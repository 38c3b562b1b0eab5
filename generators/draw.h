/* Random numbers and functions that have the same bits on every machine: libm need not round
 * correctly, so these use MPFR. Each call that draws stands in a statement of its own, since C
 * leaves the order of operands open. */
#ifndef GENERATORS_DRAW_H
#define GENERATORS_DRAW_H

#include "common/rng.h"

double draw_between(rng *r, double least, double most);

/* The magnitude, with a random sign. */
double draw_sign(rng *r, double magnitude);

/* Standard normal; below 13 in magnitude. */
double draw_normal(rng *r);

double portable_pow(double base, double exponent);
double portable_exp(double x);

#endif
