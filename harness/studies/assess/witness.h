/* A witness: a real run that breaks a property. */
#ifndef HARNESS_STUDIES_ASSESS_WITNESS_H
#define HARNESS_STUDIES_ASSESS_WITNESS_H

#include "harness/studies/assess/property.h"

typedef struct {
    tridiag a;           /* a.n is 0 if there is no witness */
    size_t period;       /* the columns of A repeat after so many */
    trial_status status; /* of the run */
    property broken;     /* one of the first four; a witness against `range` breaks one of them */
    reading reading;
} witness;

/* Who decides whether underflow or overflow had a part in a run. */
typedef struct {
    assessment_terms terms;
    bool has_flags; /* the method reports its exceptions; Octave, for one, does not */
} witness_rules;

/* Whether rounding alone can have acted in the run. */
bool witness_is_rounding_alone(const witness_rules *rules, const tridiag *a,
                               const evaluation *result);

/* Sets *breaks to whether an admitted run breaks the property, and then fills all of *found but its
 * matrix. For `range` that takes a second run, in w. */
bool witness_examine(const witness_rules *rules, property p, const tridiag *a,
                     const evaluation *result, workspace *w, witness *found, bool *breaks,
                     problem *why);

/* Gives a witness fewer rows and shorter entries, while it breaks the property clearly. */
bool witness_simplify(const witness_rules *rules, property p, witness *found, workspace *w,
                      problem *why);

#endif
