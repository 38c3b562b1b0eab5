/* Running a method without the harness, with every byte around its arguments watched. */
#ifndef TESTS_SUPPORT_INVERTING_H
#define TESTS_SUPPORT_INVERTING_H

#include "common/dense.h"
#include "common/tridiag.h"
#include "oracle/score.h"
#include "tridinv_method.h"

const tridinv_method *builtin_named(const char *name);

/* Runs the method on A, whose entries are numbers of precision p, into a new X with padded columns.
 * Fails the test if the method changes A or the padding, or says ok and leaves an entry unwritten.
 */
tridinv_outcome invert_watched(const tridinv_method *method, const tridiag *a,
                               const float_format *p, dense *x);

typedef struct {
    tridinv_outcome outcome;       /* breakdown if X is not finite, as in the harness */
    double figures[MEASURE_COUNT]; /* NaN unless the outcome is ok and A is not singular */
} judged;

/* invert_watched, scored by the oracle. */
judged invert_judged(const tridinv_method *method, const tridiag *a, const float_format *p,
                     norm which);

#endif
