/* The default floating-point environment for the length of a call: rounding to nearest, gradual
 * underflow and no traps. Compilers move arithmetic across these two functions, so whatever runs
 * between them must be a call into another file. */
#ifndef LIB_ENVIRONMENT_H
#define LIB_ENVIRONMENT_H

#ifdef __x86_64__

#include <xmmintrin.h>

/* The library never uses the x87 unit, whose whole state is slow to save. But a C library that has
 * to compute fma in software clears that unit's inexact flag, so its flags are watched. */
typedef struct {
    unsigned sse;
    unsigned short x87_flags;
} environment;

static inline unsigned short get_x87_flags(void)
{
    unsigned short status;
    __asm__ volatile("fnstsw %0" : "=a"(status) : : "memory");
    return status & _MM_EXCEPT_MASK;
}

static inline void set_x87_flags(unsigned short flags)
{
    struct {
        unsigned control, status, rest[5];
    } state;
    __asm__ volatile("fnstenv %0" : "=m"(state));
    state.status = (state.status & ~(unsigned)_MM_EXCEPT_MASK) | flags;
    __asm__ volatile("fldenv %0" : : "m"(state));
}

/* These two are enough around code that calls nothing in the C library. */
static inline environment kernel_environment_enter(void)
{
    const environment callers = {.sse = _mm_getcsr()};
    if ((callers.sse & ~(unsigned)_MM_EXCEPT_MASK) != _MM_MASK_MASK)
        _mm_setcsr(_MM_MASK_MASK);
    return callers;
}

static inline void kernel_environment_leave(environment callers)
{
    _mm_setcsr(callers.sse);
}

static inline environment environment_enter(void)
{
    environment callers = kernel_environment_enter();
    callers.x87_flags = get_x87_flags();
    return callers;
}

static inline void environment_leave(environment callers)
{
    if (get_x87_flags() != callers.x87_flags)
        set_x87_flags(callers.x87_flags);
    kernel_environment_leave(callers);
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

#define kernel_environment_enter environment_enter
#define kernel_environment_leave environment_leave

#endif

#endif
