/* The default floating-point environment for the length of a call: rounding to nearest, gradual
 * underflow and no traps. Compilers move arithmetic across these two functions, so whatever runs
 * between them must be a call into another file. */
#ifndef LIB_ENVIRONMENT_H
#define LIB_ENVIRONMENT_H

#ifdef __x86_64__

#include <xmmintrin.h>

/* The library never uses the x87 unit, whose state is slow to save. */
typedef unsigned environment;

static inline environment environment_enter(void)
{
    environment callers = _mm_getcsr();
    if ((callers & ~(unsigned)_MM_EXCEPT_MASK) != _MM_MASK_MASK)
        _mm_setcsr(_MM_MASK_MASK);
    return callers;
}

static inline void environment_leave(environment callers)
{
    _mm_setcsr(callers);
}

#else

#include <fenv.h>

typedef fenv_t environment;

static inline environment environment_enter(void)
{
    environment callers;
    fegetenv(&callers);
    fesetenv(FE_DFL_ENV);
    return callers;
}

static inline void environment_leave(environment callers)
{
    fesetenv(&callers);
}

#endif

#endif
