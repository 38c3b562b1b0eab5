/* Formats and their numbers, for the tests of the simulated arithmetic. */
#ifndef TESTS_SUPPORT_NUMBERS_H
#define TESTS_SUPPORT_NUMBERS_H

#include "algorithms/arithmetic/rounding.h"
#include "tests/support/testing.h"

static inline const float_format *format_named(const char *name)
{
    problem why;
    const float_format *f = format_find(name, &why);
    require(f);
    return f;
}

/* The same bits, except that all NaNs are alike. */
static inline bool same_number(double a, double b)
{
    return isnan(a) ? isnan(b) : bits_of_double(a) == bits_of_double(b);
}

#endif
