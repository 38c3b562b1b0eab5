/* A method's assumptions (tridinv_method.assumes): tested on a matrix, and put into words. */
#ifndef HARNESS_ENGINE_TRIALS_ASSUMPTIONS_H
#define HARNESS_ENGINE_TRIALS_ASSUMPTIONS_H

#include "common/text.h"
#include "oracle/oracle.h"
#include "tridinv_method.h"

/* Every TRIDINV_ASSUMES_... that A breaks. A singular A breaks none of those on the inverse. */
unsigned assumptions_broken(const tridiag *a, const oracle *exact);

/* Appends them, such as "symmetry and no zero superdiagonal entry"; "none" for none. */
void assumptions_describe(unsigned assumes, text *out);

/* Appends what the method says in words, or else its assumptions. False if it states neither. */
bool assumptions_of(const tridinv_method *method, text *out);

#endif
