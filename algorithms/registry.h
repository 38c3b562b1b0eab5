/* The built-in methods. */
#ifndef ALGORITHMS_REGISTRY_H
#define ALGORITHMS_REGISTRY_H

#include "tridinv_method.h"

/* In the order of listings and of rows; NULL ends the list. */
extern const tridinv_method *const builtin_methods[];

/* What `invert` runs unless it is told otherwise. */
extern const tridinv_method *const default_method;

/* As tridinv_invert64, on arrays of a simulated number (arithmetic/real.hpp). */
typedef tridinv_outcome simulated_invert(size_t n, const void *dl, const void *d, const void *du,
                                         void *x, size_t ldx);

typedef struct {
    const tridinv_method *method;
    simulated_invert *bounded, *unbounded, *traced;
} simulated_copies;

/* NULL for a method that calls a library, and for a plug-in. */
const simulated_copies *simulated_copies_of(const tridinv_method *method);

#endif
