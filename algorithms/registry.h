/* The built-in methods. */
#ifndef ALGORITHMS_REGISTRY_H
#define ALGORITHMS_REGISTRY_H

#include "tridinv_method.h"

/* In the order of listings and of rows; NULL ends the list. */
extern const tridinv_method *const builtin_methods[];

/* What `invert` runs unless it is told otherwise. */
extern const tridinv_method *const default_method;

#endif
