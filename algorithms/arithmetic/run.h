/* One run in a simulated arithmetic, of a built-in method or of a user's. */
#ifndef ALGORITHMS_ARITHMETIC_RUN_H
#define ALGORITHMS_ARITHMETIC_RUN_H

#include "algorithms/arithmetic/tape.h"
#include "common/tridiag.h"
#include "tridinv_method.h"

typedef struct {
    tridinv_outcome outcome;
    unsigned signals; /* SIGNAL_UNDERFLOW and the others */
} simulation;

/* Sets this thread's arithmetic. Its random numbers depend on the seed and on A alone, and not on
 * what was run before. */
void run_begin(arithmetic how, const tridiag *a);

/* As tridinv_invert64, on arrays of `traced`. */
typedef tridinv_outcome traced_invert(size_t n, const void *dl, const void *d, const void *du,
                                      void *x, size_t ldx);

/* Inverts A into t->x, after tape_begin(t). An entry that the method leaves unwritten is a NaN with
 * every bit set. */
simulation run_traced(traced_invert *invert, arithmetic how, const tridiag *a, tape *t);

#endif
