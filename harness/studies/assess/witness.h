/* A witness: a real run that breaks a property. */
#ifndef HARNESS_STUDIES_ASSESS_WITNESS_H
#define HARNESS_STUDIES_ASSESS_WITNESS_H

#include "harness/studies/assess/property.h"

/* A witness that breaks its bound by this factor leaves nothing to be desired. */
enum { WITNESS_CLEAR_EXCESS = 1000 };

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

/* Finds out whether the method has flags, from a matrix whose inverse underflows. */
bool witness_rules_complete(witness_rules *rules, workspace *w, problem *why);

/* Whether rounding alone can have acted in the run. */
bool witness_is_rounding_alone(const witness_rules *rules, const tridiag *a,
                               const evaluation *result);

/* Whether an admitted run breaks the property. If so, fills all of *found but its matrix. */
bool witness_of_run(const witness_rules *rules, property p, const tridiag *a,
                    const evaluation *result, witness *found);

/* A flag alone does not show that the range is the cause. This runs a witness against `range`
 * again, and confirms it if its finding is `range`. The others need no confirming. */
bool witness_confirm(const witness_rules *rules, property p, const tridiag *a, workspace *w,
                     bool *confirmed, problem *why);

/* Rounds the entries to four decimal digits, and those to p. */
void witness_shorten_entries(tridiag *a, const float_format *p);

/* Gives a witness fewer rows and shorter entries, while it breaks the property clearly. */
bool witness_simplify(const witness_rules *rules, property p, witness *found, workspace *w,
                      problem *why);

#endif
