/* What is proved of the built-in methods. */
#ifndef HARNESS_STUDIES_ASSESS_THEOREMS_H
#define HARNESS_STUDIES_ASSESS_THEOREMS_H

#include "harness/studies/assess/property.h"

typedef struct {
    const char *name, *page; /* such as "Theorem 1", and its file under docs/theory */
    double slope, offset;    /* the bound is (slope*n + offset)*eps*cond */
    bool in_coq;
    bool needs_ordinary_lapack; /* the proof is about the reference routines, and not our code */
} theorem;

/* False if no theorem covers the property on these terms. */
bool theorem_find(const assessment_terms *terms, property p, theorem *found);

#endif
