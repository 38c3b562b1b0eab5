/* One call of a method, on a block of memory that holds its input and then X. */
#ifndef HARNESS_ENGINE_TRIALS_CALL_H
#define HARNESS_ENGINE_TRIALS_CALL_H

#include "algorithms/arithmetic/run.h"
#include "harness/engine/trials/workspace.h"

typedef struct {
    size_t n;
    arithmetic arithmetic;
} call_shape;

/* The outcomes of a plug-in that is at fault. */
enum { CALL_CRASHED = -1, CALL_TIMEOUT = -2 };

typedef struct {
    int outcome; /* a tridinv_outcome, CALL_CRASHED or CALL_TIMEOUT */
    bool underflow, overflow;
    double
        seconds; /* only from plugin_invert: the method's own time, or NaN if its host is silent */
} call_result;

call_result call_result_of(simulation run);

size_t call_bytes(call_shape shape);
dense call_inverse(call_shape shape, void *block);

/* Copies A into the block, and marks every entry of X as unwritten. */
void call_prepare(call_shape shape, void *block, const tridiag *a);

call_result call_method(call_shape shape, void *block, const tridinv_method *method);

/* The status of a call with this outcome, which left this X. */
trial_status call_status(int outcome, const dense *x);

/* STATUS_OK if X is finite, else STATUS_INCOMPLETE or STATUS_BREAKDOWN. */
trial_status call_inspect(const dense *x);

#endif
