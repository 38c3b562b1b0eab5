/* Matrices that strain the library's arithmetic, beyond those of samples.h. */
#ifndef TESTS_SUPPORT_STRAINING_H
#define TESTS_SUPPORT_STRAINING_H

#include "tests/support/samples.h"

/* A matrix of any kind of samples.h, or one whose minors cancel exactly or very nearly, perhaps
 * with its rows and columns scaled far apart. Its entries are finite numbers of precision p. */
tridiag straining_matrix(rng *r, size_t n, const float_format *p);

/* Singular by a symmetry alone, for odd n: only exact arithmetic on O(n) words can tell. */
tridiag mirrored_matrix(size_t n);

#endif
