/* How an operation passes on the errors of its operands. The error of its result is its own
 * rounding error plus a multiple of each operand's error. With computed numbers a' and b' for the
 * exact a and b, the multiples come from secants, and so hold however large the errors are:
 *
 *     a'b' - ab = b (a' - a) + a' (b' - b),
 *     a'/b' - a/b = (a' - a) / b' - (a/b) (b' - b) / b',
 *     sqrt a' - sqrt a = (a' - a) / (sqrt a' + sqrt a).
 *
 * Where computed and exact numbers are taken to be equal, they are the partial derivatives. */
#ifndef HARNESS_STUDIES_EXPLAIN_MULTIPLES_H
#define HARNESS_STUDIES_EXPLAIN_MULTIPLES_H

#include "algorithms/arithmetic/tape.h"

typedef enum {
    QUANTITY_ONE,
    QUANTITY_COMPUTED_LEFT,
    QUANTITY_COMPUTED_RIGHT,
    QUANTITY_EXACT_RIGHT,
    QUANTITY_EXACT_RESULT,
    QUANTITY_SUM_OF_ROOTS,
    QUANTITY_COUNT
} step_quantity;

/* sign * numerator / denominator. The sign is 0 for an operand that the step does not have. */
typedef struct {
    int sign;
    step_quantity numerator, denominator;
} error_multiple;

typedef struct {
    error_multiple left, right;
} error_multiples;

/* The step must be an operation, a negation or a test. */
static inline error_multiples multiples_of(const tape_step *step)
{
    static const error_multiples of_operation[] = {
        [OP_ADD] = {{.sign = 1}, {.sign = 1}},
        [OP_SUBTRACT] = {{.sign = 1}, {.sign = -1}},
        [OP_MULTIPLY] = {{1, QUANTITY_EXACT_RIGHT, QUANTITY_ONE},
                         {1, QUANTITY_COMPUTED_LEFT, QUANTITY_ONE}},
        [OP_DIVIDE] = {{1, QUANTITY_ONE, QUANTITY_COMPUTED_RIGHT},
                       {-1, QUANTITY_EXACT_RESULT, QUANTITY_COMPUTED_RIGHT}},
        [OP_SQUARE_ROOT] = {.left = {1, QUANTITY_ONE, QUANTITY_SUM_OF_ROOTS}},
    };
    if (step->kind == STEP_OPERATION)
        return of_operation[step->op];
    return (error_multiples){.left.sign = step->kind == STEP_NEGATION ? -1 : 1};
}

#endif
