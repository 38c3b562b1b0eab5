/* What a built-in method is written with. Each file is compiled once for every type of `real`: as C
 * for binary64 and binary32, and as C++ for the simulated numbers of arithmetic/real.hpp. Indices
 * count from 1, as in the paper, and equation numbers are the paper's. */
#ifndef ALGORITHMS_METHOD_H
#define ALGORITHMS_METHOD_H

#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "tridinv_method.h"

/* TYPED gives a name that files share a different symbol for each type. */
#if defined(__cplusplus)
#include "algorithms/arithmetic/real.hpp"
#elif defined(REAL_IS_BINARY32)
typedef float real;
#define TYPED(name) name##_binary32
#define square_root sqrtf
#else
typedef double real;
#define TYPED(name) name##_binary64
#define square_root sqrt
#endif

typedef ptrdiff_t index_t;

enum { TASK_VECTORS = 8 };

/* One inversion. The macros A and X expect a pointer to it named m. */
typedef struct {
    index_t n;
    const real *dl, *d, *du;
    real *x;
    index_t ldx;
    real *spare, *spare_end; /* what new_vector hands out */
} task;

/* a(i,j), which is zero outside the band and outside the matrix. */
static inline real task_entry(const task *m, index_t i, index_t j)
{
    if (i < 1 || j < 1 || i > m->n || j > m->n)
        return 0;
    if (i == j)
        return m->d[i - 1];
    if (i == j + 1)
        return m->dl[j - 1];
    return j == i + 1 ? m->du[i - 1] : 0;
}

#define A(i, j) task_entry(m, i, j)
#define X(i, j) (m->x[((i)-1) + ((j)-1) * m->ldx])

/* A vector with indices 0..n+1, all zero. A task has TASK_VECTORS of them. */
static inline real *new_vector(task *m)
{
    real *v = m->spare;
    m->spare += m->n + 2;
    assert(m->spare <= m->spare_end);
    return v;
}

static inline real magnitude(real x)
{
    return x < 0 ? -x : x;
}

/* Whether one of the n-1 entries of m->dl or m->du is zero. */
static inline bool has_zero(const task *m, const real *off_diagonal)
{
    for (index_t k = 0; k < m->n - 1; k++)
        if (off_diagonal[k] == 0)
            return true;
    return false;
}

static inline bool is_reducible(const task *m)
{
    return has_zero(m, m->dl) || has_zero(m, m->du);
}

/* Makes a task of the public arguments, and runs `invert` on it. */
#define task_run TYPED(task_run)
tridinv_outcome task_run(tridinv_outcome (*invert)(task *), size_t n, const real *dl, const real *d,
                         const real *du, real *x, size_t ldx);

/* METHOD(id, name, reference, assumes, cost) ends a method's file. It exports this copy of the
 * file's `static tridinv_outcome invert(task *m)`, and the binary64 copy adds the descriptor. */
#if defined(__cplusplus)

#define METHOD(id, ...)                                                                            \
    extern "C" tridinv_outcome TYPED(id)(size_t, const void *, const void *, const void *, void *, \
                                         size_t);                                                  \
    tridinv_outcome TYPED(id)(size_t n, const void *dl, const void *d, const void *du, void *x,    \
                              size_t ldx)                                                          \
    {                                                                                              \
        return task_run(invert, n, (const real *)dl, (const real *)d, (const real *)du, (real *)x, \
                        ldx);                                                                      \
    }                                                                                              \
    static_assert(sizeof(real) == sizeof(representation), "the caller passes representations")

#else

#if defined(REAL_IS_BINARY32)
#define DESCRIPTOR(id, ...) extern const tridinv_method method_##id
#else
#define DESCRIPTOR(id, name, reference, assumes, cost)                                             \
    tridinv_invert32 id##_binary32;                                                                \
    const tridinv_method                                                                           \
        method_##id = {TRIDINV_METHOD_VERSION, name,          reference, NULL, cost,               \
                       id##_binary64,          id##_binary32, assumes}
#endif

#define METHOD(id, name, reference, assumes, cost)                                                 \
    tridinv_outcome TYPED(id)(size_t, const real *, const real *, const real *, real *, size_t);   \
    tridinv_outcome TYPED(id)(size_t n, const real *dl, const real *d, const real *du, real *x,    \
                              size_t ldx)                                                          \
    {                                                                                              \
        return task_run(invert, n, dl, d, du, x, ldx);                                             \
    }                                                                                              \
    DESCRIPTOR(id, name, reference, assumes, cost)

#endif

#endif
