/* One call of a method, on a block of memory that holds its input and then X. The block may be
 * shared with another process. */
#ifndef HARNESS_ENGINE_TRIALS_CALL_H
#define HARNESS_ENGINE_TRIALS_CALL_H

#include "harness/engine/trials/workspace.h"

typedef struct {
    size_t n;
    arithmetic arithmetic;
} call_shape;

typedef struct {
    int outcome; /* a tridinv_outcome, unless the method is at fault */
    bool underflow, overflow;
} call_result;

size_t call_bytes(call_shape shape);
dense call_inverse(call_shape shape, void *block);

/* Copies A into the block, and marks every entry of X as unwritten. */
void call_prepare(call_shape shape, void *block, const tridiag *a);

call_result call_method(call_shape shape, void *block, const tridinv_method *method);

/* What a method's own outcome, and the X that it left, come to. */
trial_status call_status(int outcome, const dense *x);

/* STATUS_OK if X is finite, else STATUS_INCOMPLETE or STATUS_BREAKDOWN. */
trial_status call_inspect(const dense *x);

#endif
