/* Memory for arrays of n elements. */
#ifndef LIB_ALLOCATE_H
#define LIB_ALLOCATE_H

#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

/* As malloc. A large block asks for huge pages: faulting in small ones takes longer than all the
 * arithmetic. */
static inline void *allocate_arrays(size_t bytes)
{
    char *memory = malloc(bytes);
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20, skipped = -(uintptr_t)memory % page;
    if (memory && bytes >= 16 * page)
        madvise(memory + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
    return memory;
}

#endif
