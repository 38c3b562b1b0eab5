/* Memory for arrays of n elements. */
#ifndef LIB_ALLOCATE_H
#define LIB_ALLOCATE_H

#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

/* As malloc. A large block is made of whole huge pages: faulting in small ones takes longer than
 * all the arithmetic. */
static inline void *allocate_arrays(size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20, whole_pages = (bytes + page - 1) / page * page;
    if (bytes >= 16 * page) {
        void *memory = aligned_alloc(page, whole_pages);
        if (memory)
            madvise(memory, whole_pages, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(bytes);
}

#endif
