#include "algorithms/kernels.h"

#include "common/vector_unit.h"

/* clang vectorises nothing under -ftrapping-math. These loops have no branches for it to speculate
 * past, so they signal the same exceptions without it. */
#if defined(__clang__) && defined(__x86_64__) && !defined(__cplusplus)
#pragma clang fp exceptions(ignore)
#endif
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" /* the sanitizers keep the loops scalar */
#endif

/* Simulated operations share their environment, so only native loops are independent. */
#ifdef __cplusplus
#define INDEPENDENT
#else
#define INDEPENDENT _Pragma("omp simd")
#endif

#ifdef SIMULATED_SCALE
static void scale_column(index_t count, real c, const real *u, real *y)
{
    SIMULATED_SCALE((size_t)count, c.number, &u->number, &y->number);
}
#else
VECTOR_BODY void scale_column_body(index_t count, real c, const real *u, real *y)
{
    INDEPENDENT
    for (index_t i = 0; i < count; i++)
        y[i] = c * u[i];
}
VECTORISED(scale_column, (index_t count, real c, const real *u, real *y), (count, c, u, y))
#endif

VECTOR_BODY void combine_columns_body(index_t count, real b, const real *u, real c, const real *v,
                                      real *y)
{
    INDEPENDENT
    for (index_t i = 0; i < count; i++)
        y[i] = b * u[i] - c * v[i];
}
VECTORISED(combine_columns, (index_t count, real b, const real *u, real c, const real *v, real *y),
           (count, b, u, c, v, y))

void TYPED(scale)(index_t count, real c, const real *u, real *y)
{
    scale_column(count, c, u, y);
}

void TYPED(combine)(index_t count, real b, const real *u, real c, const real *v, real *y)
{
    combine_columns(count, b, u, c, v, y);
}
