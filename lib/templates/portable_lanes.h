/* Two lanes, which every 64-bit processor has, in the compiler's own vector arithmetic. */
#ifndef LIB_TEMPLATES_PORTABLE_LANES_H
#define LIB_TEMPLATES_PORTABLE_LANES_H

#define LANES 2
#include "lib/arrays.h"
#include "lib/templates/lanes.h"

#if defined(__x86_64__) && !defined(__FMA__)
#define FMA_IS_SLOW /* it is a call, and on an old processor a long one */
#endif

INLINE lanes lanes_fma(lanes a, lanes b, lanes c)
{
    return (lanes){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])};
}

INLINE lanes lanes_min(lanes a, lanes b)
{
    return choose(a < b, a, b);
}

INLINE lanes lanes_max(lanes a, lanes b)
{
    return choose(a > b, a, b);
}

INLINE lanes lanes_sqrt(lanes x)
{
    return (lanes){sqrt(x[0]), sqrt(x[1])};
}

INLINE bool any(lane_mask mask)
{
    return (mask[0] | mask[1]) != 0;
}

INLINE lanes load_part(const void *array, size_t count, bool single)
{
    lanes x = {0};
    for (size_t lane = 0; lane < LANES && lane < count; lane++)
        x[lane] = get_element(array, lane, single);
    return x;
}

INLINE void store_part(void *array, lanes x, size_t count, bool single)
{
    for (size_t lane = 0; lane < LANES && lane < count; lane++)
        put_element(array, lane, x[lane], single);
}

/* C has no streaming stores. */
INLINE void stream_lanes(void *array, lanes x, bool single)
{
    store_lanes(array, x, single);
}

INLINE void stream_fence(void)
{
}

INLINE void transpose(lanes *square)
{
    const lanes first = square[0], second = square[1];
    square[0] = (lanes){first[0], second[0]};
    square[1] = (lanes){first[1], second[1]};
}

#endif
