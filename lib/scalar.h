/* The real arithmetic on one lane, for the code outside the kernels. */
#ifndef LIB_SCALAR_H
#define LIB_SCALAR_H

#define LANES 1
#define PARTS 1
#include "lib/templates/lanes.h"

INLINE double lanes_fma(double a, double b, double c)
{
    return fma(a, b, c);
}

INLINE double lanes_min(double a, double b)
{
    return a < b ? a : b;
}

INLINE double lanes_max(double a, double b)
{
    return a > b ? a : b;
}

INLINE bool any(lane_mask mask)
{
    return mask != 0;
}

#include "lib/templates/scaled.h"

#endif
