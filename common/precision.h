/* The two working precisions. */
#ifndef COMMON_PRECISION_H
#define COMMON_PRECISION_H

#include <float.h>
#include <stddef.h>

typedef enum { BINARY64, BINARY32 } precision;
enum { PRECISION_COUNT = 2 };

/* Indexed by precision; NULL ends the list. */
extern const char *const precision_names[];

/* eps as the paper defines it: the distance from 1 to the next number. */
static inline double precision_eps(precision p)
{
    return p == BINARY64 ? DBL_EPSILON : FLT_EPSILON;
}

static inline double precision_smallest_normal(precision p)
{
    return p == BINARY64 ? DBL_MIN : FLT_MIN;
}

static inline size_t precision_size(precision p)
{
    return p == BINARY64 ? sizeof(double) : sizeof(float);
}

#endif
