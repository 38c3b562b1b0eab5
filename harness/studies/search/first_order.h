/* The worst that rounding could do to one run of a method, to first order.
 *
 * Each operation on the tape gets a relative error of at most eps/2. To first order a residual is
 * linear in these errors, so its worst case is a sum of moduli of derivatives (Miller and Spooner,
 * TOMS Algorithm 532). That is a smooth function of A, where the observed residual is noise. */
#ifndef HARNESS_STUDIES_SEARCH_FIRST_ORDER_H
#define HARNESS_STUDIES_SEARCH_FIRST_ORDER_H

#include "oracle/score.h"
#include "tridinv_method.h"

/* The derivatives are taken in binary64, and are noise above this cond. */
#define FIRST_ORDER_LARGEST_COND 1e7

/* Sets *worst to the largest 1-norm of AX - I, XA - I or (X - Y) / ||Y|| that was found, in units
 * of eps. The measure is one of these three, and the method is not opaque. *worst is NaN if the
 * method gives no finite X. It takes O(n^2) time for each operation. */
bool first_order_worst_case(const tridinv_method *method, const tridiag *a, measure what,
                            double *worst, problem *why);

#endif
