#include "algorithms/kernels.h"

/* clang vectorises nothing under -ftrapping-math. These loops have no branches for it to speculate
 * past, so they signal the same exceptions without it. */
#if defined(__clang__) && defined(__x86_64__)
#pragma clang fp exceptions(ignore)
#endif
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" /* the sanitizers keep the loops scalar */
#endif

/* y = b*u - c*v, or b*u if v is NULL. It is inlined into one function for each instruction set. */
__attribute__((always_inline)) static inline void kernel(index_t count, real b, const real *u,
                                                         real c, const real *v, real *y)
{
    if (v) {
#pragma omp simd
        for (index_t i = 0; i < count; i++)
            y[i] = b * u[i] - c * v[i];
    } else {
#pragma omp simd
        for (index_t i = 0; i < count; i++)
            y[i] = b * u[i];
    }
}

#if defined(__x86_64__) && !defined(REAL_IS_COUNTED)
#define HAS_X86_KERNELS

__attribute__((target("avx512f"))) static void kernel_avx512(index_t count, real b, const real *u,
                                                             real c, const real *v, real *y)
{
    kernel(count, b, u, c, v, y);
}

__attribute__((target("avx2"))) static void kernel_avx2(index_t count, real b, const real *u,
                                                        real c, const real *v, real *y)
{
    kernel(count, b, u, c, v, y);
}
#endif

void combine(index_t count, real b, const real *u, real c, const real *v, real *y)
{
#ifdef HAS_X86_KERNELS
    if (__builtin_cpu_supports("avx512f")) {
        kernel_avx512(count, b, u, c, v, y);
        return;
    }
    if (__builtin_cpu_supports("avx2")) {
        kernel_avx2(count, b, u, c, v, y);
        return;
    }
#endif
    kernel(count, b, u, c, v, y);
}

void scale(index_t count, real c, const real *u, real *y)
{
    combine(count, c, u, 0, NULL, y);
}
