#include "algorithms/method.h"

#include <stdlib.h>

tridinv_outcome task_run(tridinv_outcome (*invert)(task *), size_t n, const real *dl, const real *d,
                         const real *du, real *x, size_t ldx)
{
    real *vectors = (real *)calloc(n + 2, TASK_VECTORS * sizeof *vectors);
    if (!vectors)
        return TRIDINV_METHOD_NO_MEMORY;
    task m = {(index_t)n, dl, d, du, x, (index_t)ldx, vectors, vectors + (n + 2) * TASK_VECTORS};
    tridinv_outcome outcome = invert(&m);
    free(vectors);
    return outcome;
}
