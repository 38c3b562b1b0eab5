/* The hypotheses of Conjecture 1 and of the theorems in docs/theory/proof.md, as tests on a matrix.
 */
#ifndef HARNESS_STUDIES_SEARCH_HYPOTHESES_H
#define HARNESS_STUDIES_SEARCH_HYPOTHESES_H

#include "harness/engine/trials/trial.h"

/* The constant of the hypothesis eps*n*cond <= C is one over this. */
enum { HYPOTHESES_INVERSE_C = 25 };

/* The eps of the theorems, which is twice the largest relative error of a rounding: the format's
 * eps to nearest, and twice that in the other modes. */
double hypotheses_eps(arithmetic how);

/* The largest cond with eps*n*cond <= C. */
double hypotheses_largest_cond(arithmetic how, size_t n);

/* Whether any matrix of this order can have eps*n*cond <= C. */
bool hypotheses_allow_order(arithmetic how, size_t n);

/* Where a matrix stands with the hypotheses. The first that applies is given. */
typedef enum {
    HYPOTHESES_SINGULAR,        /* or an entry overflows the precision */
    HYPOTHESES_ILL_CONDITIONED, /* eps*n*cond > C */
    HYPOTHESES_LOWER_ZERO,      /* the inverse has a zero on or below its diagonal */
    HYPOTHESES_HOLD
} hypotheses;

/* Indexed by hypotheses. */
extern const char *const hypotheses_names[];

hypotheses hypotheses_of(const subject *s, arithmetic how, figure cond);

/* Condition S of Theorem 3 is stated in the 1-norm, for binary64 and binary32 to nearest. */
bool condition_s_applies(arithmetic how, norm p);

/* For a matrix whose hypotheses hold with this cond and this ||Y||. Takes O(n) time. */
bool condition_s_holds(const subject *s, figure cond, mpfr_srcptr inverse_norm);

#endif
