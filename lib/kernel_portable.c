/* Plain C, which the compiler vectorises for whatever it builds for. */
#include "lib/kernel.h"

INLINE void scale_line(void *x, const double *a, double b, bool single, bool stream)
{
    (void)stream;
    scale_elements(x, a, b, LINE / element_size(single), single);
}

INLINE void scale_part(void *x, const double *a, double b, size_t count, bool single)
{
    scale_elements(x, a, b, count, single);
}

INLINE void stream_line(void *x, const double *line)
{
    memcpy(x, line, LINE);
}

INLINE void stream_fence(void)
{
}

#include "lib/columns.h"
#include "lib/recurrence.h"
#include "lib/triangles.h"

/* C has no streaming stores, so there is no gain in gathering lines. */
static void write_cached(const tridinv_factors *f, const block *b, bool stream)
{
    (void)stream;
    write_columns(f, b, false);
}

const kernel tridinv_portable_kernel = {certified_minors, build_triangles, write_cached};
