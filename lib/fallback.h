/* The minors in as much precision as they need, up to exact arithmetic. */
#ifndef LIB_FALLBACK_H
#define LIB_FALLBACK_H

#include "lib/chains.h"

/* Computes the leading or trailing minors, normalised and with relative errors below 2^-67, zeros
 * being exact, and adds to the effort. The status is TRIDINV_OK, TRIDINV_NO_MEMORY or
 * TRIDINV_TOO_HARD.
 */
tridinv_status tridinv_fallback_minors(const bands *a, chain end, const sequence *minors,
                                       double work_limit, tridinv_effort *effort);

#endif
