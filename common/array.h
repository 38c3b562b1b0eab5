/* Arrays that grow one element at a time. */
#ifndef COMMON_ARRAY_H
#define COMMON_ARRAY_H

#include <stdlib.h>

/* The array of `count` elements, with room for one more; NULL without memory, and the old array
 * is then still valid. The room doubles whenever count reaches a power of two. */
static inline void *array_grow(void *array, size_t count, size_t element_size)
{
    return count & (count - 1) ? array : realloc(array, (count ? 2 * count : 1) * element_size);
}

#endif
