/* A power law y = coefficient * x^exponent, by least squares on the logarithms. */
#ifndef HARNESS_STUDIES_CONJECTURE_FIT_H
#define HARNESS_STUDIES_CONJECTURE_FIT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double exponent, log10_coefficient;
    double standard_error; /* of the exponent, from the scatter about the line */
    double margin;         /* half the width of its 95% interval */
} power_law;

/* x and y are logarithms to base 10, and the x are distinct. False for fewer than three points. */
bool fit_power_law(const double *x, const double *y, size_t count, power_law *law);

#endif
