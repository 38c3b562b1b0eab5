/* Operations on pieces of columns. Each entry is rounded as in the plain loop, whichever vector
 * instructions the processor has. The result may be an operand, but not overlap one in part. */
#ifndef ALGORITHMS_KERNELS_H
#define ALGORITHMS_KERNELS_H

#include "algorithms/method.h"

/* y = c*u, for `count` entries. */
#define scale TYPED(scale)
void scale(index_t count, real c, const real *u, real *y);

/* y = b*u - c*v, for `count` entries. */
#define combine TYPED(combine)
void combine(index_t count, real b, const real *u, real c, const real *v, real *y);

/* y = 0, for `count` entries. */
static inline void clear(index_t count, real *y)
{
    for (index_t i = 0; i < count; i++)
        y[i] = 0;
}

#endif
