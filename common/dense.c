#include "common/dense.h"

#include <stdlib.h>
#include <string.h>

#include "common/memory.h"

enum { CACHE_LINE = 64, PADDED_FROM = 64, ALWAYS_FITS = 1000 };

dense dense_shape(size_t n, const float_format *p)
{
    size_t line = CACHE_LINE / format_size(p);
    size_t ld = n < PADDED_FROM ? n : ((n + line - 1) / line | 1) * line;
    return (dense){.n = n, .ld = ld, .precision = p};
}

size_t dense_bytes(const dense *x)
{
    return x->n * x->ld * format_size(x->precision);
}

bool dense_check_fits(size_t n, const float_format *p, problem *why)
{
    if (n <= ALWAYS_FITS)
        return true;
    double needed = (double)n * (double)n * (double)format_size(p), limit = memory_limit();
    if (needed <= 0.9 * limit)
        return true;
    return fail_input(
        why,
        "a dense inverse of order %zu needs %.1f GB, and %.1f GB can be had here; "
        "'tridinv diagonal', 'tridinv entry' and 'tridinv cond' need only O(n) memory",
        n, needed / 1e9, 0.9 * limit / 1e9);
}

bool dense_init(dense *x, size_t n, const float_format *p, problem *why)
{
    *x = dense_shape(n, p);
    if (!dense_check_fits(n, p, why))
        return false;
    if (posix_memalign(&x->data, CACHE_LINE, dense_bytes(x)) != 0)
        return fail_memory(why);
    return true;
}

void dense_column(const dense *x, size_t j, double *column)
{
    if (x->precision->storage == STORED_AS_DOUBLE) {
        memcpy(column, (const double *)x->data + j * x->ld, x->n * sizeof *column);
        return;
    }
    const float *floats = (const float *)x->data + j * x->ld;
    for (size_t i = 0; i < x->n; i++)
        column[i] = floats[i];
}

void dense_free(dense *x)
{
    free(x->data);
    *x = (dense){0};
}
