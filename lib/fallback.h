/* The minors in as much precision as they need, up to exact arithmetic. */
#ifndef LIB_FALLBACK_H
#define LIB_FALLBACK_H

#include "lib/chain.h"
#include "tridinv.h"

/* Computes the minors of the chain with relative errors below 2^-67, zeros being exact, and adds
 * to the effort. The status is TRIDINV_OK, TRIDINV_NO_MEMORY or TRIDINV_TOO_HARD. */
tridinv_status tridinv_fallback_minors(const chain *c, double work_limit, tridinv_effort *effort);

#endif
