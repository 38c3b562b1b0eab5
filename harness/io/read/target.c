#include "harness/io/read/target.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/memory.h"
#include "common/number.h"

enum { ALWAYS_FITS = 100000, LARGE_DENSE_ORDER = 1000000 };

static bool check_band_fits(uint64_t n, problem *why)
{
    if (n > TRIDIAG_MAX_ORDER)
        return fail_input(why, "the order %" PRIu64 " is above the limit of %zu", n,
                          TRIDIAG_MAX_ORDER);
    double needed = 3 * sizeof(double) * (double)n;
    if (n > ALWAYS_FITS && needed > memory_limit())
        return fail_input(why,
                          "a matrix of order %" PRIu64 " needs %.1f GB, and %.1f GB can be had", n,
                          needed / 1e9, memory_limit() / 1e9);
    return true;
}

bool target_check(const target *t, uint64_t rows, uint64_t columns, problem *why)
{
    if (rows != columns)
        return fail_input(why, "the matrix is not square: it is %" PRIu64 " by %" PRIu64, rows,
                          columns);
    if (rows == 0)
        return fail_input(why, "the matrix is empty: it is 0 by 0");
    if (t->band)
        return check_band_fits(rows, why);
    if (rows != t->n)
        return fail_input(why, "the inverse has order %" PRIu64 ", but the matrix has order %zu",
                          rows, t->n);
    return dense_check_fits(t->n, BINARY64, why);
}

bool target_check_dense_order(uint64_t n, problem *why)
{
    return n < LARGE_DENSE_ORDER ||
           fail_input(why,
                      "the order %" PRIu64 " is too large for a format that stores every zero: "
                      "it must be below the limit of %d",
                      n, LARGE_DENSE_ORDER);
}

bool target_begin(target *t, uint64_t rows, uint64_t columns, problem *why)
{
    if (!target_check(t, rows, columns, why))
        return false;
    t->n = (size_t)rows;
    if (t->band)
        return tridiag_init(t->band, t->n) || fail_memory(why);
    if (!dense_init(t->full, t->n, BINARY64, why))
        return false;
    memset(t->full->data, 0, dense_bytes(t->full));
    return true;
}

bool target_check_entry(const target *t, size_t i, size_t j, double value, problem *why)
{
    if (t->full || value == 0)
        return true;
    if (!isfinite(value))
        return fail_input(why, "entry (%zu,%zu) is %s; a matrix must be finite", i + 1, j + 1,
                          isnan(value) ? "NaN"
                          : value > 0  ? "infinity"
                                       : "minus infinity");
    char shown[NUMBER_TEXT_SIZE];
    return (i <= j + 1 && j <= i + 1) ||
           fail_input(why, "entry (%zu,%zu) is %s, outside the band: the matrix is not tridiagonal",
                      i + 1, j + 1, number_format(value, shown));
}

bool target_put(target *t, size_t i, size_t j, double value, problem *why)
{
    if (!target_check_entry(t, i, j, value, why))
        return false;
    if (t->full)
        dense_set(t->full, i, j, value);
    else if (i == j)
        t->band->d[i] = value;
    else if (i == j + 1)
        t->band->dl[j] = value;
    else if (j == i + 1)
        t->band->du[i] = value;
    return true;
}
