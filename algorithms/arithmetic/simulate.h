/* Running a built-in method in a simulated arithmetic. */
#ifndef ALGORITHMS_ARITHMETIC_SIMULATE_H
#define ALGORITHMS_ARITHMETIC_SIMULATE_H

#include "algorithms/arithmetic/run.h"
#include "common/dense.h"

/* False for a method that calls a library, and for a plug-in. */
bool can_simulate(const tridinv_method *method);

/* Inverts A, whose entries are finite numbers of how.format, into x. A method that cannot be
 * simulated is not applicable. With an unbounded exponent X is rounded to binary64's range at the
 * end, which signals overflow but not underflow. */
simulation simulate(const tridinv_method *method, arithmetic how, const tridiag *a, dense *x);

/* The same run, with the same roundings, onto a tape that the caller frees. Look at t->state. */
simulation simulate_on_tape(const tridinv_method *method, arithmetic how, const tridiag *a,
                            tape *t);

#endif
