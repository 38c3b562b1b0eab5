#include "algorithms/kernels.h"

#include <stdint.h>

/* The vectors are spelt out because clang does not vectorise loops under -ftrapping-math. */
enum { LINE_BYTES = 64, LANES = LINE_BYTES / sizeof(real) };
typedef real line __attribute__((vector_size(LINE_BYTES), aligned(sizeof(real)), may_alias));

/* y = b*u - c*v, or b*u if v is NULL. It is inlined into one function for each instruction set. */
__attribute__((always_inline)) static inline void kernel(index_t count, real b, const real *u,
                                                         real c, const real *v, real *y)
{
    index_t i = 0;
    for (; i < count && (uintptr_t)(y + i) % LINE_BYTES != 0; i++)
        y[i] = v ? b * u[i] - c * v[i] : b * u[i];
    if (v)
        for (; i + LANES <= count; i += LANES)
            *(line *)(y + i) = b * *(const line *)(u + i) - c * *(const line *)(v + i);
    else
        for (; i + LANES <= count; i += LANES)
            *(line *)(y + i) = b * *(const line *)(u + i);
    for (; i < count; i++)
        y[i] = v ? b * u[i] - c * v[i] : b * u[i];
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
