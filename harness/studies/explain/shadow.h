/* The part of a tape that some of its steps depend on, done again without rounding errors. */
#ifndef HARNESS_STUDIES_EXPLAIN_SHADOW_H
#define HARNESS_STUDIES_EXPLAIN_SHADOW_H

#include "algorithms/arithmetic/tape.h"
#include "oracle/oracle.h"

typedef struct shadow_node {
    const tape_step *step;
    struct shadow_node *left, *right; /* its operands; NULL for a constant or an entry of A */
    size_t i, j;                      /* the entry of X that it became, from 1; or zeros */
    mpfr_t computed, exact;
} shadow_node;

/* The nodes are in the order of the tape, so operands come first. */
typedef struct {
    const tape *tape;
    shadow_node *nodes;
    size_t count;
    uint32_t *places; /* for each step of the tape: 1 + its index among the nodes, or 0 */
    mpfr_prec_t bits;
    bool settled; /* twice the bits left the exact value of the first wanted step as it was */
} shadow;

/* Covers the wanted steps, and every test that found a number zero or infinite. The shadow takes
 * the branches that the method took. shadow_free is needed either way; false without memory. */
bool shadow_init(shadow *s, const tape *t, const uint32_t *wanted, size_t count);
void shadow_free(shadow *s);

/* The step must be one that the shadow covers. */
shadow_node *shadow_node_of(const shadow *s, uint32_t step);

/* Whether the computed and the exact value are both finite. */
bool shadow_is_finite(const shadow_node *node);

/* Whether the node is an addition or a subtraction. */
bool shadow_is_sum(const shadow_node *node);

/* log2 |value|, for any exponent. */
double shadow_log2(mpfr_srcptr value);

/* The operation of a step, on any operands. */
void shadow_apply(const tape_step *step, mpfr_ptr result, mpfr_srcptr left, mpfr_srcptr right);

/* Whether two numbers agree to about 30 digits. */
bool shadow_agree(mpfr_srcptr a, mpfr_srcptr b);

#endif
