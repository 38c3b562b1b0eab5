/* Random matrices with prescribed singular values, from LAPACK's dlatms. */
#ifndef GENERATORS_RANDSVD_H
#define GENERATORS_RANDSVD_H

#include "common/problem.h"
#include "common/rng.h"
#include "common/tridiag.h"

/* dlatms takes O(n^2) rotations. */
enum { RANDSVD_MAX_ORDER = 20000 };

typedef struct {
    int mode; /* dlatms's, 1..5 */
    double cond;
    bool symmetric, diagonal;
} randsvd_shape;

/* Fails in a build without dlatms. Call randsvd_fill only if this passes. */
bool randsvd_check_available(problem *why);

/* Whether dlatms makes the matrix of this spec, so that its bits depend on the LAPACK. */
bool randsvd_makes(const char *spec_text);

/* The largest singular value is 1. False without memory. */
bool randsvd_fill(tridiag *a, rng *r, randsvd_shape shape);

#endif
