#include "common/real_array.h"

#include <stdlib.h>

#include "common/memory.h"

enum { ALWAYS_FITS = 1 << 22 };

bool real_array_init(real_array *b, size_t rows, size_t columns, problem *why)
{
    *b = (real_array){0};
    double needed = (double)rows * (double)columns * sizeof(double);
    if (needed > ALWAYS_FITS && needed > memory_limit())
        return fail_input(why, "an array of %zu by %zu needs %.1f GB, and %.1f GB can be had", rows,
                          columns, needed / 1e9, memory_limit() / 1e9);
    double *data = calloc(rows * columns + 1, sizeof *data);
    if (!data)
        return fail_memory(why);
    *b = (real_array){rows, columns, data};
    return true;
}

void real_array_free(real_array *b)
{
    free(b->data);
    *b = (real_array){0};
}
