/* The methods compiled for binary128. The processor has no instructions for that type, so each
 * operation is a call to the compiler's library, where the paper study intercepts it. */
#ifndef ALGORITHMS_COUNTED_H
#define ALGORITHMS_COUNTED_H

#include "tridinv_method.h"

#if defined(__x86_64__)
typedef __float128 counted_real;
#else
typedef long double counted_real;
#endif

typedef struct {
    const char *name;
    tridinv_outcome (*invert)(size_t n, const counted_real *dl, const counted_real *d,
                              const counted_real *du, counted_real *x, size_t ldx);
} counted_method;

/* Every method that is written with method.h and calls no other library; NULL ends the list. */
extern const counted_method *const counted_methods[];

#endif
