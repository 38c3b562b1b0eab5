/* Calling the library in either precision. */
#ifndef TESTS_SUPPORT_CALLING_H
#define TESTS_SUPPORT_CALLING_H

#include "common/dense.h"
#include "common/tridiag.h"
#include "tridinv.h"

/* An X of order n whose bytes are all 0xff. */
dense blank_inverse(size_t n, const float_format *p);

/* tridinv_invert_with in the precision of x. The library gets arrays of exactly the stated sizes.
 */
tridinv_status call_invert(const tridiag *a, const dense *x, const tridinv_options *options);

/* tridinv_factor in precision p. */
tridinv_status call_factor(const tridiag *a, const float_format *p, const tridinv_options *options,
                           tridinv_factors **factors);

#endif
