/* A seeded search for a matrix on which a method's residual comes close to eps*cond^2. */
#ifndef HARNESS_STUDIES_PAPER_NEAR_SINGULAR_H
#define HARNESS_STUDIES_PAPER_NEAR_SINGULAR_H

#include "harness/studies/paper/study.h"

enum { NEAR_SINGULAR_ORDER = 6, NEAR_SINGULAR_STARTS = 12, NEAR_SINGULAR_STEPS = 1000 };

/* Initialises `best` as the matrix, with cond from 1e8 to 1e12, on which residual / (eps*cond^2)
 * was largest. If `split`, every candidate has a zero in the middle of its subdiagonal. */
bool near_singular_search(study *s, const char *method, bool split, subject *best, problem *why);

#endif
