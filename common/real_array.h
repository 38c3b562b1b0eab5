/* A vector, or several side by side, column-major and without padding. */
#ifndef COMMON_REAL_ARRAY_H
#define COMMON_REAL_ARRAY_H

#include <stddef.h>

#include "common/problem.h"

typedef struct {
    size_t rows, columns;
    double *data;
} real_array;

/* All zeros. Refuses a size that would not fit in memory. */
bool real_array_init(real_array *b, size_t rows, size_t columns, problem *why);

/* Also takes a zeroed struct. */
void real_array_free(real_array *b);

static inline double real_array_entry(const real_array *b, size_t i, size_t j)
{
    return b->data[i + j * b->rows];
}

#endif
