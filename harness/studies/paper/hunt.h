/* A seeded search for a matrix on which a method's residual comes close to eps*cond^2. */
#ifndef HARNESS_STUDIES_PAPER_HUNT_H
#define HARNESS_STUDIES_PAPER_HUNT_H

#include "harness/studies/paper/study.h"

enum { HUNT_ORDER = 6, HUNT_STARTS = 12, HUNT_STEPS = 1000 };

/* Initialises `best` as the matrix, with cond from 1e8 to 1e12, on which residual / (eps*cond^2)
 * was largest. If `split`, every candidate has a zero in the middle of its subdiagonal. */
bool hunt(study *s, const char *method, bool split, subject *best, problem *why);

#endif
