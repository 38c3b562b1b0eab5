/* dgtsv as a careful program calls it: nothing is allocated and nothing is checked. It overwrites
 * A, so A is first copied to `scratch`, which has room for 3n numbers. */
#ifndef HARNESS_STUDIES_BENCH_GTSV_H
#define HARNESS_STUDIES_BENCH_GTSV_H

#include "common/tridiag.h"

void gtsv_invert(const tridiag *a, double *scratch, double *x, size_t ldx);
void gtsv_solve(const tridiag *a, double *scratch, const double *b, double *x);

#endif
