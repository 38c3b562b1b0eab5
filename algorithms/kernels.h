/* Operations on pieces of columns. Each entry is rounded as in the plain loop, whichever vector
 * instructions the processor has. The result may be an operand, but not overlap one in part. */
#ifndef ALGORITHMS_KERNELS_H
#define ALGORITHMS_KERNELS_H

#include "algorithms/method.h"

/* On a tape, a kernel's operations belong to the line of the method that called it. */
#ifndef ON_BEHALF_OF_CALLER
#define ON_BEHALF_OF_CALLER(call) (call)
#endif

/* y = c*u, for `count` entries. */
#define scale(...) ON_BEHALF_OF_CALLER(TYPED(scale)(__VA_ARGS__))
void TYPED(scale)(index_t count, real c, const real *u, real *y);

/* y = b*u - c*v, for `count` entries. */
#define combine(...) ON_BEHALF_OF_CALLER(TYPED(combine)(__VA_ARGS__))
void TYPED(combine)(index_t count, real b, const real *u, real c, const real *v, real *y);

/* y = 0, for `count` entries. */
static inline void clear(index_t count, real *y)
{
    for (index_t i = 0; i < count; i++)
        y[i] = 0;
}

#endif
