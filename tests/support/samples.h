/* Matrices for property tests. The caller frees them. */
#ifndef TESTS_SUPPORT_SAMPLES_H
#define TESTS_SUPPORT_SAMPLES_H

#include "common/rng.h"
#include "common/tridiag.h"

typedef enum {
    SAMPLE_INTEGERS, /* from -2 to 2: often singular, or with zeros in the inverse */
    SAMPLE_UNIFORM,
    SAMPLE_WIDE,   /* any exponent of a double, and zeros */
    SAMPLE_EDGE,   /* all near the largest number, or all subnormal or nearly */
    SAMPLE_POWERS, /* powers of two far apart, whose inverse is very nearly representable */
} sample_kind;
enum { SAMPLE_KINDS = 5 };

tridiag sample_matrix(rng *r, sample_kind kind, size_t n);

/* The matrix of a generator spec. */
__attribute__((format(printf, 1, 2))) tridiag sample_of_spec(const char *format, ...);

#endif
