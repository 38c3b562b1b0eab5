/* LANES doubles that are worked on side by side. The arithmetic is written once, on this type, and
 * compiled for each kernel, and with one lane (scalar.h) for the rest of the library. A lane's
 * result never depends on another number's lanes, so every width gives the same bits.
 *
 * A number takes PARTS lanes: one if it is real, and two neighbours if it is complex.
 *
 * A file defines LANES and PARTS and includes this header. It then defines what C has no operator
 * for:
 *
 *   lanes_fma(a, b, c)                 a b + c, rounded once
 *   lanes_min(a, b), lanes_max(a, b)   b, unless a is less, or greater
 *   any(mask)                          whether a comparison holds in some lane
 *
 * and, in a kernel, for elements that are floats if `single`:
 *
 *   lanes_sqrt(x)                          the square root
 *   load_part(array, count, single)        count <= LANES elements, and zeros after them
 *   store_part(array, x, count, single)    the first count <= LANES lanes
 *   stream_lanes(array, x, single)         all lanes, aligned, past the caches
 *   stream_fence()                         orders streamed data before later stores
 *   transpose(square)                      of LANES vectors, in place */
#ifndef LIB_TEMPLATES_LANES_H
#define LIB_TEMPLATES_LANES_H

#include "lib/target.h"

#if LANES == 1
typedef double lanes;
typedef int64_t lane_ints;
typedef uint64_t lane_bits;
#else
typedef double lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t lane_ints __attribute__((vector_size(8 * LANES)));
typedef uint64_t lane_bits __attribute__((vector_size(8 * LANES)));
typedef float lane_floats __attribute__((vector_size(4 * LANES)));
#endif

/* Only real numbers come as floats. */
enum { HAS_FLOATS = PARTS == 1 };

/* The result of a comparison. Masks combine by & and |. */
typedef lane_ints lane_mask;

INLINE lanes every_lane(double x)
{
    return x - (lanes){0};
}

INLINE lane_ints every_int(int64_t k)
{
    return k + (lane_ints){0};
}

INLINE lane_bits bits_of(lanes x)
{
    lane_bits bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

INLINE lanes from_bits(lane_bits bits)
{
    lanes x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* a where the mask holds, and b elsewhere. */
INLINE lane_ints choose_int(lane_mask mask, lane_ints a, lane_ints b)
{
#if LANES == 1
    return mask ? a : b;
#else
    return (mask & a) | (~mask & b);
#endif
}

INLINE lanes choose(lane_mask mask, lanes a, lanes b)
{
    return from_bits((lane_bits)choose_int(mask, (lane_ints)bits_of(a), (lane_ints)bits_of(b)));
}

INLINE lanes magnitude(lanes x)
{
#if LANES == 1
    return fabs(x);
#else
    return from_bits(bits_of(x) & (UINT64_MAX >> 1));
#endif
}

INLINE lane_ints larger_int(lane_ints a, lane_ints b)
{
    return choose_int(a > b, a, b);
}

/* The nearest integer from -limit to limit. */
INLINE lane_ints clamp(lane_ints k, int64_t limit)
{
    return larger_int(choose_int(k > limit, every_int(limit), k), every_int(-limit));
}

#if LANES > 1

/* The initialiser of a vector whose lane k is of(k). */
#if LANES == 2
#define EACH_LANE(of)                                                                              \
    {                                                                                              \
        of(0), of(1)                                                                               \
    }
#elif LANES == 4
#define EACH_LANE(of)                                                                              \
    {                                                                                              \
        of(0), of(1), of(2), of(3)                                                                 \
    }
#else
#define EACH_LANE(of)                                                                              \
    {                                                                                              \
        of(0), of(1), of(2), of(3), of(4), of(5), of(6), of(7)                                     \
    }
#endif

/* 0, 1, 2, ... */
INLINE lane_ints lane_numbers(void)
{
    return (lane_ints)EACH_LANE(+);
}

INLINE lanes lanes_of(const double x[LANES])
{
#define ELEMENT(lane) x[lane]
    return (lanes)EACH_LANE(ELEMENT);
}

INLINE lane_ints lane_ints_of(const int64_t x[LANES])
{
    return (lane_ints)EACH_LANE(ELEMENT);
#undef ELEMENT
}

INLINE lanes load_lanes(const void *array, bool single)
{
    lane_floats floats;
    lanes doubles;
    if (single) {
        memcpy(&floats, array, sizeof floats);
        return __builtin_convertvector(floats, lanes);
    }
    memcpy(&doubles, array, sizeof doubles);
    return doubles;
}

/* Adding zero turns a result that underflows to -0 into +0. */
INLINE lane_floats to_floats(lanes x)
{
    return __builtin_convertvector(x, lane_floats) + 0.0F;
}

INLINE void store_lanes(void *array, lanes x, bool single)
{
    if (single) {
        lane_floats floats = to_floats(x);
        memcpy(array, &floats, sizeof floats);
    } else {
        memcpy(array, &x, sizeof x);
    }
}

#endif

#endif
