/* The code that is compiled once for each instruction set. All kernels give the same bits. */
#ifndef LIB_KERNEL_H
#define LIB_KERNEL_H

#include "lib/factors.h"

typedef struct kernel {
    bool (*certified_minors)(const chain *c);                                     /* recurrence.h */
    void (*build_triangles)(tridinv_factors *f, const bands *a);                  /* triangles.h */
    void (*write_columns)(const tridinv_factors *f, const block *b, bool stream); /* columns.h */
} kernel;

extern const kernel tridinv_portable_kernel, tridinv_avx2_kernel, tridinv_avx512_kernel;

/* NULL if it is not available. */
const kernel *tridinv_find_kernel(tridinv_kernel which);

/* Kernels write X in cache lines. */
enum { LINE = 64 };

INLINE size_t element_size(bool single)
{
    return single ? sizeof(float) : sizeof(double);
}

/* x[k] = a[k] b for k < count: what every kernel computes. Adding zero turns -0 into +0. */
INLINE void scale_elements(void *restrict x, const double *restrict a, double b, size_t count,
                           bool single)
{
    for (size_t k = 0; k < count; k++) {
        if (single)
            ((float *)x)[k] = (float)(a[k] * b) + 0.0F;
        else
            ((double *)x)[k] = a[k] * b + 0.0;
    }
}

#endif
