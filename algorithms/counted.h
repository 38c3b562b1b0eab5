/* The methods compiled for binary128. x86-64 and aarch64 have no instructions for that type, so the
 * compiler makes each operation a call, and in this copy of the methods the calls go to the four
 * functions below. The methods need no marks, and their other copies lose no speed. */
#ifndef ALGORITHMS_COUNTED_H
#define ALGORITHMS_COUNTED_H

#include "tridinv_method.h"

#if defined(__x86_64__)
typedef __float128 counted_real;
#else
typedef long double counted_real;
#endif

/* Whoever uses counted_methods defines these. */
counted_real counted_add(counted_real a, counted_real b);
counted_real counted_subtract(counted_real a, counted_real b);
counted_real counted_multiply(counted_real a, counted_real b);
counted_real counted_divide(counted_real a, counted_real b);

#ifdef REAL_IS_COUNTED
__asm__(".set __addtf3, counted_add\n"
        ".set __subtf3, counted_subtract\n"
        ".set __multf3, counted_multiply\n"
        ".set __divtf3, counted_divide");
#endif

typedef struct {
    const char *name;
    tridinv_outcome (*invert)(size_t n, const counted_real *dl, const counted_real *d,
                              const counted_real *du, counted_real *x, size_t ldx);
} counted_method;

/* Every method that is written with method.h and calls no other library; NULL ends the list. */
extern const counted_method *const counted_methods[];

#endif
