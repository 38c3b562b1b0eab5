/* The hypotheses and the bounds of the theorems in docs/proof.md. */
#ifndef HARNESS_STUDIES_CONJECTURE_THEOREM_H
#define HARNESS_STUDIES_CONJECTURE_THEOREM_H

#include "harness/engine/trial.h"

/* The constant of the hypothesis eps*n*cond <= C is one over this. */
enum { THEOREM_INVERSE_C = 25 };

/* Where a matrix stands with the hypotheses of Conjecture 1. The first that applies is given. */
typedef enum {
    HYPOTHESES_SINGULAR,        /* or an entry overflows the precision */
    HYPOTHESES_ILL_CONDITIONED, /* eps*n*cond > C */
    HYPOTHESES_LOWER_ZERO,      /* the inverse has a zero on or below its diagonal */
    HYPOTHESES_HOLD
} hypotheses;

/* Indexed by hypotheses. */
extern const char *const hypotheses_names[];

hypotheses theorem_hypotheses(const subject *s, figure cond);

/* Condition S of Theorem 3, for a matrix whose hypotheses hold with this cond and this ||Y||, both
 * in the 1-norm. Takes O(n) time. */
bool theorem_is_safe(const subject *s, figure cond, mpfr_srcptr inverse_norm);

/* The proved K(n) and J(n). In the Frobenius norm nothing is claimed, and they are NaN. */
double theorem_k(size_t n, norm p);
double theorem_j(size_t n, norm p);

#endif
