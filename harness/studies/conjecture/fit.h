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

/* Orders below this are left out of a growth law: there the constant term of K(n) hides it. */
enum { FIT_LEAST_ORDER = 16, FIT_MAX_POINTS = 48 };

/* A power law in the order n. Start from {0}, add values by rising n, and then fit. */
typedef struct {
    double x[FIT_MAX_POINTS], y[FIT_MAX_POINTS];
    size_t count, first_n, last_n;
    bool fitted;
    power_law law;
} growth_law;

/* Leaves out a small order, and a value whose logarithm is not finite. */
void growth_law_add(growth_law *g, size_t n, double log10_value);
void growth_law_fit(growth_law *g);

#endif
