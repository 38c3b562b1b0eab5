/* One attack: a search that aims at one weakness of a method. Every trial on its way counts as
 * evidence on every property. */
#ifndef HARNESS_STUDIES_ASSESS_ATTACK_H
#define HARNESS_STUDIES_ASSESS_ATTACK_H

#include "harness/studies/assess/record.h"

typedef enum {
    /* Draws graded matrices at random, with no target. */
    ATTACK_DRAWS,
    /* These climb the observed value of one measure, in a band of cond. A climber that is left free
     * settles at a cond near 1, where every method has a value of a few n. */
    ATTACK_LOW_COND,
    ATTACK_HIGH_COND,
    /* Climbs the first-order worst case, and then looks nearby for real roundings that are as bad.
     */
    ATTACK_FIRST_ORDER,
    /* Climbs the observed value on long periodic matrices. */
    ATTACK_LONG,
    /* Starts from a witness, to see how far its failure can grow at a low cond. */
    ATTACK_GROWTH,
    /* These try entries of any size, matrices next to overflow, and matrices next to underflow. */
    ATTACK_ANY_EXPONENTS,
    ATTACK_LARGE_EXPONENTS,
    ATTACK_SMALL_EXPONENTS
} attack_kind;

typedef struct {
    attack_kind kind;
    property target;
    size_t n;
    uint64_t trials, seed;
    const tridiag *start; /* of order n; or NULL */
} attack;

/* Adds its trials to the record. */
bool attack_run(const attack *plan, const witness_rules *rules, trial_record *record, workspace *w,
                problem *why);

#endif
