/* Vectors at the end of one of the caller's arrays, where only some lanes have an element. */
#ifndef LIB_TEMPLATES_ENDS_H
#define LIB_TEMPLATES_ENDS_H

#include "lib/arrays.h"
#include "lib/templates/lanes.h"

/* The elements from i on of a band that has `count`, and zeros after them. */
INLINE lanes load_band(const void *band, size_t i, size_t count, bool single)
{
    if (i + LANES <= count)
        return load_lanes(element_address(band, i, single), single);
    if (i < count)
        return load_part(element_address(band, i, single), count - i, single);
    return every_lane(0);
}

/* Where a magnitude is stored as infinity. The number is the tie above the largest float. */
INLINE lane_mask overflows(lanes x, bool single)
{
    return single ? x >= 0x1.ffffffp127 : x > DBL_MAX;
}

INLINE void store_some(void *array, lanes x, size_t count, bool single)
{
    if (count == LANES)
        store_lanes(array, x, single);
    else
        store_part(array, x, count, single);
}

#endif
