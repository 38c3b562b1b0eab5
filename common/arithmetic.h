/* The arithmetic that a method runs in: a format, and a way of rounding. */
#ifndef COMMON_ARITHMETIC_H
#define COMMON_ARITHMETIC_H

#include <stdint.h>

#include "common/float_format.h"

typedef enum { ROUND_NEAREST, ROUND_ZERO, ROUND_UP, ROUND_DOWN, ROUND_STOCHASTIC } rounding_mode;
enum { ROUNDING_MODE_COUNT = 5 };

/* Indexed by rounding_mode; NULL ends the list. */
extern const char *const rounding_names[];

typedef struct {
    const float_format *format;
    rounding_mode rounding;
    uint64_t seed; /* with the entries of A, it decides every stochastic rounding */
} arithmetic;

/* Whether the processor does it; every other arithmetic is simulated. */
static inline bool arithmetic_is_native(arithmetic how)
{
    return how.format->native && how.rounding == ROUND_NEAREST;
}

#endif
